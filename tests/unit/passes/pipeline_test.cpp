// What the passes achieve together. each_pass_test.cpp tries each alone.
#include "passes/pipeline.hpp"

#include <algorithm>

#include "cps/printer.hpp"
#include "cps/snippet.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

struct AnyCall {};

// The IR after all passes, with the verifier on. A procedure that is displayed escapes, and so
// knows nothing of its arguments. Nothing is looked for by its spelling in the printed IR, since a
// test for its absence would then pass whatever happened.
class Lowered {
 public:
  explicit Lowered(const std::string& text, PipelineOptions options = {})
      : snippet_(text), program_(lower(std::move(options))) {}

  template <class Thing>
  void has(std::size_t expected, Thing thing) const {
    CHECK_MESSAGE(count(thing) == expected, to_text(program_));
  }
  template <class Thing>
  void lacks(Thing thing) const {
    has(0, thing);
  }

  [[nodiscard]] const Program& program() const { return program_; }
  // The one that the last call of `display` is given.
  [[nodiscard]] const Function& displayed() const {
    Var procedure = Var::none;
    for (const Instruction& instruction : program_[program_.main][Label::entry].instructions) {
      if (instruction.calls(PrimitiveId::display)) procedure = instruction.operands[0];
    }
    REQUIRE(program_.function_of(procedure) != FunctionId::none);
    return program_[program_.function_of(procedure)];
  }

 private:
  Program lower(PipelineOptions options) const {
    options.verify = true;
    return run_pipeline(snippet_.expansion.program, snippet_.sources, options);
  }

  static bool matches(const Instruction& instruction, Op op) { return instruction.op == op; }
  static bool matches(const Instruction& instruction, PrimitiveId id) {
    return instruction.calls(id);
  }
  template <class Thing>
  static std::size_t count_in(const Block& block, Thing thing) {
    return std::ranges::count_if(block.instructions,
                                 [&](const Instruction& each) { return matches(each, thing); });
  }
  static std::size_t count_in(const Block& block, AnyCall /*unused*/) {
    return block.transfer.is_call() ? 1 : 0;
  }
  static std::size_t count_in(const Block& block, TransferKind kind) {
    return block.transfer.kind == kind ? 1 : 0;
  }

  template <class Thing>
  [[nodiscard]] std::size_t count(Thing thing) const {
    std::size_t total = 0;
    for (const FunctionId id : program_.live) {
      for (const Block& block : program_[id].blocks) total += count_in(block, thing);
    }
    return total;
  }

  testing::Snippet snippet_;
  Program program_;
};

TEST_CASE("a loop is a jump even without the optimiser") {
  const Lowered ir("(display (lambda (n) (do ((i 0 (+ i 1))) ((= i n)) (display i))))",
                   {.optimise = false});
  ir.lacks(AnyCall{});
  CHECK(ir.program().live.size() == 2);
}

TEST_CASE("mutually recursive local procedures become one function") {
  Lowered(R"((display (lambda (n)
               (define (a? n) (if (null? n) #t (b? (cdr n))))
               (define (b? n) (if (null? n) #f (a? (cdr n))))
               (if (pair? n) (a? n) (b? n)))))",
          {.optimise = false})
      .lacks(AnyCall{});
}

TEST_CASE("unused definitions and arguments go") {
  const Lowered ir(R"((define table (vector 1 2)) (define (unused) (newline))
                      (define (walk l junk) (if (pair? l) (cons (walk (cdr l) (list junk)) 1) l))
                      (display (lambda (l) (walk l 0))))");
  ir.has(1, Op::cons);
  ir.lacks(Op::make_vector);
  ir.lacks(PrimitiveId::newline);
}

TEST_CASE("constants fold through globals") {
  const Lowered ir("(define a 6) (define b (* a 7)) (display b)");
  CHECK(testing::occurrences(to_text(ir.program()), "display('42)") == 1);
}

TEST_CASE("for-each is specialised to its lambda") {
  const Lowered ir("(display (lambda (l n) (for-each (lambda (x) (display (cons x n))) l)))");
  ir.lacks(AnyCall{});
  ir.lacks(Op::make_closures);
}

TEST_CASE("a user's own recursive higher-order procedure is specialised too") {
  const Lowered ir(R"((define (over f l) (if (null? l) l (cons (f (car l)) (over f (cdr l)))))
                      (display (lambda (l n) (over cdr (over (lambda (x) (cons x n)) l)))))");
  ir.lacks(TransferKind::call);
  ir.lacks(Op::make_closures);
}

TEST_CASE("multiple values, rest lists, apply and case-lambda vanish") {
  const Lowered ir(R"((define (split x) (if (pair? x) (values (car x) (cdr x)) (values x x)))
                      (define (second a . rest) (if (null? rest) a (car rest)))
                      (define pick (case-lambda ((a) a) ((a b) (apply second a (list b)))))
                      (display (lambda (x) (call-with-values (lambda () (split x)) pick))))");
  ir.lacks(Op::make_values);
  ir.lacks(Op::cons);
  ir.lacks(AnyCall{});
}

TEST_CASE("an assigned variable needs no cell unless it is shared or a call may return twice") {
  const std::string counter = "(display (lambda (f) (let ((n 0)) (f) (set! n (+ n 1)) (f) n)))";
  Lowered(counter).lacks(Op::make_cell);
  Lowered(counter + "(display call/cc)").has(1, Op::make_cell);
  Lowered("(display (lambda (n) (lambda () (set! n (+ n 1)) n)))").has(1, Op::make_cell);
}

TEST_CASE("an early exit from a loop is a jump") {
  const Lowered ir(R"((display (lambda (l)
                        (call/cc (lambda (return) (for-each (lambda (x) (if x (return x))) l) #f)))))");
  ir.lacks(AnyCall{});
}

TEST_CASE("the receiver of call/cc takes its own continuation, and needs no closure") {
  const Lowered ir("(display (lambda (f x) (call/cc (lambda (k) (f k x)))))");
  ir.has(1, Op::capture);
  ir.lacks(Op::make_closures);
  Lowered("(display (lambda (f) (call/cc f)))").lacks(Op::capture);
}

TEST_CASE("a search of a short quoted list is comparisons, if its result is only tested") {
  Lowered("(display (lambda (x) (if (memq x '(a b)) 1 2)))").has(1, Op::is_among);
  Lowered("(display (lambda (x) (memq x '(a b))))").lacks(Op::is_among);
  Lowered("(display (lambda (x) (if (member x '(a \"b\")) 1 2)))").lacks(Op::is_among);
  Lowered("(define l '(a b)) (display l) (display (lambda (x) (if (memq x l) 1 2)))")
      .lacks(Op::is_among);
}

TEST_CASE("a huge function is cut up") {
  std::string clauses;
  for (int i = 0; i < 1500; ++i) clauses += "((equal? x \"" + std::to_string(i) + "\") (cons x x))";
  const Lowered ir("(display (lambda (x) (let loop ((x x)) (loop (cond " + clauses + ")))))");
  CHECK(ir.program().live.size() > 5);
}

TEST_CASE("what a global procedure closes over becomes global") {
  const Lowered ir("(define next (let ((n 0)) (lambda () (set! n (+ n 1)) n))) (display next)");
  ir.lacks(Op::make_closures);
  ir.lacks(Op::make_cell);
}

TEST_CASE("a known procedure with a few free variables is lifted") {
  Lowered(R"((display (lambda (a b)
               (let walk ((t a)) (if (pair? t) (cons (walk (car t)) (walk (cdr t))) b)))))",
          {.optimise = false})
      .lacks(Op::make_closures);
}

TEST_CASE("a test makes later checks needless") {
  Lowered("(display (lambda (p) (if (pair? p) (cons (cdr p) (car p)) p)))").lacks(Op::check_kind);
  Lowered("(display (lambda (p) (cons (cdr p) (car p))))").has(1, Op::check_kind);
}

TEST_CASE("a counted loop over a vector checks neither overflow nor bounds") {
  const Lowered ir(R"((display (lambda (v)
                        (do ((i 0 (+ i 1))) ((>= i (vector-length v))) (vector-set! v i i)))))");
  ir.has(1, Op::fixnum_add);
  ir.lacks(Op::check_index);
  ir.lacks(Op::poll);
}

TEST_CASE("a sum that might overflow stays generic") {
  Lowered("(display (lambda () (do ((i 1 (+ i i))) ((= i 0)) (display i))))").lacks(Op::fixnum_add);
}

TEST_CASE("flonums are raw across known calls") {
  const Lowered ir(R"((define (area x) (if (< x 1.) x (+ (area (/ x 2.)) (area (/ x 3.)))))
                      (display (area 1e3)))");
  CHECK(testing::occurrences(to_text(ir.program()), "function area(x: double)") == 1);
  ir.has(1, Op::make_flonum);
}

TEST_CASE("the fields of a record have the types that are stored in them") {
  Lowered(R"((define-record-type body (body mass) body? (mass mass))
             (display (body 1.5)) (display (lambda (a b) (* (mass a) (mass b)))))")
      .has(1, Op::flonum_multiply);
}

TEST_CASE("arithmetic near a flonum is guessed to be on flonums, but not on indices") {
  const Lowered ir("(display (lambda (v i) (* 0.5 (vector-ref v (+ i 1)) (vector-ref v i))))");
  ir.has(2, Op::mixed_multiply);
  ir.lacks(Op::mixed_add);
}

TEST_CASE("polls stand where allocation could go on without a function being entered") {
  Lowered("(display (lambda (l) (do ((l l (cdr l)) (r '() (cons l r))) ((null? l) r))))")
      .has(1, Op::poll);
  Lowered("(define (f n) (if (= n 0) 1 (* n (f (- n 1))))) (display f)").has(1, Op::poll);
  Lowered("(display (lambda (n) (make-vector n)))").has(1, Op::make_room);
  const Lowered search("(display (lambda (l) (do ((l l (cdr l))) ((null? (cdr l)) l))))");
  search.lacks(Op::poll);
  CHECK(search.displayed().is_simple);
}

TEST_CASE("a pass that is disabled never runs") {
  const std::string text = "(define (twin x) (cons x x)) (display (lambda (a) (twin (twin a))))";
  Lowered(text).lacks(AnyCall{});
  Lowered(text, {.disabled_passes = {"inline"}}).has(2, AnyCall{});
  const Lowered ir(text, {.disabled_passes = {"inline", "open-code"}});
  ir.lacks(Op::cons);
  ir.has(1, PrimitiveId::cons);
}

// Each layer takes a round to inline, and there are more layers than rounds.
constexpr const char* tower = R"(
  (define (layer f) (lambda (g) (g f)))
  (display (lambda (x)
    (let* ((a (layer (lambda () x))) (b (layer a)) (c (layer b)) (d (layer c)))
      (d (lambda (c) (c (lambda (b) (b (lambda (a) (a (lambda (f) (f)))))))))))))";

TEST_CASE("a dump is a state that a real build passes through") {
  const testing::Snippet snippet(tower);
  const auto dump = [&](std::string_view pass, const PipelineOptions& options = {}) {
    return dump_after(pass, snippet.expansion.program, snippet.sources, options);
  };
  CHECK(dump("polls") == to_text(Lowered(tower).program()));
  // Nothing after the last promote-cells removes a call here, but one more round would.
  const std::size_t calls_left = testing::occurrences(dump("polls"), "call ");
  CHECK(calls_left > 0);
  CHECK(testing::occurrences(dump("promote-cells"), "call ") == calls_left);
  CHECK(dump("inline", {.optimise = false}) == dump("tidy", {.optimise = false}));
  for (const Pass* pass : all_passes()) {
    CAPTURE(pass->name);
    CHECK(testing::occurrences(dump(pass->name), "primitive display") == 1);
  }
}

}  // namespace
}  // namespace scm2cpp::passes
