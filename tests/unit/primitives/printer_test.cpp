// Printing cut to a length, as error messages do it.
#include "primitives/printer/printer.hpp"

#include <doctest/doctest.h>

#include <string>

#include "core/control/trampoline.hpp"
#include "primitives/sample_values.hpp"

namespace scm2cpp {
namespace {

std::string printed_briefly(samples::Maker make, std::size_t limit) {
  return std::string(print_to_text(run_in_runtime(make).value, Notation::write, limit));
}

TEST_CASE("text that fits the limit is whole") {
  const auto short_list = [] { return samples::list({make_fixnum(1), make_fixnum(2)}); };
  CHECK(printed_briefly(short_list, 5) == "(1 2)");
  CHECK(printed_briefly(short_list, 4) == "(1 2...");
  CHECK(printed_briefly(samples::circular_list, 20) == "#0=((5) . #0#)");
}

TEST_CASE("a cut falls between characters") {
  CHECK(printed_briefly([] { return string_from_utf8("λλλλλλλλ"); }, 4) == "\"λ...");
}

TEST_CASE("a value far too large to print is no trouble to cut") {
  const auto doubled = [] {
    Value tree = empty_list;
    for (int depth = 0; depth < 200; ++depth) tree = make_pair(tree, tree);
    return tree;
  };
  CHECK(printed_briefly(doubled, 6) == "((((((...");
}

}  // namespace
}  // namespace scm2cpp
