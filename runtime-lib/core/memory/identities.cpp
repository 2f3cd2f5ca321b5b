// A pair has no room for a number, so the numbers are in weak tables, one for each generation.
#include "core/memory/identities.hpp"

#include "core/memory/collector.hpp"
#include "core/memory/natives.hpp"
#include "core/word_map.hpp"

namespace scm2cpp {
namespace {

WordMap<Word> young_identities;
WordMap<Word> old_identities;
Word identities_given = 0;

}  // namespace

Word identity_of(Value object) {
  WordMap<Word>& table = is_young(Word(object)) ? young_identities : old_identities;
  if (const Word* const known = table.find(object)) return *known;
  table.add(object, ++identities_given);
  charge_external_bytes(4 * sizeof(WordMap<Word>::Slot));
  return identities_given;
}

void sweep_identities(Scope scope, Whereabouts whereabouts) {
  if (scope == Scope::everything) {
    old_identities.filter([=](Value& object, Word& /*identity*/) {
      object = whereabouts(object);
      return object != false_value;
    });
    return;
  }
  young_identities.filter([=](Value& object, Word& identity) {
    const Value promoted = whereabouts(object);
    if (promoted != false_value) old_identities.add(promoted, identity);
    return false;
  });
}

}  // namespace scm2cpp
