#include "core/memory/natives.hpp"

#include "core/memory/collector.hpp"

namespace scm2cpp {

struct Ownership {
  Value owner;  // Weak.
  Native* native;
};

Value make_native(Native* native, std::size_t slots) {
  Value* const words = allocate_without_raising(2 + slots);
  words[0] = make_header(Kind::native, 1 + slots);
  words[1] = Value(reinterpret_cast<Word>(native));
  std::fill_n(words + 2, slots, false_value);
  const Value object = tag_pointer(words, Tag::object);
  if (native->type->destroy != nullptr) heap().natives.ownerships.push({object, native});
  return object;
}

void sweep_natives(CollectionKind kind, Whereabouts whereabouts) {
  NativeTable& table = heap().natives;
  std::size_t kept = kind == CollectionKind::minor ? table.first_young : 0;
  for (const Ownership entry : std::span(table.ownerships).subspan(kept)) {
    const Value owner = whereabouts(entry.owner);
    if (owner == false_value) {
      entry.native->type->destroy(entry.native);
    } else {
      table.ownerships[kept++] = {owner, entry.native};
    }
  }
  table.ownerships.resize(kept);
  table.first_young = kept;
}

}  // namespace scm2cpp
