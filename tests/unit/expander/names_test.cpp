// Unbound names, and calls that must fail.
#include "expander/expanding.hpp"

namespace scm2cpp::expander {

TEST_CASE("an unbound variable is an error in a program and a warning in a script") {
  CHECK(expand_text("(import (scheme base)) qqq").errors == 1);
  const Outcome script = expand_text("qqq");
  CHECK(script.errors == 0);
  CHECK(script.messages == "1:1: unbound variable `qqq`\n");
  Options lenient;
  lenient.allow_unbound = true;
  CHECK(expand_text("(import (scheme base)) qqq", lenient).tree == "qqq\n");
}

TEST_CASE("an unbound variable comes with what may have been meant") {
  CHECK(messages_of("(lenght '())") == "1:2: unbound variable `lenght`\ndid you mean `length`?\n");
  CHECK(messages_of("(lambda (total) totl)").ends_with("did you mean `total`?\n"));
  CHECK(messages_of("(lambda (lost) lst)").ends_with("did you mean `lost`?\n"));
  CHECK(messages_of("(DISPLAY 1)").ends_with("did you mean `display`?\n"));
  CHECK(messages_of("(import (scheme base)) display")
            .ends_with("to use `display`, import (scheme write)\n"));
  CHECK(messages_of("(import (scheme base)) fold").ends_with("to use `fold`, import (srfi 1)\n"));
  CHECK(messages_of(
            "(define-library (l) (import (scheme base)) (begin (define own 1))) (import (l)) own")
            .ends_with("(l) defines `own` but does not export it\n"));
  CHECK(
      messages_of("(define-syntax m (syntax-rules () ((_) (define it 1))))\n(m) it")
          .ends_with(
              "2:1: the macro `m` defines its own `it`; pass it the name to make that visible\n"));
}

TEST_CASE("an import cannot be assigned") {
  CHECK(messages_of("(import (scheme base)) (set! car 1)") ==
        "1:30: `car` is imported, so it cannot be assigned\n");
}

TEST_CASE("a call with the wrong number of arguments draws a warning") {
  CHECK(messages_of("(define (f a) a) (f)") ==
        "1:18: `f` takes 1 argument, but is given 0\n1:1: `f` is defined here\n");
  CHECK(messages_of("(cons 1)") == "1:1: `cons` takes 2 arguments, but is given 1\n");
  CHECK(messages_of("(map car)") == "1:1: `map` takes at least 2 arguments, but is given 1\n");
  CHECK(first_message_of("(string-copy)") ==
        "1:1: `string-copy` takes 1 to 3 arguments, but is given 0");
  CHECK(first_message_of("(let ((f (case-lambda (() 0) ((a b) 1)))) (f 1))") ==
        "1:43: `f` takes 0 or 2 arguments, but is given 1");
  CHECK(first_message_of("(let next ((i 0)) (next))") ==
        "1:19: `next` takes 1 argument, but is given 0");
  CHECK(first_message_of("(define head car) (head)") ==
        "1:19: `head` takes 1 argument, but is given 0");
}

TEST_CASE("an operation that must fail draws a warning") {
  CHECK(messages_of("(car '())") == "1:6: this call must fail: `car` needs a pair as argument 1\n");
  CHECK(messages_of("(+ 1 (string #\\a))") ==
        "1:6: this call must fail: `+` needs a number as argument 2\n");
  CHECK(messages_of("(1 2)") == "1:2: this call must fail: `1` is not a procedure\n");
  CHECK(messages_of("(modulo 5 0)") == "1:11: this call must fail: `modulo` divides by zero\n");
  CHECK(messages_of("(string-ref \"\u03bb\" 1)") ==
        "1:17: this call must fail: `string-ref` is given the index 1, which is out of range\n");
}

TEST_CASE("code that can succeed draws none") {
  for (const char* text :
       {"(define (f a) a) (set! f list) (f)", "(define (f a) a) (define (f) 1) (f)",
        "(define x 5) (if (pair? x) (car x))", "(define (car a b) a) (car 1 2)", "(/ 1 0.0)",
        "(define-syntax m (syntax-rules () ((_ x) (if (pair? x) (car x))))) (m 5)",
        "(let ((car +)) (car 1 2 3))", "(vector-ref #(1) 0)", "(append '(1) 2)"}) {
    CHECK_MESSAGE(messages_of(text).empty(), text);
  }
}

}  // namespace scm2cpp::expander
