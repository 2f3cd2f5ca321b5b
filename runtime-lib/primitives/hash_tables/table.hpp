// The structure of a hash table, which knows nothing of how keys are compared.
//
// The entries lie in one vector in the order they were added, and are chained from an array of
// buckets. So the order of a walk depends on no address, and a collection does not disturb one. A
// removed entry leaves a gap until the vector is full. A gap's `next` leads past it and perhaps
// past others, so that walks do not cross the same gaps one by one again and again.
//
// A key with no contents to hash is hashed by its address. The table notices that there has been a
// collection when it is next given such a key. After minor ones it rehashes only from the first
// entry whose key was young, so each key costs that just once.
#pragma once

#include "core/memory/collector.hpp"
#include "primitives/hash_tables/hashing.hpp"

namespace scm2cpp {

enum class Equivalence : std::uint8_t { eq, eqv, equal, string, custom };

// Entries are numbered from one, so that zero can end a chain.
using EntryNumber = std::uint32_t;
inline constexpr EntryNumber no_entry = 0;

struct HashEntry {
  Value key;  // `unassigned` in a gap.
  Value value;
  // The third word looks like a fixnum to the collector.
  Word zero_tag : tag_bits;
  Word is_by_address : 1;
  Word hash : hash_bits;
  Word next : hash_bits;
};

// A view of the fields of an object of Kind::hash_table, which lasts until the next collection.
class HashTable {
 public:
  explicit HashTable(Value object) : fields(fields_of(object)) {}

  [[nodiscard]] static Value make(Equivalence equivalence, Value extra);
  [[nodiscard]] Value copy(Value extra) const;

  [[nodiscard]] Equivalence equivalence() const { return Equivalence(number(equivalence_field)); }
  [[nodiscard]] Value extra() const { return fields[extra_field]; }
  [[nodiscard]] std::size_t count() const { return number(count_field); }
  // An `equal?` table hashes only the start of a long key, until many keys start alike.
  [[nodiscard]] bool hashes_whole_keys() const { return number(whole_keys_field) != 0; }
  void start_hashing_whole_keys();
  // The number of the last entry, which is never a gap.
  [[nodiscard]] EntryNumber last() const { return static_cast<EntryNumber>(number(last_field)); }

  HashEntry& operator[](EntryNumber entry) const {
    return reinterpret_cast<HashEntry*>(vector_items(fields[entries_field]))[entry - 1];
  }
  [[nodiscard]] bool has_entry(std::size_t entry) const {
    return entry - 1 < last() && (*this)[entry].key != unassigned;
  }

  // The first entry from this one on that is not a gap. There must be one.
  [[nodiscard]] EntryNumber skip_gaps(EntryNumber entry) const {
    while ((*this)[entry].key == unassigned) {
      HashEntry& gap = (*this)[entry];
      const HashEntry& following = (*this)[gap.next];
      if (following.key == unassigned) gap.next = following.next;
      entry = gap.next;
    }
    return entry;
  }

  // The first entry on the hash's chain that `matches`.
  template <class Matches>
  [[nodiscard]] SCM2CPP_INLINE EntryNumber find(Hash hash, Matches matches) const {
    return find_from(bucket(hash), matches);
  }
  template <class Matches>
  [[nodiscard]] SCM2CPP_INLINE EntryNumber find_from(EntryNumber entry, Matches matches) const {
    while (entry != no_entry && !matches((*this)[entry])) entry = (*this)[entry].next;
    return entry;
  }

  // Must be called before a search for a key that is hashed by its address.
  void follow_moved_keys() {
    if (SCM2CPP_UNLIKELY(number(collections_field) != heap().collections)) rehash_moved_keys();
  }

  SCM2CPP_INLINE void add(Hash hash, bool is_by_address, Value key, Value value) {
    if (SCM2CPP_UNLIKELY(last() == capacity())) make_room();
    const EntryNumber entry = last() + 1;
    set_number(last_field, entry);
    set_number(count_field, count() + 1);
    HashEntry& added = (*this)[entry];
    added = {Value{}, Value{}, 0, is_by_address, hash, bucket(hash)};
    bucket(hash) = entry;
    store(added.key, key);
    store(added.value, value);
    if (is_by_address) note_address_key(entry);
  }
  void remove(EntryNumber entry);
  void clear();

 private:
  enum Field {
    equivalence_field,
    whole_keys_field,
    extra_field,
    entries_field,
    buckets_field,  // A u32vector, whose length is the capacity, a power of two.
    count_field,
    last_field,
    first_address_field,  // No earlier entry is hashed by address.
    first_young_field,    // No earlier entry had a young address when it was hashed.
    collections_field,    // The count of collections when the addresses were last right.
    field_count
  };
  static constexpr std::size_t never = hash_mask;

  [[nodiscard]] std::size_t number(Field field) const { return Word(fields[field]) >> tag_bits; }
  void set_number(Field field, std::size_t number) { fields[field] = Value(number << tag_bits); }

  [[nodiscard]] std::size_t capacity() const {
    return length_of(fields[buckets_field]) / sizeof(EntryNumber);
  }
  [[nodiscard]] EntryNumber& bucket(Hash hash) const {
    return reinterpret_cast<EntryNumber*>(bytes_of(fields[buckets_field]))[hash & (capacity() - 1)];
  }

  void note_address_key(EntryNumber entry) {
    if (entry < number(first_address_field)) set_number(first_address_field, entry);
    if (entry < number(first_young_field) && is_young(Word((*this)[entry].key))) {
      set_number(first_young_field, entry);
    }
  }

  void link(EntryNumber entry);
  void unlink(EntryNumber entry);
  void rehash_moved_keys();
  void make_room();
  void rebuild(const HashTable& source, std::size_t new_capacity);

  Value* fields;
};

}  // namespace scm2cpp
