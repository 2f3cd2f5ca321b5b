#include "hosted/transformers.hpp"

#include <utility>

#include "core/control/conditions.hpp"
#include "core/control/trampoline.hpp"
#include "core/runtime.hpp"
#include "primitives/printer/printer.hpp"

namespace scm2cpp::hosted {
namespace {

std::string describe_condition(Value condition) {
  constexpr std::size_t longest_part = 300;
  constexpr std::size_t longest_text = 900;
  std::string text;
  const auto append = [&](Value value, Notation notation) {
    text += print_to_text(value, notation, longest_part);
  };
  static_cast<void>(run_in_runtime([&] {
    if (!is_error(condition)) {
      text = "uncaught exception: ";
      append(condition, Notation::write);
      return void_value;
    }
    append(error_message(condition), Notation::display);
    Value rest = error_irritants(condition);
    if (is_pair(rest) && error_kind(condition) != ErrorKind::general) text += ':';
    for (; is_pair(rest) && text.size() < longest_text; rest = cdr_of(rest)) {
      text += ' ';
      append(car_of(rest), Notation::write);
    }
    return void_value;
  }));
  return text;
}

expander::Evaluator::Result result_of(Outcome outcome, tree::Arena& arena) {
  switch (outcome.ending) {
    case Outcome::Ending::returned: return {&to_datum(outcome.value, arena.data, nullptr), {}};
    case Outcome::Ending::exited: return {nullptr, "it called `exit`"};
    case Outcome::Ending::handled:
    case Outcome::Ending::escaped: return {nullptr, "it called a continuation from outside it"};
    case Outcome::Ending::interrupted: return {nullptr, "it was interrupted", true};
    case Outcome::Ending::raised: break;
  }
  const bool is_limit = is_error(outcome.value) && error_kind(outcome.value) == ErrorKind::resource;
  return {nullptr, describe_condition(outcome.value), is_limit};
}

}  // namespace

MacroEvaluator::Result MacroEvaluator::evaluate(std::span<const tree::Expression* const> forms,
                                                tree::Arena& arena,
                                                const SyntaxOperation& operation) {
  GeneratedCode code = generate_code(forms, globals_, sources_);
  Outcome outcome = run_in_runtime([&] { return instantiate(code, values_); });
  if (!outcome.returned()) return result_of(outcome, arena);

  SyntaxHook* const outer_hook =
      std::exchange(runtime().syntax_hook, static_cast<SyntaxHook*>(this));
  tree::Arena* const outer_arena = std::exchange(arena_, &arena);
  const SyntaxOperation* const outer_operation = std::exchange(operation_, &operation);
  outcome = call_procedure(outcome.value, {}, Purpose::foreign_call);
  operation_ = outer_operation;
  arena_ = outer_arena;
  runtime().syntax_hook = outer_hook;
  return result_of(outcome, arena);
}

Value MacroEvaluator::answer(Arguments arguments) {
  const tree::Datum* const result = [&] {
    std::vector<const tree::Datum*> data;
    for (const Value each : arguments) data.push_back(&to_datum(each, arena_->data, nullptr));
    return (*operation_)(data);
  }();
  if (result == nullptr) raise_error(ErrorKind::assertion, "invalid syntax");
  values_.start();
  return values_.convert(*result);
}

}  // namespace scm2cpp::hosted
