// A C++ loop that calls C++.
#include "damp.hpp"
#include "timed_loop.hpp"

int main() {
  timed_loop([](double level, double input) { return damp(level, input); });
}
