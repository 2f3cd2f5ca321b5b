#include "core/fixtures.hpp"
#include "core/memory/identities.hpp"
#include "core/memory/large_objects.hpp"
#include "core/memory/natives.hpp"
#include "core/memory/symbol_sweeping.hpp"
#include "core/objects/symbols.hpp"

namespace scm2cpp::testing {
namespace {

Value filled_vector(std::size_t size, Value fill) {
  const Value vector = allocate_vector(size);
  std::fill_n(vector_items(vector), size, fill);
  return vector;
}

struct Counted : Native {
  int* destroyed;
};
constexpr NativeType counted_type{
    "counted", [](Native* native) { ++*static_cast<Counted*>(native)->destroyed; }};

}  // namespace

TEST_CASE_FIXTURE(StartedRuntime, "collections keep sharing and cycles") {
  const Root garbage_first(count_up_to(100));
  const Value shared = count_up_to(3);
  const Root root(make_pair(shared, make_pair(shared, empty_list)));
  cdr_of(cdr_of(root.get())) = root.get();
  for (const CollectionKind kind : {CollectionKind::minor, CollectionKind::major}) {
    collect(kind);
    CHECK_FALSE(is_young(Word(root.get())));
    CHECK(car_of(root.get()) == car_of(cdr_of(root.get())));
    CHECK(cdr_of(cdr_of(root.get())) == root.get());
    CHECK(sum_of(car_of(root.get())) == 6);
  }
}

TEST_CASE_FIXTURE(StartedRuntime, "a major collection slides the living over the dead") {
  collect(CollectionKind::major);
  const std::size_t before = tenured_bytes();
  Root dead(count_up_to(10000));
  collect(CollectionKind::minor);
  const Root living(make_pair(string_from_utf8("kept"), make_flonum(1e100)));
  dead.set(false_value);
  collect(CollectionKind::major);
  CHECK(tenured_bytes() - before == (2 + 3 + 2) * sizeof(Value));
  CHECK(string_to_utf8(car_of(living.get())) == "kept");
  CHECK(flonum_value(cdr_of(living.get())) == 1e100);
}

TEST_CASE_FIXTURE(StartedRuntime, "raw bytes that look like a pointer are left alone") {
  const Value bait = count_up_to(1);
  const Root bytes(allocate_bytes(Kind::bytevector, sizeof(Value)));
  fields_of(bytes.get())[0] = bait;
  collect(CollectionKind::major);
  CHECK(fields_of(bytes.get())[0] == bait);
}

TEST_CASE_FIXTURE(StartedRuntime, "an old field that is given a young object keeps it alive") {
  const Root holder(filled_vector(1, false_value));
  collect(CollectionKind::minor);
  store(vector_items(holder.get())[0], count_up_to(4));
  collect(CollectionKind::minor);
  CHECK_FALSE(is_young(Word(vector_items(holder.get())[0])));
  CHECK(sum_of(vector_items(holder.get())[0]) == 10);
}

TEST_CASE_FIXTURE(StartedRuntime, "the remembered set stays bounded with no collection") {
  const Root holder(filled_vector(100, false_value));
  collect(CollectionKind::minor);
  const Value young = count_up_to(2);
  for (std::size_t turn = 0; turn < 1000000; ++turn)
    store(vector_items(holder.get())[turn % 100], young);
  CHECK(heap().remembered.size() < 100000);
  collect(CollectionKind::major);
  CHECK(sum_of(vector_items(holder.get())[99]) == 3);
}

TEST_CASE_FIXTURE(StartedRuntime, "a large object stays where it is, and is freed when it dies") {
  collect(CollectionKind::major);
  const std::size_t before = large_block_bytes();
  Root large(filled_vector(large_object_words, count_up_to(3)));
  const Value address = large.get();
  collect(CollectionKind::major);
  CHECK(large.get() == address);
  CHECK(sum_of(vector_items(address)[large_object_words - 1]) == 6);
  large.set(false_value);
  collect(CollectionKind::major);
  CHECK(large_block_bytes() == before);
}

TEST_CASE_FIXTURE(StartedRuntime, "a primitive may allocate many nurseries' worth at once") {
  constexpr std::int64_t length = 3000000;
  const Outcome outcome = run_in_runtime([] { return count_up_to(length); });
  CHECK(sum_of(outcome.value) == length * (length + 1) / 2);
}

TEST_CASE_FIXTURE(StartedRuntime, "marking does not recurse") {
  Root nested(empty_list);
  for (int depth = 0; depth < 1000000; ++depth) nested.set(make_pair(nested.get(), empty_list));
  collect(CollectionKind::major);
  int depth = 0;
  for (Value part = nested.get(); is_pair(part); part = car_of(part)) ++depth;
  CHECK(depth == 1000000);
}

TEST_CASE_FIXTURE(StartedRuntime, "an impossible size is a condition") {
  for (const std::size_t words : {std::size_t{1} << 50, SIZE_MAX}) {
    const Outcome outcome = run_in_runtime([=] { return tag_pointer(allocate(words), Tag::pair); });
    CHECK(message_of(outcome).starts_with("out of memory"));
    CHECK(error_kind(outcome.value) == ErrorKind::resource);
  }
}

TEST_CASE_FIXTURE(StartedRuntime, "a native object is destroyed once, when it dies") {
  int destroyed = 0;
  Counted first{{&counted_type}, &destroyed};
  Counted second = first;
  static_cast<void>(make_native(&first));
  Root kept(make_native(&second, 1));
  store(native_slots(kept.get())[0], count_up_to(2));
  collect(CollectionKind::minor);
  CHECK(destroyed == 1);
  collect(CollectionKind::major);
  CHECK(destroyed == 1);
  CHECK(native_of(kept.get()) == &second);
  CHECK(sum_of(native_slots(kept.get())[0]) == 3);
  kept.set(false_value);
  collect(CollectionKind::major);
  collect(CollectionKind::major);
  CHECK(destroyed == 2);
}

TEST_CASE_FIXTURE(StartedRuntime, "an object keeps its identity as it moves") {
  Root dead(count_up_to(10));
  const Root object(count_up_to(1));
  const Word identity = identity_of(object.get());
  CHECK(identity_of(dead.get()) != identity);
  collect(CollectionKind::minor);
  CHECK(identity_of(object.get()) == identity);
  dead.set(false_value);
  collect(CollectionKind::major);
  CHECK(identity_of(object.get()) == identity);
}

TEST_CASE_FIXTURE(StartedRuntime, "a sweep keeps the symbols that something holds") {
  const Root held(make_pair(intern("held in a pair"), empty_list));
  const Value permanent = intern_forever("held by nothing");
  for (int index = 0; index < 20000; ++index)
    static_cast<void>(intern("s" + std::to_string(index)));
  CHECK(symbols_need_sweeping());
  collect(CollectionKind::major);
  CHECK_FALSE(symbols_need_sweeping());
  CHECK(symbol_name(car_of(held.get())) == "held in a pair");
  CHECK(symbol_name(permanent) == "held by nothing");
}

}  // namespace scm2cpp::testing
