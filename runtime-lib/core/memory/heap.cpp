// Allocation's slow paths, and the policy: how large the nursery is, when a collection is a major
// one, and when the heap counts as exhausted. collector.hpp has the overview.
#include <utility>

#include "core/memory/collector.hpp"
#include "core/memory/large_objects.hpp"
#include "core/memory/natives.hpp"

namespace scm2cpp {
namespace {

// The nursery starts at a size that stays in the processor's cache. It grows while much of it
// survives, which gives objects longer to die.
constexpr std::size_t least_nursery_bytes = 1 * megabyte;
constexpr std::size_t modest_nursery_bytes = 8 * megabyte;
constexpr std::size_t most_nursery_bytes = 64 * megabyte;

// What C++ may allocate past the nursery's limit before more must be mapped.
constexpr std::size_t overshoot_bytes = 256 * kilobyte;
// What generated code may allocate past that. Each activation has a frame of at least one word.
constexpr std::size_t reserve_bytes =
    most_stack_budget * unchecked_words_per_activation + overshoot_bytes;

constexpr std::size_t least_major_interval = 12 * megabyte;

// Under `ulimit -v`, what malloc may hand out between two checks that the headroom is still there.
constexpr std::size_t probe_interval = 512 * kilobyte;

SCM2CPP_INLINE CollectionPolicy& policy() { return heap().policy; }

std::size_t old_bytes() { return heap().old.offset_of(heap().old_next); }
std::size_t nursery_used() { return (machine.heap_next - heap().nursery_start) * sizeof(Value); }

std::size_t kept_bytes() { return tenured_bytes() + policy().external_held; }
std::size_t used_bytes() { return kept_bytes() + nursery_used(); }
std::size_t allowed_bytes() { return heap_ceiling() + policy().grace_bytes + policy().lent_bytes; }

// With less free room than this, a program would spend nearly all its time collecting.
std::size_t working_room() { return policy().nursery_bytes + kept_bytes() / 16; }

// A handler of "out of memory" gets an eighth of the limit to work in, beyond what is in use.
std::size_t grace_for_handler() {
  const std::size_t wanted = used_bytes() + working_room() + heap_ceiling() / 8;
  return wanted - std::min(wanted, heap_ceiling());
}

// The stack may have taken all the address space that ordinary needs can have.
Need current_need() { return stack().overflows != 0 ? Need::dire : policy().need; }

// Whether malloc could hand out this much, and leave the headroom.
bool system_can_spare(std::size_t bytes) {
  return !is_address_space_limited() || has_address_space(bytes + headroom_for(current_need()));
}

// What a program has dropped may stay with malloc, which then needs nothing from the system.
bool malloc_has_room() {
  return has_address_space(headroom_for(Need::dire)) && malloc_free_bytes() > 8 * probe_interval;
}

bool external_memory_fits() {
  if (policy().external_since_probe < probe_interval) return true;
  if (!system_can_spare(0) && !malloc_has_room()) return false;
  policy().external_since_probe = 0;
  return true;
}

// Maps a nursery of this size, and the room that collecting it could need.
bool provide_nursery(std::size_t bytes, Need need) {
  const std::size_t most = bytes + overshoot_bytes + reserve_bytes;
  if (!heap().young.grow(heap().young.offset_of(heap().nursery_start) + most, need) ||
      !heap().old.grow(old_bytes() + most, need) ||
      !heap().marks.grow(heap().old.size() / 32 + kilobyte, need)) {
    return false;
  }
  heap().nursery_end = heap().nursery_start + (bytes + overshoot_bytes) / sizeof(Value);
  return true;
}

// Lets a handler have the next part of the headroom, or more if that part is gone already: the
// collector's own tables grow without asking.
void open_headroom(Need most) {
  while (policy().need < most) {
    policy().need = static_cast<Need>(static_cast<unsigned>(policy().need) + 1);
    if (has_address_space(headroom_for(policy().need) + 2 * probe_interval)) return;
  }
}

[[noreturn]] void raise_out_of_memory(bool hit_ceiling) {
  const bool is_in_handler = std::exchange(heap().has_run_out, true);
  policy().is_recovering = false;
  if (policy().grace_bytes < heap_ceiling() / 8) {
    policy().grace_bytes = grace_for_handler();
  } else if (!is_in_handler) {
    const std::size_t wanted = std::max(grace_for_handler(), policy().grace_bytes);
    policy().lent_bytes = std::min(wanted - policy().grace_bytes, heap_ceiling() / 2);
  }
  if (!hit_ceiling) open_headroom(is_in_handler ? Need::dire : Need::urgent);
  // The error object comes out of the reserve.
  heap().nursery_end = std::max(heap().nursery_end, machine.heap_next + kilobyte);
  const char* const message =
      hit_ceiling && runtime().settings.max_heap != 0
          ? "out of memory: the heap would outgrow SCM2CPP_MAX_HEAP"
          : "out of memory: the system has no more (SCM2CPP_MAX_HEAP sets a lower limit)";
  heap().on_exhaustion(message);
  __builtin_unreachable();
}

// The bytes in use may be mostly garbage, which a primitive cannot collect. So they may pass the
// limit, and the next collection decides: by half, or by one object that would fit on its own. The
// default limit is nearly all the memory that there is, and leaves room for little of that.
bool fits_under_ceiling(std::size_t words) {
  const std::size_t allowed = allowed_bytes();
  if (words > allowed / sizeof(Value)) return false;
  const std::size_t total = used_bytes() + words * sizeof(Value);
  if (std::exchange(policy().has_made_room, false)) return total <= allowed;
  if (runtime().settings.max_heap == 0) return total <= allowed + allowed / 16;
  return total <= allowed + allowed / 2 || used_bytes() <= allowed;
}

bool major_is_due(std::size_t more_bytes) {
  return kept_bytes() + policy().external_since_major + more_bytes >= policy().major_threshold;
}

void note_malloc(std::size_t bytes) {
  policy().external_since_probe += bytes;
  if (policy().external_since_probe >= probe_interval && is_address_space_limited()) {
    make_collection_due();
  }
}

void note_external(std::size_t bytes) {
  policy().external_since_minor += bytes;
  if (policy().external_since_minor > policy().nursery_bytes) make_collection_due();
  note_malloc(bytes);
}

// An object that is larger than the headroom may take the first half of it.
Value* allocate_from_headroom(std::size_t words, Contents contents) {
  if (current_need() != Need::ordinary || words * sizeof(Value) < headroom_for(Need::ordinary)) {
    return nullptr;
  }
  Value* const start = allocate_large_block(words, contents, Need::pressing);
  if (start != nullptr) policy().need = Need::pressing;
  return start;
}

Value* allocate_large(std::size_t words, Contents contents) {
  if (!fits_under_ceiling(words)) raise_out_of_memory(true);
  Value* start = allocate_large_block(words, contents, current_need());
  if (start == nullptr) start = allocate_from_headroom(words, contents);
  if (start == nullptr) raise_out_of_memory(false);
  if (words < large_object_words) note_malloc(words * sizeof(Value) + 2 * sizeof(LargeBlock));
  if (major_is_due(0) || runtime().settings.stress) make_collection_due();
  return start;
}

bool extend_nursery(std::size_t words) {
  return provide_nursery(nursery_used() + words * sizeof(Value), current_need());
}

Value* allocate_past_limit(std::size_t words) {
  make_collection_due();
  if (SCM2CPP_UNLIKELY(machine.heap_next + words > heap().nursery_end)) {
    if (!fits_under_ceiling(words)) raise_out_of_memory(true);
    if (!extend_nursery(words)) raise_out_of_memory(false);
  }
  return allocate_unchecked(words);
}

void adapt_nursery(std::size_t used, std::size_t survived) {
  std::size_t bytes = policy().nursery_bytes;
  if (survived > used / 64) bytes *= 2;
  if (survived < used / 1024) bytes -= bytes / 4;
  const std::size_t most =
      std::clamp(policy().live_bytes, modest_nursery_bytes, most_nursery_bytes);
  policy().nursery_bytes = std::min(std::clamp(bytes, least_nursery_bytes, most),
                                    heap_ceiling() / (runtime().settings.max_heap != 0 ? 8 : 32));
}

void empty_nursery() {
  Value* const first_huge_page = heap().young.begin() + small_page_part_bytes / sizeof(Value);
  if (runtime().settings.stress) {
    // A stale pointer then reads this pattern, and not a later object that would hide the fault.
    constexpr Value poison{0xDEAD'DEAD'DEAD'DEA9};
    std::fill(heap().nursery_start, machine.heap_next, poison);
    heap().nursery_start =
        machine.heap_next < first_huge_page ? machine.heap_next : heap().young.begin();
  } else {
    heap().nursery_start = first_huge_page;
  }
  machine.heap_next = heap().nursery_start;
}

// Under stress there is a collection at every poll at first, and then ever fewer, so that a long
// test still ends. Major ones come less often the more live data there is.
std::size_t stress_nursery_bytes() { return heap().collections / 1024 * (heap().collections / 16); }
bool stress_wants_major() {
  return (heap().collections - heap().last_major) * (kilobyte + stress_nursery_bytes()) >
         policy().live_bytes + 4 * kilobyte;
}

void open_nursery() {
  std::size_t bytes = policy().nursery_bytes;
  if (heap().collections == 0) bytes = std::min(bytes, small_page_part_bytes - 4 * kilobyte);
  if (runtime().settings.stress) bytes = std::min(bytes, stress_nursery_bytes());
  machine.heap_limit = heap().nursery_start + bytes / sizeof(Value);
  restore_stack_limit();
}

// Pages that the old space keeps for reuse are memory that large objects cannot have, and the
// default limit leaves little over. Under `ulimit -v` it is economise() that gives them back.
std::size_t most_idle_bytes() {
  if (runtime().settings.max_heap != 0 || is_address_space_limited()) return SIZE_MAX;
  return heap_ceiling() / 32;
}

// The next major collection comes when the heap has doubled, so that its cost is in proportion to
// allocation.
void plan_next_major(Value* top) {
  policy().live_bytes = kept_bytes() + stack().region.offset_of(top);
  policy().external_since_major = 0;
  policy().grace_bytes = std::min(policy().grace_bytes, grace_for_handler());
  const std::size_t interval = std::max(policy().live_bytes, least_major_interval);
  policy().major_threshold =
      std::min(kept_bytes() + interval, allowed_bytes() - policy().nursery_bytes);

  const std::size_t nursery = policy().nursery_bytes + overshoot_bytes + reserve_bytes;
  heap().young.shrink(small_page_part_bytes + 2 * nursery);
  heap().old.shrink(old_bytes() + std::min(2 * (interval + nursery), most_idle_bytes()));
  stack().trim(top);
}

// Once the program has let go of enough, the whole headroom is kept for a handler again.
void restore_headroom() {
  if (policy().need == Need::ordinary) return;
  release_spare_blocks();
  trim_malloc();
  if (has_address_space(headroom_for(Need::ordinary) + headroom_for(Need::pressing))) {
    policy().need = Need::ordinary;
  }
}

// Gives back all the memory that can be spared, and shrinks the nursery. Returns false if even that
// leaves no working room.
bool economise() {
  release_spare_blocks();
  policy().nursery_bytes = std::min(policy().nursery_bytes, least_nursery_bytes);
  heap().young.shrink(small_page_part_bytes + least_nursery_bytes + overshoot_bytes +
                      reserve_bytes);
  const Need need = current_need();
  const std::size_t room = need == Need::ordinary ? old_bytes() / 16 : 0;
  heap().old.shrink(old_bytes() + room + least_nursery_bytes + overshoot_bytes + reserve_bytes);
  trim_malloc();
  if (provide_nursery(policy().nursery_bytes, need) &&
      heap().old.grow(old_bytes() + room + policy().nursery_bytes + reserve_bytes, need) &&
      external_memory_fits()) {
    return true;
  }
  if (!provide_nursery(policy().nursery_bytes, Need::urgent)) fatal_error({"out of memory"});
  return false;
}

// A nursery that is larger than it need be gets none of the headroom.
bool has_room_to_go_on() {
  const bool is_least = policy().nursery_bytes <= least_nursery_bytes;
  return provide_nursery(policy().nursery_bytes, is_least ? current_need() : Need::ordinary) &&
         external_memory_fits();
}

// The clause of a `guard` has yet to drop its data, so the next collection is a major one too. And
// what this handler was lent is kept back for the next.
void finish_recovery() {
  policy().is_recovering = false;
  policy().lent_bytes = 0;
  policy().need = std::min(policy().need, Need::pressing);
  policy().major_threshold = 0;
}

void collect_everything(Value* top) {
  collect_major(top);
  if (runtime().settings.stress) verify_heap(top);
  plan_next_major(top);
  restore_headroom();
  const bool system_has_room = has_room_to_go_on() || economise();
  const bool hit_ceiling = kept_bytes() + working_room() > allowed_bytes();
  open_nursery();
  if (system_has_room && !hit_ceiling) {
    if (policy().is_recovering) finish_recovery();
    return;
  }

  machine.sp = top;
  machine.site = nullptr;
  raise_out_of_memory(hit_ceiling);
}

}  // namespace

void start_heap(void (*on_exhaustion)(const char* message)) {
  heap().on_exhaustion = on_exhaustion;
  for (Region* const region : {&heap().young, &heap().old, &heap().marks}) {
    if (!region->place(runtime().region_places)) fatal_error({"out of memory"});
  }
  policy().nursery_bytes = least_nursery_bytes;
  policy().major_threshold = least_major_interval;
  machine.young_start = reinterpret_cast<Word>(heap().young.begin());
  machine.young_size = heap().young.span();
  machine.heap_next = heap().nursery_start = heap().young.begin();
  heap().old_next = heap().old.begin();
  if (runtime().settings.max_heap != 0) {
    policy().nursery_bytes = std::min(policy().nursery_bytes, runtime().settings.max_heap / 8);
    policy().major_threshold = std::min(policy().major_threshold, runtime().settings.max_heap / 2);
  }
  if (!provide_nursery(policy().nursery_bytes, Need::urgent)) fatal_error({"out of memory"});
  open_nursery();
}

void plan_recovery() {
  heap().has_run_out = false;
  policy().is_recovering = true;
  policy().major_threshold = 0;
  make_collection_due();
}

std::size_t tenured_bytes() { return old_bytes() + large_block_bytes(); }

Value* allocate_slowly(std::size_t words) {
  if (words >= large_object_words) return allocate_large(words, Contents::values);
  return allocate_past_limit(words);
}

Value* allocate_raw_slowly(std::size_t words) {
  return words >= large_object_words ? allocate_pinned(words) : allocate_past_limit(words);
}

Value* allocate_pinned(std::size_t words) { return allocate_large(words, Contents::raw_bytes); }

Value* allocate_without_raising(std::size_t words) {
  if (!heap_low()) return allocate_unchecked(words);
  make_collection_due();
  const Value* const end = machine.heap_next + words;
  if (end > heap().nursery_end + overshoot_bytes / sizeof(Value) / 2 && !extend_nursery(words)) {
    fatal_error({"out of memory"});
  }
  return allocate_unchecked(words);
}

Value box_flonum(double number) {
  Value* const words = allocate_without_raising(2);
  words[0] = make_header(Kind::flonum, sizeof number);
  words[1] = raw_slot(number);
  return tag_pointer(words, Tag::object);
}

void charge_external_bytes(std::size_t bytes) {
  policy().external_since_major += bytes;
  note_external(bytes);
}

void hold_external_bytes(std::size_t bytes) {
  policy().external_held += bytes;
  note_external(bytes);
}

void release_external_bytes(std::size_t bytes) { policy().external_held -= bytes; }

// A small amount is left to the next collection, which knows what is garbage.
void require_external_room(std::size_t bytes) {
  if (policy().external_since_minor + bytes < 2 * probe_interval || stack().trampoline == nullptr) {
    return;
  }
  if (!fits_under_ceiling(bytes / sizeof(Value))) raise_out_of_memory(true);
  if (system_can_spare(bytes)) return;
  release_spare_blocks();
  if (!system_can_spare(bytes)) raise_out_of_memory(false);
}

void collect_garbage(Value* top, CollectionKind kind) {
  const std::size_t used = nursery_used();
  const std::size_t old_before = old_bytes();
  collect_minor(top);
  empty_nursery();
  policy().external_since_minor = 0;
  policy().has_made_room = false;
  if (used >= policy().nursery_bytes) adapt_nursery(used, old_bytes() - old_before);

  if (kind == CollectionKind::major || major_is_due(0) ||
      (runtime().settings.stress && stress_wants_major()) || !has_room_to_go_on()) {
    collect_everything(top);
  } else {
    open_nursery();
  }
}

Value* make_room(Value* sp, std::size_t words) {
  const bool is_possible = words >= large_object_words && words <= allowed_bytes() / sizeof(Value);
  if (is_possible &&
      (major_is_due(words * sizeof(Value)) || !system_can_spare(words * sizeof(Value)))) {
    machine.result = void_value;
    collect_garbage(sp, CollectionKind::major);
    // Raise the threshold by the object's size, or making it would cause another collection.
    policy().major_threshold =
        std::min(policy().major_threshold + words * sizeof(Value), allowed_bytes());
    policy().has_made_room = true;
  }
  return sp;
}

}  // namespace scm2cpp
