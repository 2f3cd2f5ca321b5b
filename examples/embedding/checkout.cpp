// A till, whose prices and offers are in pricing.scm. The arguments are the basket.
#include <cstdio>

#include "pricing.hpp"

namespace {

void print_line(const std::string& label, int cents) {
  std::printf("%-24s %7.2f\n", label.c_str(), cents / 100.0);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const auto announce = [](const std::string& offer, int saving) { print_line(offer, -saving); };
    print_line("To pay", pricing::total({argv + 1, argv + argc}, announce));
    return 0;
  } catch (const scm2cpp::Error& error) {
    std::printf("Sorry, %s. We have:", error.what());
    for (const std::string& item : pricing::catalogue()) std::printf(" %s", item.c_str());
    std::printf("\n");
    return 1;
  }
}
