#include "passes/pipeline.hpp"

#include "cps/printer.hpp"
#include "cps/snippet.hpp"

namespace scm2cpp::passes {
namespace {

// The IR after all passes, with the verifier on. A procedure that is displayed escapes, and so
// knows nothing of its arguments.
class Lowered {
 public:
  explicit Lowered(const std::string& text, bool optimise = true) {
    const testing::Snippet snippet(text);
    text_ =
        cps::to_text(run_pipeline(snippet.expansion.program, snippet.sources, {optimise, true}));
  }

  void has(std::size_t expected, std::string_view part) const {
    CHECK_MESSAGE(count(part) == expected, "'", part, "' in\n", text_);
  }
  [[nodiscard]] std::size_t count(std::string_view part) const {
    return testing::occurrences(text_, part);
  }
  void lacks(std::string_view part) const { has(0, part); }

 private:
  std::string text_;
};

TEST_CASE("a loop is a jump even without the optimiser") {
  const Lowered ir("(display (lambda (n) (do ((i 0 (+ i 1))) ((= i n)) (display i))))", false);
  ir.lacks("call");
  ir.has(2, "function");
}

TEST_CASE("mutually recursive local procedures become one function") {
  Lowered(R"((display (lambda (n)
               (define (a? n) (if (null? n) #t (b? (cdr n))))
               (define (b? n) (if (null? n) #f (a? (cdr n))))
               (if (pair? n) (a? n) (b? n)))))",
          false)
      .lacks("call");
}

TEST_CASE("unused definitions and arguments go") {
  const Lowered ir(R"((define table (vector 1 2)) (define (unused) (newline))
                      (define (walk l junk) (if (pair? l) (cons (walk (cdr l) (list junk)) 1) l))
                      (display (lambda (l) (walk l 0))))");
  ir.lacks("junk");
  ir.lacks("table");
  ir.lacks("newline");
}

TEST_CASE("constants fold through globals") {
  Lowered("(define a 6) (define b (* a 7)) (display b)").has(1, "display('42)");
}

TEST_CASE("for-each is specialised to its lambda") {
  const Lowered ir("(display (lambda (l n) (for-each (lambda (x) (display (cons x n))) l)))");
  ir.lacks("call");
  ir.lacks("make_closures");
}

TEST_CASE("a user's own recursive higher-order procedure is specialised too") {
  const Lowered ir(R"((define (over f l) (if (null? l) l (cons (f (car l)) (over f (cdr l)))))
                      (display (lambda (l n) (over cdr (over (lambda (x) (cons x n)) l)))))");
  ir.lacks("check_kind procedure");
  ir.lacks("make_closures");
}

TEST_CASE("multiple values, rest lists, apply and case-lambda vanish") {
  const Lowered ir(R"((define (split x) (if (pair? x) (values (car x) (cdr x)) (values x x)))
                      (define (second a . rest) (if (null? rest) a (car rest)))
                      (define pick (case-lambda ((a) a) ((a b) (apply second a (list b)))))
                      (display (lambda (x) (call-with-values (lambda () (split x)) pick))))");
  ir.lacks("make_values");
  ir.lacks("cons");
  ir.lacks("call");
}

TEST_CASE("an assigned variable needs no cell unless it is shared or a call may return twice") {
  const std::string counter = "(display (lambda (f) (let ((n 0)) (f) (set! n (+ n 1)) (f) n)))";
  Lowered(counter).lacks("make_cell");
  Lowered(counter + "(display call/cc)").has(1, "make_cell");
  Lowered("(display (lambda (n) (lambda () (set! n (+ n 1)) n)))").has(1, "make_cell");
}

TEST_CASE("an early exit from a loop is a jump") {
  const Lowered ir(R"((display (lambda (l)
                        (call/cc (lambda (return) (for-each (lambda (x) (if x (return x))) l) #f)))))");
  ir.lacks("call");
}

TEST_CASE("the receiver of call/cc takes its own continuation, and needs no closure") {
  const Lowered ir("(display (lambda (f x) (call/cc (lambda (k) (f k x)))))");
  ir.has(1, "capture(");
  ir.lacks("make_closures");
  Lowered("(display (lambda (f) (call/cc f)))").lacks("capture(");
}

TEST_CASE("a search of a short quoted list is comparisons, if its result is only tested") {
  Lowered("(display (lambda (x) (if (memq x '(a b)) 1 2)))").has(1, "is_among");
  Lowered("(display (lambda (x) (memq x '(a b))))").lacks("is_among");
  Lowered("(display (lambda (x) (if (member x '(a \"b\")) 1 2)))").lacks("is_among");
  Lowered("(define l '(a b)) (display l) (display (lambda (x) (if (memq x l) 1 2)))")
      .lacks("is_among");
}

TEST_CASE("a huge function is cut up") {
  std::string clauses;
  for (int i = 0; i < 1500; ++i) clauses += "((equal? x \"" + std::to_string(i) + "\") (cons x x))";
  const Lowered ir("(display (lambda (x) (let loop ((x x)) (loop (cond " + clauses + ")))))");
  CHECK(ir.count("function continued") > 3);
}

TEST_CASE("what a global procedure closes over becomes global") {
  const Lowered ir("(define next (let ((n 0)) (lambda () (set! n (+ n 1)) n))) (display next)");
  ir.lacks("make_closures");
  ir.lacks("make_cell");
}

TEST_CASE("a known procedure with a few free variables is lifted") {
  Lowered(R"((display (lambda (a b)
               (let walk ((t a)) (if (pair? t) (cons (walk (car t)) (walk (cdr t))) b)))))",
          false)
      .lacks("make_closures");
}

TEST_CASE("a test makes later checks needless") {
  Lowered("(display (lambda (p) (if (pair? p) (cons (cdr p) (car p)) p)))").lacks("check_kind");
  Lowered("(display (lambda (p) (cons (cdr p) (car p))))").has(1, "check_kind");
}

TEST_CASE("a counted loop over a vector checks neither overflow nor bounds") {
  const Lowered ir(R"((display (lambda (v)
                        (do ((i 0 (+ i 1))) ((>= i (vector-length v))) (vector-set! v i i)))))");
  ir.has(1, "fixnum_add");
  ir.lacks("check_index");
  ir.lacks("poll");
}

TEST_CASE("a sum that might overflow stays generic") {
  Lowered("(display (lambda () (do ((i 1 (+ i i))) ((= i 0)) (display i))))").lacks("fixnum_add");
}

TEST_CASE("flonums are raw across known calls") {
  const Lowered ir(R"((define (area x) (if (< x 1.) x (+ (area (/ x 2.)) (area (/ x 3.)))))
                      (display (area 1e3)))");
  ir.has(1, "function area(x: double)");
  ir.has(1, "make_flonum");
}

TEST_CASE("the fields of a record have the types that are stored in them") {
  Lowered(R"((define-record-type body (body mass) body? (mass mass))
             (display (body 1.5)) (display (lambda (a b) (* (mass a) (mass b)))))")
      .has(1, "flonum_multiply");
}

TEST_CASE("arithmetic near a flonum is guessed to be on flonums, but not on indices") {
  const Lowered ir("(display (lambda (v i) (* 0.5 (vector-ref v (+ i 1)) (vector-ref v i))))");
  ir.has(2, "mixed_multiply");
  ir.lacks("mixed_add");
}

TEST_CASE("polls stand where allocation could go on without a function being entered") {
  Lowered("(display (lambda (l) (do ((l l (cdr l)) (r '() (cons l r))) ((null? l) r))))")
      .has(1, "poll");
  Lowered("(define (f n) (if (= n 0) 1 (* n (f (- n 1))))) (display f)").has(1, "poll");
  Lowered("(display (lambda (n) (make-vector n)))").has(1, "make_room");
  const Lowered search("(display (lambda (l) (do ((l l (cdr l))) ((null? (cdr l)) l))))");
  search.lacks("poll");
  search.has(1, "simple function");
}

TEST_CASE("every stage can be the last") {
  const testing::Snippet snippet("(display (map (lambda (x) (* x 2.)) '(1 2)))");
  for (const std::string_view stage : stage_names()) {
    CAPTURE(stage);
    const auto program =
        run_pipeline(snippet.expansion.program, snippet.sources, {true, true, stage});
    CHECK(testing::occurrences(cps::to_text(program), "primitive display") == 1);
  }
}

}  // namespace
}  // namespace scm2cpp::passes
