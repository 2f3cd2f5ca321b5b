// A C++ loop that calls the procedure in filter.scm.
#include "filter.hpp"
#include "timed_loop.hpp"

int main() { timed_loop(filter::damp); }
