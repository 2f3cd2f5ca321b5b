#include "core/memory/natives.hpp"

#include "core/memory/collector.hpp"

namespace scm2cpp {
namespace {

struct Ownership {
  Value owner;  // Weak.
  Native* native;
};

// The old objects, and then those in the nursery.
GrowingArray<Ownership> ownerships;
std::size_t first_young_owner = 0;

}  // namespace

Value make_native(Native* native, std::size_t slots) {
  Value* const words = allocate_without_raising(2 + slots);
  words[0] = make_header(Kind::native, 1 + slots);
  words[1] = Value(reinterpret_cast<Word>(native));
  std::fill_n(words + 2, slots, false_value);
  const Value object = tag_pointer(words, Tag::object);
  if (native->type->destroy != nullptr) ownerships.push({object, native});
  return object;
}

void sweep_natives(Scope scope, Whereabouts whereabouts) {
  std::size_t kept = scope == Scope::young ? first_young_owner : 0;
  for (const Ownership entry : std::span(ownerships).subspan(kept)) {
    const Value owner = whereabouts(entry.owner);
    if (owner == false_value) {
      entry.native->type->destroy(entry.native);
    } else {
      ownerships[kept++] = {owner, entry.native};
    }
  }
  ownerships.resize(kept);
  first_young_owner = kept;
}

}  // namespace scm2cpp
