#include "core/runtime.hpp"

#include <optional>

#include "core/fixtures.hpp"
#include "core/objects/records.hpp"
#include "core/objects/symbols.hpp"
#include "primitives/numbers/formatting.hpp"
#include "primitives/ports/port.hpp"

namespace scm2cpp::testing {
namespace {

// Runs `body` with another Runtime as the running one.
template <class Body>
void within(Runtime& other, Body body) {
  Runtime& former = switch_runtime(other);
  body();
  switch_runtime(former);
}

// Each call gives a new one.
Runtime& started_runtime(std::size_t max_heap = 0) {
  static Runtime runtimes[8];
  static std::size_t used = 0;
  REQUIRE(used < std::size(runtimes));
  Runtime& fresh = runtimes[used++];
  fresh.settings.max_heap = max_heap;
  within(fresh, start_runtime);
  return fresh;
}

}  // namespace

TEST_CASE("two Runtimes have separate heaps, roots and collections") {
  Runtime& first = started_runtime();
  Runtime& second = started_runtime();
  std::optional<Root> in_first;
  std::optional<Root> in_second;
  within(first, [&] { in_first.emplace(count_up_to(100)); });
  const Value address = in_first->get();

  within(second, [&] {
    CHECK_FALSE(is_young(Word(address)));
    in_second.emplace(count_up_to(10));
    StartedRuntime::collect(CollectionKind::minor);
    StartedRuntime::collect(CollectionKind::major);
    CHECK(heap().collections == 2);
    CHECK(tenured_bytes() == 10 * 2 * sizeof(Value));
  });
  within(first, [&] {
    CHECK(heap().collections == 0);
    CHECK(in_first->get() == address);
    CHECK(is_young(Word(address)));
    StartedRuntime::collect(CollectionKind::major);
    CHECK(tenured_bytes() == 100 * 2 * sizeof(Value));
    CHECK(sum_of(in_first->get()) == 5050);
    CHECK(sum_of(in_second->get()) == 55);
    in_second.reset();  // A handle may be dropped whichever Runtime is running.
  });
  within(second, [] {
    StartedRuntime::collect(CollectionKind::major);
    CHECK(tenured_bytes() == 0);
  });
}

TEST_CASE("two Runtimes have separate symbols, record types, ports and scratch space") {
  Runtime& first = started_runtime();
  Runtime& second = started_runtime();
  Value key{};
  std::string_view text;
  within(first, [&] {
    key = new_record_key(intern("point"), {});
    text = number_to_text(make_fixnum(123));
    standard_input().close();
  });
  within(second, [&] {
    CHECK(heap().symbols.names.find(hash_symbol("point", 5)) == nullptr);
    // Each numbers its types from the start.
    CHECK(new_record_key(intern("line"), {}) == key);
    CHECK(number_to_text(make_fixnum(456)) == "456");
    CHECK(standard_input().is_open());
  });
  within(first, [&] {
    CHECK(symbol_name(record_type_name(key)) == "point");
    CHECK(text == "123");
    CHECK_FALSE(standard_input().is_open());
  });
}

TEST_CASE("one Runtime can fail, and be interrupted, in the middle of another's call") {
  Runtime& outer = started_runtime();
  Runtime& inner = started_runtime(8 * megabyte);
  static constexpr std::int64_t length = 1000000;  // Sixteen megabytes of pairs.
  within(outer, [&] {
    const Outcome outcome = run_in_runtime([&] {
      const Value list = count_up_to(length);
      within(inner, [] {
        CHECK(message_of(run_in_runtime([] { return count_up_to(length); })) ==
              "out of memory: the heap would outgrow SCM2CPP_MAX_HEAP");
        request_interrupt();
      });
      return list;
    });
    REQUIRE(outcome.returned());
    CHECK(sum_of(outcome.value) == length * (length + 1) / 2);
  });
  within(inner, [] {
    CHECK(run_in_runtime([] { return void_value; }).ending == Outcome::Ending::interrupted);
  });
}

}  // namespace scm2cpp::testing
