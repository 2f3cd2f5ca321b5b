// The procedures here are written as the back end would emit them.
#include "core/control/backtrace.hpp"
#include "core/control/continuations.hpp"
#include "core/control/stack.hpp"
#include "core/fixtures.hpp"

namespace scm2cpp::testing {
namespace {

constexpr Origin nest_origin{"nest", "nest.scm", 10};
constexpr Site nest_sites[] = {{&nest_origin, 1, 3}, {&nest_origin, 2, 5, 0, "car"}};

// What `nest` calls when it reaches the bottom.
Value (*at_bottom)(Value* sp) = nullptr;

// (define (nest n) (if (= n 0) (at-bottom) (let ((half (/ n 2.))) (cons half (nest (- n 1))))))
Value nest(Value* sp, Value n);
constexpr Function nest_routine{nest};
constexpr FrameInfo nest_frame{&nest_routine, &nest_sites[0], 1, 1, 1};

Value nest(Value* sp, Value n) {
  Value rest{};
  if (stack_low(sp)) {
    nest_routine.enter(sp, n);
    rest = machine.result;
  } else if (n == make_fixnum(0)) {
    return at_bottom(sp);
  } else {
    const Value half = raw_slot(static_cast<double>(fixnum_value(n)) / 2);
    rest = nest(push_frame(sp, nest_frame, half), make_fixnum(fixnum_value(n) - 1));
  }
  return make_pair(make_fixnum(static_cast<std::int64_t>(raw_double(sp[0]) * 2)), rest);
}

Outcome run_nest(std::int64_t depth, Value (*bottom)(Value*),
                 Purpose purpose = Purpose::evaluation) {
  static constexpr ProcedureInfo info{
      [](Value* sp, Value, Call, Value n, Value, Value) { return nest(sp, n); }, &nest_origin,
      exactly(1)};
  static constexpr StaticProcedure procedure{info};
  at_bottom = bottom;
  const Value argument = make_fixnum(depth);
  return call_procedure(procedure_value(procedure), {&argument, 1}, purpose);
}

Value end_the_list(Value* /*sp*/) { return empty_list; }

Root* saved_continuation = nullptr;

// (call/cc (lambda (k) (set! saved-continuation k) '()))
Value save_continuation(Value* sp) {
  static constexpr ProcedureInfo info{[](Value*, Value, Call, Value continuation, Value, Value) {
                                        saved_continuation->set(continuation);
                                        return empty_list;
                                      },
                                      nullptr, exactly(1)};
  static constexpr StaticProcedure receiver{info};
  return call_with_continuation(sp, procedure_value(receiver), make_call(nullptr, 1));
}

}  // namespace

TEST_CASE_FIXTURE(StartedRuntime, "recursion is not limited by the C++ stack") {
  CHECK(sum_of(run_nest(1000000, end_the_list).value) == 500000500000);
}

TEST_CASE_FIXTURE(StartedRuntime, "a continuation can be entered again, after collections") {
  for (const std::int64_t depth : {0, 3, 1000}) {
    Root continuation;
    saved_continuation = &continuation;
    CHECK(sum_of(run_nest(depth, save_continuation).value) == depth * (depth + 1) / 2);
    for (const CollectionKind kind : {CollectionKind::minor, CollectionKind::major}) {
      collect(kind);
      const Value tail = count_up_to(4);
      CHECK(sum_of(call_procedure(continuation.get(), {&tail, 1}).value) ==
            depth * (depth + 1) / 2 + 10);
    }
  }
}

TEST_CASE_FIXTURE(StartedRuntime, "a continuation dies with the foreign call that it is in") {
  Root continuation;
  saved_continuation = &continuation;
  CHECK(run_nest(3, save_continuation, Purpose::foreign_call).returned());
  CHECK(message_of(call_procedure(continuation.get())).ends_with("has already returned"));
}

TEST_CASE_FIXTURE(StartedRuntime, "an inner trampoline leaves the outer one's frames alone") {
  const Outcome outcome = run_nest(100, [](Value* sp) {
    machine.sp = sp;
    return propagate(sp, nullptr, run_nest(200000, end_the_list));
  });
  CHECK(sum_of(outcome.value) == 5050 + 20000100000);
}

TEST_CASE_FIXTURE(StartedRuntime, "trampolines that nest without end get an error") {
  const Outcome outcome = run_nest(1, [](Value* sp) {
    machine.sp = sp;
    return propagate(sp, nullptr, run_nest(1, at_bottom));
  });
  CHECK(message_of(outcome).ends_with("nested too deeply"));
}

TEST_CASE_FIXTURE(StartedRuntime, "an interrupt ends the trampoline, and only that one") {
  const Outcome outcome = run_nest(10, [](Value* sp) {
    request_interrupt();
    return nest(sp, make_fixnum(1));
  });
  CHECK(outcome.ending == Outcome::Ending::interrupted);
  CHECK(sum_of(run_nest(3, end_the_list).value) == 6);
}

TEST_CASE_FIXTURE(StartedRuntime, "an uncaught error leaves a backtrace with its repeats folded") {
  const Outcome outcome = run_nest(
      100000, [](Value* sp) -> Value { fail_type(sp, nest_sites[1], make_fixnum(5), "a pair"); });
  CHECK(message_of(outcome) == "car: expected a pair");
  const std::span<const BacktraceLine> lines = last_backtrace();
  REQUIRE(lines.size() == 2);
  CHECK(lines[0].position.site == &nest_sites[1]);
  CHECK(lines[1].position.site == &nest_sites[0]);
  CHECK(lines[1].period == 1);
  CHECK(lines[1].repeats == 99999);
}

TEST_CASE_FIXTURE(StartedRuntime,
                  "a failed call is in the backtrace once, though it has a frame too") {
  const Outcome outcome =
      run_nest(1, [](Value* sp) -> Value { fail_call(sp, nest_sites[0], make_fixnum(5)); });
  CHECK(message_of(outcome) == "attempt to call something that is not a procedure");
  REQUIRE(last_backtrace().size() == 1);
  CHECK(last_backtrace()[0].repeats == 0);
}

TEST_CASE_FIXTURE(StartedRuntime, "an arity error says what would do") {
  const auto message_for = [](Word arities) {
    const ProcedureInfo info{[](Value* sp, Value self, Call call, Value, Value, Value) -> Value {
                               fail_arity(sp, self, call);
                             },
                             &nest_origin, arities};
    const StaticProcedure procedure{info};
    return message_of(call_procedure(procedure_value(procedure)));
  };
  CHECK(message_for(exactly(1)) == "nest: expected 1 argument, got 0");
  CHECK(message_for(at_least(2)) == "nest: expected at least 2 arguments, got 0");
  CHECK(message_for(exactly(1) | exactly(2)) == "nest: expected 1 or 2 arguments, got 0");
  CHECK(message_for(exactly(1) | exactly(2) | exactly(3) | exactly(5) | at_least(7)) ==
        "nest: expected 1 to 3, 5 or at least 7 arguments, got 0");
}

}  // namespace scm2cpp::testing
