#include "cps/convert/convert.hpp"

#include "cps/graph.hpp"
#include "cps/normalise.hpp"
#include "cps/printer.hpp"
#include "cps/snippet.hpp"
#include "cps/verifier.hpp"

namespace scm2cpp::cps {
namespace {

using testing::occurrences;
using testing::Snippet;

Program converted(const Snippet& snippet) {
  Program program = convert(snippet.expansion.program, snippet.sources);
  normalise(program);
  return program;
}

std::string cps_of(const std::string& text) {
  const Snippet snippet(text);
  const Program program = converted(snippet);
  CHECK(find_fault(program, Invariants::nested) == std::nullopt);
  return to_text(program);
}

TEST_CASE("a call names the block that it returns to, unless it is a tail call") {
  CHECK(cps_of("(define (twice f x) (f (f x))) (display twice)") ==
        "function top-level()\n"
        "  t.1 = primitive display(twice)\n"
        "  return '#<void>\n"
        "\n"
        "function twice(f, x)\n"
        "  check_kind procedure(f)\n"
        "  call f(x) -> k1\n"
        " k1(t.2):\n"
        "  goto k2(t.2)\n"
        " k2(t.3):\n"
        "  check_kind procedure(f)\n"
        "  tail call f(t.3)\n");
}

TEST_CASE("a test made of `and` and `or` only branches") {
  const std::string text = cps_of("(display (lambda (a b c) (if (or (and a b) c) 1 2)))");
  CHECK(occurrences(text, "return '1") == 1);
  CHECK(occurrences(text, "return '2") == 1);
  CHECK(occurrences(text, "if c then") == 1);
}

TEST_CASE("only an assigned variable gets a cell") {
  CHECK(occurrences(cps_of("(display (lambda (a b) (set! a b) a))"), "make_cell") == 1);
}

TEST_CASE("a body needs a check only where a use might come first") {
  const auto checks = [](const std::string& body) {
    return occurrences(cps_of("(display (lambda () " + body + "))"), "check_assigned");
  };
  CHECK(checks("(define (f) (g)) (define n 1) (define (g) n) (f)") == 0);
  CHECK(checks("(define (f) n) (define l (list f)) (define n 1) (f)") == 0);
  CHECK(checks("(define (f) n) (define m (f)) (define n 1) m") == 1);
  CHECK(checks("(define m (f)) (define (f) 1) m") == 1);
}

TEST_CASE("case is a switch, with tests for the numbers that need the heap") {
  const std::string text = cps_of("(display (lambda (x) (case x ((a 1) 1) ((1e300 \"s\") 2))))");
  CHECK(occurrences(text, "switch x, 'a k") == 1);
  CHECK(occurrences(text, "is_eqv") == 1);
  CHECK(occurrences(text, "\"s\"") == 0);
}

TEST_CASE("a long top level is cut into pieces") {
  std::string text;
  for (int i = 0; i < 1000; ++i) text += "(newline)";
  CHECK(occurrences(cps_of(text), "function top-level") > 1);
}

TEST_CASE("the verifier finds what a faulty pass might do") {
  const Snippet snippet("(display (lambda (x) (if x (car x) (cdr x))))");
  Program program = converted(snippet);
  Function& function = program[program.live.back()];
  Block& last = function.blocks.back();
  std::string expected;
  SUBCASE("a use where the binding does not dominate") {
    last.transfer.operands = {function.blocks[1].instructions[0].result};
    expected = "out of scope";
  }
  SUBCASE("a capture outside the entry block") {
    last.instructions.push_back({.op = Op::capture, .result = program.add_variable()});
    expected = "capture is not at the start";
  }
  SUBCASE("a second binding") {
    last.instructions[0].result = function.parameters[0];
    expected = "second binding";
  }
  SUBCASE("a jump with the wrong number of values") {
    function.blocks[0].transfer = Transfer::jump(Label(1), {function.parameters[0]});
    expected = "other values";
  }
  CHECK(occurrences(find_fault(program, Invariants::nested).value_or(""), expected) == 1);
}

TEST_CASE("dominators of a loop with two ways in") {
  const Graph graph{{1, 2}, {2, 3}, {1}, {4}, {}, {4}};
  CHECK(immediate_dominators(graph) == std::vector<std::size_t>{0, 0, 0, 1, 3, 0});
  CHECK(reverse_postorder(graph).size() == 5);
}

TEST_CASE("types meet and join as sets") {
  const Type small = Type::integer({0, 9});
  CHECK(small.join(Type(Kinds::null)).to_text() == "0..9|null");
  CHECK(small.meet(Type::integer({10, 20})).is_empty());
  CHECK(small.join(Type::integer({20, 30})) == Type::integer({0, 30}));
  CHECK(Type::any().meet(Type::fixnum()).is_immediate());
  CHECK_FALSE(Type(Kinds::integer).is_immediate());
}

TEST_CASE("a signature's types become the optimiser's") {
  const Signature& signature = primitive_row(PrimitiveId::digit_value).signature;
  CHECK(Type::of(signature.parameter(0)).to_text() == "char");
  CHECK(Type::of(signature.result).to_text() == "boolean|fixnum");
  CHECK(Type::of(primitive_row(PrimitiveId::raise).signature.result).is_empty());
  CHECK(Type::of(primitive_row(PrimitiveId::string_append).signature.parameter(9)).to_text() ==
        "string");
}

}  // namespace
}  // namespace scm2cpp::cps
