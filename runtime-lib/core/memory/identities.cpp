// A pair has no room for a number, so the numbers are in weak tables, one for each generation.
#include "core/memory/identities.hpp"

#include "core/memory/collector.hpp"
#include "core/memory/natives.hpp"

namespace scm2cpp {

Word identity_of(Value object) {
  WordMap<Word>& table = is_young(Word(object)) ? heap().identities.young : heap().identities.old;
  if (const Word* const known = table.find(object)) return *known;
  table.add(object, ++heap().identities.last_given);
  charge_external_bytes(4 * sizeof(WordMap<Word>::Slot));
  return heap().identities.last_given;
}

void sweep_identities(CollectionKind kind, Whereabouts whereabouts) {
  if (kind == CollectionKind::major) {
    heap().identities.old.filter([=](Value& object, Word& /*identity*/) {
      object = whereabouts(object);
      return object != false_value;
    });
    return;
  }
  heap().identities.young.filter([=](Value& object, Word& identity) {
    const Value promoted = whereabouts(object);
    if (promoted != false_value) heap().identities.old.add(promoted, identity);
    return false;
  });
}

}  // namespace scm2cpp
