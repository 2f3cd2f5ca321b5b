// The trees of the built-in forms, and what is said about a form of the wrong shape.
#include "expander/expanding.hpp"
#include "expander/forms/keywords.hpp"

namespace scm2cpp::expander {

TEST_CASE("forms become the nodes that the optimiser knows") {
  CHECK(expand_text("(let* ((a 1) (a a)) a)").tree == "(let ((a 1) (a.2 a)) a.2)\n");
  CHECK(expand_text("(let f ((i 0)) (f i))").tree ==
        "(body (define f (lambda (i) (f i))) (f 0))\n");
  CHECK(expand_text("(case 1 ((a 2) 3) (else 4))").tree == "(case 1 ((a 2) 3) (else 4))\n");
  CHECK(expand_text("(let-values (((a . b) 1)) b)").tree == "(receive (a . b) 1 b)\n");
  CHECK(expand_text("(define first car)").tree == "(define first #%car)\n");
  CHECK(expand_text("`(a ,1 b c)").tree == "(#%cons 'a (#%cons 1 '(b c)))\n");
  CHECK(expand_text("`(a #(b))").tree == "'(a #(b))\n");
  CHECK(expand_text("'(#0=(a . #0#) #0# |b c|)").tree == "'(#0=(a . #0#) #0# |b c|)\n");
}

TEST_CASE("a redefined built-in is assigned only if it may be used before its definition") {
  CHECK(expand_text("(define (f) (car 1)) (define (car x) (car x)) (f)").tree ==
        "(define f (lambda () (car 1)))\n(define car (lambda (x) (car x)))\n(f)\n");
  CHECK(expand_text("(define (f) car) (f) (define car 1)").tree ==
        "(define car #%car)\n(define f (lambda () car))\n(f)\n(define car 1)\n");
}

TEST_CASE("a misshapen form says which part is wrong and shows the shape") {
  CHECK(messages_of("(if 1)") ==
        "1:1: `if` is missing a consequent\nthe shape is (if test consequent alternative)\n");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"(if 1 2 3 4)", "1:11: `if` has a part too many: `4`"},
      {"(if 1 . 2)", "1:9: `if` cannot have a dot among its parts"},
      {"(let ((a)) a)", "1:7: `let` expects a binding (variable value) here, not `(a)`"},
      {"(let (a 1) a)", "1:7: `let` expects a binding (variable value) here, not `a`"},
      {"(let ((1 2)) 3)", "1:8: `let` expects a variable here, not `1`"},
      {"(let ((a 1)))", "1:1: `let` is missing a body"},
      {"(lambda (a \"b\") a)", "1:12: `lambda` expects a variable here, not `\"b\"`"},
      {"(do ((i 0 1 2)) (#t))",
       "1:6: `do` expects a binding (variable value step) here, not `(i 0 1 2)`"},
      {"(do ((i 0)) ())", "1:13: `do` expects an exit clause (test result ...) here, not `()`"},
      {"(cond (else 1) (2))", "1:16: the `else` clause must be the last one of `cond`"},
      {"(cond (1 => a b))",
       "1:7: `cond` expects a clause with one procedure after `=>` here, not `(1 => a b)`"},
      {"(case 1 (1 2))", "1:10: `case` expects a list of data here, not `1`"},
      {"(case 1 ((1)))", "1:9: `case` is missing an expression in this clause"},
      {"(let-optionals '() ((a 1) b) a)",
       "1:27: `let-optionals` expects a binding (variable default) here, not `b`"},
      {"(let-keywords '() ((a 1 2)) a)", "1:23: `let-keywords` expects a keyword here, not `1`"},
      {"(define x)", "1:1: `define` is missing a value"},
      {"(lambda () (import (srfi 1)) 1)",
       "1:13: `import` can only stand at the top level of a file"},
      {"(export a)", "1:2: `export` can only stand directly in `define-library`"},
      {"(import (scheme base)) (define-record-type p (make) p? (x 1 set-x!)) (set-x! (make) p?)",
       "1:59: `define-record-type` expects an identifier here, not `1`"},
      {"(else 1)", "1:2: `else` cannot be used here"},
      {"(list (define x 1))", "1:7: `define` stands where an expression is expected"},
      {"(lambda () 1 (define x 1))",
       "1:14: a body must end with an expression, not with a definition"},
      {"`,@'(1)", "1:2: `,@` can only stand for items of a list or vector"},
      {"(define-record-type p (make x) p?) (make 1)", "1:29: `x` is not a field of `p`"},
      {"(list ())", "1:7: `()` is not an expression; write '() for the empty list"},
      {"(list . 1)",
       "1:1: a call cannot have a dot among its arguments; use `apply`, or quote the list"},
      {"(map if '())", "1:6: `if` is syntax, not a variable"},
      {"(set! if 1)", "1:7: `if` is syntax, not a variable"},
  };
  for (const auto& [text, message] : cases) {
    CHECK(first_message_of(text) == message);
    CHECK(expand_text(text).errors == 1);
  }
}

TEST_CASE("every keyword copes with operands of any shape") {
  const std::vector<std::string> operands{"a",     "1",       "()",      "(a)",
                                          "((a))", "((a 1))", "(a . b)", "#(a)"};
  for (const std::span<const Keyword> table : all_keywords()) {
    for (const Keyword& keyword : table) {
      for (const std::string& first : operands) {
        std::string text = "(import (scm2cpp syntax))";
        for (const std::string& second : operands) {
          text.append("(lambda (a) (").append(keyword.name).append(" " + first + " " + second);
          text.append(") (")
              .append(keyword.name)
              .append(" " + first + " " + second + " " + second + ") 0)");
        }
        const Outcome outcome = expand_text(text);
        CHECK_MESSAGE((outcome.errors > 0) == outcome.tree.empty(), text);
      }
    }
  }
}

TEST_CASE("a duplicate points at both") {
  CHECK(messages_of("(let ((a 1) (a 2)) a)") ==
        "1:14: duplicate binding of `a`\n1:8: `a` is first bound here\n");
  for (const char* text : {"(letrec ((a 1) (a 2)) a)",
                           "(letrec* ((a 1) (a 2)) a)",
                           "(let f ((a 1) (a 2)) a)",
                           "(do ((a 1) (a 2)) (a))",
                           "(lambda (a . a) a)",
                           "(case-lambda ((a a) a))",
                           "(let-values (((a) 1) ((a) 2)) a)",
                           "(let*-values (((a a) 1)) a)",
                           "(letrec-values (((a) 1) (a 2)) a)",
                           "(define-values (a a) 1)",
                           "(let-optionals '() (a (a 1)) a)",
                           "(let*-optionals '() ((a 1) . a) a)",
                           "(let-keywords '() ((a 1) (a b: 2)) a)",
                           "(let*-keywords '() ((a 1) (a 2)) a)",
                           "(let-syntax ((a if) (a if)) 1)",
                           "(letrec-syntax ((a if) (a if)) 1)",
                           "(let () (define a 1) (define a 2) a)",
                           "(define-record-type p #f #f a a)",
                           "(define-record-type p (make a a) #f a)",
                           "(define-syntax m (syntax-rules () ((_ a a) 1)))"}) {
    CHECK_MESSAGE(first_message_of(text).ends_with("duplicate binding of `a`"), text);
  }
  CHECK(messages_of("(case 1 ((1) 2) ((1) 3))") ==
        "1:19: duplicate datum `1` in `case`\n1:11: this earlier one always wins\n");
}

TEST_CASE("one run finds independent errors, and each only once") {
  CHECK(expand_text("(define (f) (if)) (let ((x)) 1) (list (quote) (lambda)) (f)").errors == 4);
  CHECK(expand_text("(import (scheme base)) (define-syntax m 5) (m (1) ()) (list y y)").errors ==
        2);
  CHECK(expand_text("(import (scheme base)) (lett ((a 1)) (b)) (lett () c)").errors == 1);
  CHECK(expand_text("(import (scheme base)) (match 1 (() a)) (match 2 (b b))").errors == 1);
  CHECK(
      expand_text("(import (scheme base)) (define-syntax m (syntax-rule () ((_) 1))) (m)").errors ==
      1);
}

}  // namespace scm2cpp::expander
