// What the tests of the runtime's core share.
#pragma once

#include <doctest/doctest.h>

#include <string>

#include "core/control/conditions.hpp"
#include "core/control/trampoline.hpp"
#include "core/memory/collector.hpp"
#include "core/memory/roots.hpp"
#include "core/objects/strings.hpp"

namespace scm2cpp::testing {

// Starts the runtime, so that a test can allocate.
struct StartedRuntime {
  StartedRuntime() { start_runtime(); }

  static void collect(CollectionKind kind) {
    const Outcome outcome = run_in_runtime([=] {
      machine.result = void_value;
      collect_garbage(machine.sp, kind);
      if (kind == CollectionKind::major) verify_heap(machine.sp);
      return void_value;
    });
    REQUIRE(outcome.returned());
  }
};

// The list of the integers from 1 to `length`.
inline Value count_up_to(std::int64_t length) {
  Value list = empty_list;
  for (; length > 0; --length) list = make_pair(make_fixnum(length), list);
  return list;
}

inline std::int64_t sum_of(Value list) {
  std::int64_t sum = 0;
  for (; is_pair(list); list = cdr_of(list)) sum += fixnum_value(car_of(list));
  return sum;
}

inline std::string message_of(const Outcome& outcome) {
  REQUIRE(outcome.ending == Outcome::Ending::raised);
  REQUIRE(is_error(outcome.value));
  return string_to_utf8(error_message(outcome.value));
}

}  // namespace scm2cpp::testing
