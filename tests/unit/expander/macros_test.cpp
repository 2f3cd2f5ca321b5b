// Faults in macros and their uses, and the limits that stop runaway ones.
#include "expander/expanding.hpp"

namespace scm2cpp::expander {
namespace {

std::string with_rules(const std::string& rules, const std::string& use = "") {
  return "(define-syntax m (syntax-rules ()\n" + rules + "))\n" + use;
}

Options with_small_limits() {
  Options options;
  options.limits = {.nesting_depth = 200,
                    .expansion_depth = 500,
                    .expansion_size = 200'000,
                    .expansion_size_per_byte = 0};
  return options;
}

}  // namespace

TEST_CASE("an error in an expansion points at the use and notes the macro") {
  CHECK(messages_of(with_rules("((_ a) (let ((a)) a))", "(list (m x))"))
            .starts_with("3:7: `let` expects a binding (variable value) here, not `(x)`\n"
                         "2:14: in the expansion of the macro `m`\n"));
  CHECK(messages_of(with_rules("((_ a) (let ((a 1)) 2))", "(m 5)"))
            .starts_with("3:4: `let` expects a variable here, not `5`\n"
                         "2:8: in the expansion of the macro `m`\n"));
  CHECK(messages_of(
            with_rules("((_) (syntax-error \"none left:\" (a \"b\"))) ((_ a) (m))", "(m 1)")) ==
        "3:1: syntax error: none left: (a \"b\")\n2:6: in the expansion of the macro `m`\n");
  CHECK(messages_of(with_rules("((_ a) 1)", "(m)")) ==
        "3:1: no rule of the macro `m` matches `(m)`\n2:2: one rule expects `(_ a)`\n");
}

TEST_CASE("ellipses are checked") {
  CHECK(first_message_of(with_rules("((_ (... a)) 1)")) ==
        "2:6: an ellipsis must follow what it repeats");
  CHECK(first_message_of(with_rules("((_ a ... b ...) 1)")) ==
        "2:13: a list in a pattern can have only one ellipsis");
  CHECK(first_message_of(with_rules("((_ a ...) a)")) ==
        "2:12: `a` is under 1 ellipses in its pattern, but under 0 here");
  CHECK(first_message_of(with_rules("((_ a) (a ...))")) ==
        "2:11: no pattern variable before this ellipsis repeats that deeply");
  CHECK(first_message_of(with_rules("((_ (a ...) (b ...)) '((a b) ...))", "(m (1 2) (3))")) ==
        "3:1: `a` and `b` repeat together, but matched 2 and 1 items");
}

TEST_CASE("a transformer sees neither pattern variables nor the locals around it as values") {
  CHECK(first_message_of("(syntax-case 1 () (a a))") ==
        "1:22: the pattern variable `a` can only be used in a template");
  CHECK(first_message_of("(lambda (n) (define-syntax m (lambda (use) n)) 1)") ==
        "1:44: `n` is a local variable on the other side of a macro's definition");
}

TEST_CASE("code past a limit is refused") {
  const Options small = with_small_limits();
  CHECK(first_message_of(with_rules("((_) (m))", "(m)"), small) ==
        "3:1: the macro `m` does not stop: it is past the limit of 500 expansions within one "
        "another");
  CHECK(first_message_of(with_rules("((_) (list (m)))", "(m)"), small) ==
        "3:1: the code nests deeper than the limit of 200 levels");
  CHECK(first_message_of(with_rules("((_ a ...) (m a ... a ...))", "(m 1)"), small) ==
        "3:1: the expansion grows past the limit of 200000 pieces of syntax");
  CHECK(first_message_of(with_rules("((_ () e) e) ((_ (a . b) e) (m b (list e e)))",
                                    "(m (" + repeated("a ", 60) + ") 1)"),
                         small)
            .ends_with("the expansion grows past the limit of 200000 pieces of syntax"));
  CHECK(first_message_of("(and " + repeated("1 ", 300) + ")", small) ==
        "1:1: the code nests deeper than the limit of 200 levels");
}

TEST_CASE("circular code is refused") {
  for (const char* text :
       {"#0=(list #0#)", "#0=(list . #0#)", "#0=(begin #0#)", "#0=(if 1 . #0#)"}) {
    CHECK_MESSAGE(
        first_message_of(text).ends_with("circular code: only quoted data may refer to itself"),
        text);
  }
}

TEST_CASE("a recursive macro takes work in proportion to its input") {
  Options options;
  const std::size_t count = 20'000;
  options.limits.expansion_size = 40 * count;
  options.limits.expansion_size_per_byte = 0;
  const Outcome outcome = expand_text(
      with_rules("((_ a) a) ((_ a b ...) (m b ...))", "(m " + repeated("1 ", count) + "2)"),
      options);
  CHECK(outcome.tree == "2\n");
}

TEST_CASE("the limit on size grows with the source") {
  Options options;
  options.limits.expansion_size = 50'000;
  CHECK(expand_text(repeated("(list 1)", 20'000), options).errors == 0);
  options.limits.expansion_size_per_byte = 0;
  CHECK(expand_text(repeated("(list 1)", 20'000), options).errors == 1);
}

TEST_CASE("long and deep code is below the limits") {
  for (const std::string& text :
       {"'(" + repeated("1 ", 100'000) + ")", "`(" + repeated("1 ,2 ", 50'000) + ")",
        "(cond " + repeated("((null? 1) 2) ", 3'000) + ")",
        "(lambda () " + repeated("1 ", 100'000) + ")",
        "(let* (" + repeated("(a 1) ", 50'000) + ") a)",
        repeated("(let ((a 1)) ", 10'000) + "a" + repeated(")", 10'000)}) {
    const Outcome outcome = expand_text(text);
    CHECK(outcome.messages.empty());
    CHECK(outcome.tree.size() > text.size() / 4);
  }
}

TEST_CASE("an exception comes out of the large stack") {
  CHECK_THROWS_AS(run_on_large_stack([] { throw std::range_error("out"); }), std::range_error);
}

}  // namespace scm2cpp::expander
