#include "backend/translate.hpp"

#include "backend/spelling.hpp"
#include "cps/snippet.hpp"

namespace scm2cpp::backend {
namespace {

using testing::occurrences;

std::vector<std::string> parts_of(const std::string& text, Options options = {},
                                  const std::string& path = "test.scm") {
  const testing::Snippet snippet(text, path);
  options.pipeline.verify = true;
  return translate(snippet.expansion.program, snippet.sources, options);
}

std::string cpp_of(const std::string& text) { return parts_of(text).front(); }

// From a function's heading to its closing brace.
std::string definition_of(const std::string& name, const std::string& cpp) {
  const std::size_t start = cpp.find("// `" + name + "`");
  REQUIRE(start != std::string::npos);
  return cpp.substr(start, cpp.find("\n}\n", start) - start);
}

constexpr const char* depth_and_leaves = R"(
  (define (leaves tree)
    (if (pair? tree) (append (leaves (car tree)) (leaves (cdr tree))) (list 'leaf "text")))
  (display (list depth leaves)))";

TEST_CASE("editing one procedure leaves the C++ of the others alone") {
  const std::string before = cpp_of(std::string("(define (depth x) x)") + depth_and_leaves);
  const std::string after = cpp_of(
      std::string("(define (depth x)\n\n (if (pair? x) (+ 1 (depth (car x))) (list 'a \"b\")))") +
      depth_and_leaves);
  CHECK(definition_of("leaves", before) == definition_of("leaves", after));
}

TEST_CASE("the output does not depend on where the source is") {
  const std::string text = "(display (car (read)))";
  CHECK(parts_of(text, {}, "/one/test.scm") == parts_of(text, {}, "../other/test.scm"));
}

TEST_CASE("a program pins its bytevectors only if C++ can see one") {
  const auto pins = [](const std::string& type) {
    const std::string text =
        "(import (scheme base) (scm2cpp foreign)) (define-foreign (f " + type + ") int \"f\") f";
    return occurrences(cpp_of(text), "pin_bytevectors");
  };
  CHECK(pins("string") == 0);
  CHECK(pins("bytevector") == 1);
  CHECK(pins("(procedure () (list bytevector))") == 1);
}

TEST_CASE("-g gives each statement its Scheme line") {
  const std::string cpp =
      parts_of("\n\n(newline)", {.line_directives = true}, "a \"b\".scm").front();
  CHECK(occurrences(cpp, "#line 3 \"a \\\"b\\\".scm\"\n  primitives::newline") == 1);
}

TEST_CASE("only a large program is split into parts") {
  std::string text;
  for (int i = 0; i < 200; ++i) {
    const std::string name = "f" + std::to_string(i);
    text.append("(define (").append(name).append(" x) (if (pair? x) (cons (").append(name);
    text.append(" (car x)) x) x)) (display ").append(name).append(")");
  }
  const std::vector<std::string> parts = parts_of(text, {.max_parts = 2});
  REQUIRE(parts.size() == 2);
  CHECK(occurrences(parts[0], "int main(") + occurrences(parts[1], "int main(") == 1);
  CHECK(parts_of("(newline)", {.max_parts = 2}).size() == 1);
}

TEST_CASE("text stays text") {
  CHECK(string_literal(std::string_view("a\"\\\n\0"
                                        "7?\?/\xC3",
                                        10)) == R"("a\"\\\n\0007?\?/\303")");
  CHECK(comment_text("a\nb\\") == "a_b_");
  CHECK(comment_text("x?\?/") == "x??_");
}

TEST_CASE("identifiers resemble the Scheme names and never collide") {
  Identifiers names;
  CHECK(names.fresh("v", "list->vector!") == "v_list_to_vector_x");
  CHECK(names.fresh("v", "a-b") == "v_a_b");
  CHECK(names.fresh("v", "a_b") == "v_a_b_2");
  CHECK(names.fresh("v", "a-b-2") == "v_a_b_2_2");
  CHECK(names.fresh("v", "λ") == "v");
}

TEST_CASE("a double is written so that it reads back") {
  CHECK(double_literal(1) == "1.0");
  CHECK(double_literal(-0.0) == "-0.0");
  CHECK(double_literal(1e300) == "1e+300");
}

}  // namespace
}  // namespace scm2cpp::backend
