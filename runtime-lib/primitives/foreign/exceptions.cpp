// Turning C++ exceptions into conditions, and conditions into exceptions.
#include "core/control/backtrace.hpp"
#include "core/control/conditions.hpp"
#include "core/control/stack.hpp"
#include "core/memory/collector.hpp"
#include "core/objects/strings.hpp"
#include "primitives/foreign/boundary.hpp"
#include "primitives/printer/conditions.hpp"

namespace scm2cpp::foreign {
namespace {

NotedException noted_from_cpp(ErrorKind kind, const char* message) {
  const Value error = make_error(kind, string_from_utf8(message), empty_list);
  return {NotedException::Source::cpp, {Outcome::Ending::raised, error}, {}};
}

std::string description_of(Value condition) {
  OutputPort& message = runtime().foreign_failures->message;
  message.clear();
  print_condition(message, condition);
  return std::string(message.contents());
}

std::string last_location() {
  if (last_backtrace().empty()) return "";
  const Site& site = *last_backtrace().front().position.site;
  return std::string(site.origin->file) + ":" + std::to_string(site.origin->line + site.line) +
         ":" + std::to_string(site.column);
}

struct HeapIsFull : std::bad_alloc {
  explicit HeapIsFull(const char* text) : message(text) {}
  [[nodiscard]] const char* what() const noexcept override { return message; }
  const char* message;
};

}  // namespace

ThrowsIfHeapIsFull::ThrowsIfHeapIsFull() {
  heap().on_exhaustion = [](const char* message) { throw HeapIsFull(message); };
}
ThrowsIfHeapIsFull::~ThrowsIfHeapIsFull() { heap().on_exhaustion = raise_heap_exhausted; }

void reject(Value value, const char* expected) {
  throw Mismatch{Handles::hold(value), std::string("expected ") + expected};
}

void note_exception() {
  NotedException& noted = runtime().foreign_failures->noted;
  try {
    throw;
  } catch (const Mismatch& mismatch) {
    noted = {NotedException::Source::mismatch,
             {Outcome::Ending::raised, string_from_utf8(mismatch.message)},
             Handles::value_of(mismatch.value)};
  } catch (const Unwinding& unwinding) {
    noted = {
        NotedException::Source::scheme, {unwinding.ending, Handles::value_of(unwinding.value)}, {}};
  } catch (const Error& error) {
    const bool has_condition = error.condition() || !error.location().empty();
    if (!has_condition || !Handles::is_ours(error.condition())) {
      noted = noted_from_cpp(ErrorKind::general, error.what());
      return;
    }
    // An Error with no location has no backtrace to keep, so it is raised afresh.
    noted = {
        error.location().empty() ? NotedException::Source::cpp : NotedException::Source::scheme,
        {Outcome::Ending::raised, Handles::value_of(error.condition())},
        {}};
  } catch (const std::bad_alloc& exception) {
    noted = noted_from_cpp(ErrorKind::resource, exception.what());
  } catch (const std::exception& exception) {
    noted = noted_from_cpp(ErrorKind::general, exception.what());
  } catch (...) {
    noted = noted_from_cpp(ErrorKind::general, "C++ threw an exception that is no std::exception");
  }
}

void raise_noted() {
  const NotedException& noted = runtime().foreign_failures->noted;
  if (noted.source == NotedException::Source::mismatch) {
    raise_error(ErrorKind::assertion, temporary_utf8(noted.outcome.value), {noted.irritant});
  }
  if (noted.outcome.ending != Outcome::Ending::raised) {
    raise_error(ErrorKind::assertion, "a leaf function cannot carry on an escape");
  }
  raise_condition(noted.outcome.value);
}

Value propagate_noted(Value* sp, Call call) {
  const NotedException& noted = runtime().foreign_failures->noted;
  if (noted.source == NotedException::Source::scheme)
    return propagate(sp, call_site(call), noted.outcome);
  machine.sp = sp;
  machine.site = call_site(call);
  raise_noted();
}

void throw_outcome(Outcome outcome) {
  if (outcome.ending == Outcome::Ending::raised) {
    throw Error(description_of(outcome.value), Handles::hold(outcome.value), last_location());
  }
  if (outcome.ending == Outcome::Ending::exited && stack().trampoline == nullptr)
    exit_from_host(outcome);
  throw Unwinding{outcome.ending, Handles::hold(outcome.value)};
}

void throw_violation(const std::string& message, Value irritant_list) {
  const Value error = make_error(ErrorKind::assertion, string_from_utf8(message), irritant_list);
  throw Error(description_of(error), Handles::hold(error));
}

void CallIn::reject_result(Value procedure) {
  try {
    throw;
  } catch (const Mismatch& mismatch) {
    const Origin* const origin = procedure_info(procedure).origin;
    const bool is_named = origin != nullptr && origin->name != nullptr && *origin->name != '\0';
    throw_violation(std::string(is_named ? origin->name : "callback") + ": " + mismatch.message +
                        " as the result",
                    make_pair(Handles::value_of(mismatch.value), empty_list));
  }
}

void reject_unpublished(const char* name) {
  throw_violation(std::string(name) + ": called from C++ before its definition has run");
}

}  // namespace scm2cpp::foreign
