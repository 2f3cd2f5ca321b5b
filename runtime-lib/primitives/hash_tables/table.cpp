#include "primitives/hash_tables/table.hpp"

#include <bit>
#include <cstring>
#include <utility>

#include "core/control/errors.hpp"

namespace scm2cpp {
namespace {

constexpr std::size_t least_table_capacity = 8;
constexpr std::size_t entry_words = sizeof(HashEntry) / sizeof(Value);
static_assert(entry_words == 3);

// At most two thirds full.
std::size_t capacity_for(std::size_t count) {
  return std::max(std::bit_ceil(count + count / 2), least_table_capacity);
}

}  // namespace

Value HashTable::make(Equivalence equivalence, Value extra) {
  const Value object = allocate_object(Kind::hash_table, field_count);
  std::fill_n(fields_of(object), field_count, Value{});
  HashTable table(object);
  table.set_number(equivalence_field, static_cast<std::size_t>(equivalence));
  table.fields[extra_field] = extra;
  table.clear();
  return object;
}

Value HashTable::copy(Value extra) const {
  const Value object = make(equivalence(), extra);
  HashTable(object).set_number(whole_keys_field, number(whole_keys_field));
  HashTable(object).rebuild(*this, capacity_for(count()));
  return object;
}

void HashTable::clear() {
  Value no_fields[field_count]{};
  HashTable empty = *this;
  empty.fields = no_fields;
  rebuild(empty, least_table_capacity);
}

void HashTable::link(EntryNumber entry) {
  HashEntry& linked = (*this)[entry];
  linked.next = std::exchange(bucket(linked.hash), entry);
}

void HashTable::unlink(EntryNumber entry) {
  const HashEntry& unlinked = (*this)[entry];
  EntryNumber& first = bucket(unlinked.hash);
  if (first == entry) {
    first = unlinked.next;
    return;
  }
  const auto precedes = [=](const HashEntry& other) { return other.next == entry; };
  (*this)[find_from(first, precedes)].next = unlinked.next;
}

void HashTable::remove(EntryNumber entry) {
  unlink(entry);
  (*this)[entry] = {unassigned, false_value, 0, 0, 0, entry + 1};
  set_number(count_field, count() - 1);
  while (last() != no_entry && !has_entry(last())) set_number(last_field, last() - 1);
}

void HashTable::rehash_moved_keys() {
  const bool old_keys_moved = heap().last_major > number(collections_field);
  const std::size_t first = number(old_keys_moved ? first_address_field : first_young_field);
  for (auto entry = static_cast<EntryNumber>(first); entry <= last(); ++entry) {
    HashEntry& moved = (*this)[entry];
    if (!moved.is_by_address || moved.hash == hash_word(moved.key)) continue;
    unlink(entry);
    moved.hash = hash_word(moved.key);
    link(entry);
  }
  set_number(first_young_field, never);
  set_number(collections_field, heap().collections);
}

void HashTable::start_hashing_whole_keys() {
  const auto has_parts = [&](EntryNumber entry) {
    return is_pair((*this)[entry].key) || is_vector((*this)[entry].key);
  };
  // Hashing may run out of memory, so nothing changes until it is done.
  auto* const hashes =
      reinterpret_cast<Hash*>(bytes_of(allocate_bytes(Kind::u32vector, last() * sizeof(Hash))));
  for (EntryNumber entry = 1; entry <= last(); ++entry) {
    hashes[entry - 1] =
        has_parts(entry) ? hash_for_equal((*this)[entry].key) : Hash((*this)[entry].hash);
  }
  for (EntryNumber entry = 1; entry <= last(); ++entry) {
    if (!has_parts(entry)) continue;
    unlink(entry);
    (*this)[entry].hash = hashes[entry - 1];
    link(entry);
  }
  set_number(whole_keys_field, 1);
}

void HashTable::make_room() {
  const std::size_t wanted = capacity_for(count());
  if (wanted > hash_mask) raise_error(ErrorKind::resource, "the hash table has too many entries");
  rebuild(*this, wanted);
}

// Takes the source's entries, without the gaps, into new storage. The source may be this table.
void HashTable::rebuild(const HashTable& source, std::size_t new_capacity) {
  const std::size_t words = new_capacity * entry_words;
  const Value entries = allocate_vector(words);
  const Value buckets = allocate_bytes(Kind::u32vector, new_capacity * sizeof(EntryNumber));
  // A large vector comes zeroed, and pages that are not touched cost nothing.
  if (words < large_object_words) std::fill_n(vector_items(entries), words, Value{});
  std::memset(bytes_of(buckets), 0, length_of(buckets));

  const std::span<const HashEntry> former(source.last() == no_entry ? nullptr : &source[1],
                                          source.last());
  store(fields[entries_field], entries);
  store(fields[buckets_field], buckets);
  set_number(first_address_field, never);
  set_number(first_young_field, never);
  set_number(collections_field, heap().collections);
  EntryNumber entry = no_entry;
  for (HashEntry kept : former) {
    if (kept.key == unassigned) continue;
    if (kept.is_by_address) kept.hash = hash_word(kept.key);
    kept.next = std::exchange(bucket(kept.hash), ++entry);
    (*this)[entry] = kept;
    if (kept.is_by_address) note_address_key(entry);
  }
  set_number(last_field, entry);
  set_number(count_field, entry);
}

}  // namespace scm2cpp
