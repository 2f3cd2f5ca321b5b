// The rows of table/hash_tables.def.
#include "core/control/errors.hpp"
#include "primitives/hash_tables/table.hpp"
#include "primitives/lists/equivalence.hpp"
#include "primitives/text/strings.hpp"

namespace scm2cpp {
namespace {

SCM2CPP_INLINE HashTable expect_hash_table(Value value) {
  return HashTable(expect(has_kind(value, Kind::hash_table), value, "a hash table"));
}

struct KeySearch {
  EntryNumber entry;
  Hash hash;
  bool is_by_address;
};

SCM2CPP_INLINE KeySearch search_by_word(HashTable table, Value key, bool is_by_address) {
  const Hash hash = hash_word(key);
  return {table.find(hash, [=](const HashEntry& entry) { return entry.key == key; }), hash,
          is_by_address};
}

template <bool (*are_same)(Value, Value)>
SCM2CPP_INLINE KeySearch search_by_contents(HashTable table, Value key, Hash hash) {
  const auto matches = [=](const HashEntry& entry) {
    return entry.key == key || (entry.hash == hash && are_same(key, entry.key));
  };
  return {table.find(hash, matches), hash, false};
}

// Whether `object` is a table in which the key can be looked up with no help from Scheme.
SCM2CPP_INLINE bool can_search(Value object, Value key) {
  if (!has_kind(object, Kind::hash_table)) return false;
  const Equivalence equivalence = HashTable(object).equivalence();
  return equivalence <= Equivalence::equal ||
         (equivalence == Equivalence::string && is_string(key));
}

KeySearch search_for_object(HashTable table, Value key) {
  switch (table.equivalence()) {
    case Equivalence::eq: break;
    case Equivalence::eqv:
      if (!eqv_looks_inside(key)) break;
      return search_by_contents<is_eqv>(table, key, hash_for_eqv(key));
    case Equivalence::equal:
      if (!equal_looks_inside(key)) break;
      return search_by_contents<is_equal>(
          table, key, table.hashes_whole_keys() ? hash_for_equal(key) : hash_start_for_equal(key));
    case Equivalence::string:
      return search_by_contents<strings_equal>(table, key, hash_string(key));
    case Equivalence::custom: __builtin_unreachable();
  }
  table.follow_moved_keys();
  return search_by_word(table, key, true);
}

SCM2CPP_INLINE KeySearch search_for_key(HashTable table, Value key) {
  if (is_pointer(key) || is_plain_nan(key) || table.equivalence() > Equivalence::equal)
    return search_for_object(table, key);
  return search_by_word(table, key, false);
}

// Scheme numbers the entries from zero.
Value entry_or_false(EntryNumber entry) {
  return entry == no_entry ? false_value : make_fixnum(entry - 1);
}

std::size_t entry_named_by(Value number) {
  return Word(fixnum_value(expect(is_fixnum(number), number, "an entry's number"))) + 1;
}

SCM2CPP_INLINE EntryNumber expect_entry(HashTable table, Value number) {
  const std::size_t entry = entry_named_by(number);
  if (SCM2CPP_UNLIKELY(!table.has_entry(entry))) {
    raise_error(ErrorKind::assertion, "the hash table was changed while it was in use");
  }
  return static_cast<EntryNumber>(entry);
}

Hash expect_user_hash(Value code) {
  if (is_fixnum(code)) return hash_word(code);
  return hash_for_eqv(expect(is_bignum(code), code, "an exact integer from the hash function"));
}

auto has_hash(Hash hash) {
  return [=](const HashEntry& entry) { return entry.hash == hash; };
}

// Called after an `equal?` table has gained a key with this hash.
void watch_for_like_keys(HashTable table, Hash hash) {
  constexpr std::size_t most_alike = 8;
  std::size_t alike = 0;
  const auto is_too_many = [&](const HashEntry& entry) {
    return entry.hash == hash && ++alike > most_alike;
  };
  if (table.find(hash, is_too_many) != no_entry) table.start_hashing_whole_keys();
}

}  // namespace

namespace primitives {

Value make_hash_table(Value kind, Value extra) {
  const std::size_t kinds = static_cast<std::size_t>(Equivalence::custom) + 1;
  expect(is_fixnum(kind) && Word(fixnum_value(kind)) < kinds, kind, "a kind of hash table");
  return HashTable::make(Equivalence(fixnum_value(kind)), extra);
}

Value is_hash_table(Value value) { return make_boolean(has_kind(value, Kind::hash_table)); }

Value hash_table_kind(Value table) {
  return make_fixnum(static_cast<std::int64_t>(expect_hash_table(table).equivalence()));
}

Value hash_table_extra(Value table) { return expect_hash_table(table).extra(); }
Value hash_table_count(Value table) { return make_size(expect_hash_table(table).count()); }
Value hash_table_copy(Value table, Value extra) { return expect_hash_table(table).copy(extra); }

Value hash_table_clear(Value table) {
  expect_hash_table(table).clear();
  return void_value;
}

// ---- By key. ----

Value hash_table_ref(Value object, Value key, Value otherwise, Value declined) {
  if (!can_search(object, key)) return declined;
  const HashTable table(object);
  const EntryNumber entry = search_for_key(table, key).entry;
  return entry == no_entry ? otherwise : table[entry].value;
}

Value hash_table_set(Value object, Value key, Value value) {
  if (!can_search(object, key)) return false_value;
  HashTable table(object);
  const KeySearch search = search_for_key(table, key);
  if (search.entry == no_entry) {
    table.add(search.hash, search.is_by_address, key, value);
    if ((is_pair(key) || is_vector(key)) && table.equivalence() == Equivalence::equal &&
        !table.hashes_whole_keys()) {
      watch_for_like_keys(table, search.hash);
    }
  } else {
    store(table[search.entry].value, value);
  }
  return true_value;
}

Value hash_table_find(Value object, Value key) {
  if (!can_search(object, key)) return true_value;
  return entry_or_false(search_for_key(HashTable(object), key).entry);
}

// ---- By entry. ----

Value hash_table_next(Value object, Value number) {
  const HashTable table = expect_hash_table(object);
  const std::size_t entry = entry_named_by(number);
  if (entry - 1 >= table.last()) return false_value;
  return entry_or_false(table.skip_gaps(static_cast<EntryNumber>(entry)));
}

Value hash_table_last(Value table) { return entry_or_false(expect_hash_table(table).last()); }

Value hash_table_key(Value object, Value number) {
  const HashTable table = expect_hash_table(object);
  return table[expect_entry(table, number)].key;
}

Value hash_table_value(Value object, Value number) {
  const HashTable table = expect_hash_table(object);
  return table[expect_entry(table, number)].value;
}

Value hash_table_remove(Value object, Value number) {
  HashTable table = expect_hash_table(object);
  table.remove(expect_entry(table, number));
  return void_value;
}

Value hash_table_replace(Value object, Value number, Value key, Value value) {
  const HashTable table = expect_hash_table(object);
  if (!table.has_entry(entry_named_by(number))) return false_value;
  HashEntry& entry = table[static_cast<EntryNumber>(entry_named_by(number))];
  if (entry.key != key) return false_value;
  store(entry.value, value);
  return true_value;
}

// ---- By hash. ----

Value hash_table_first(Value object, Value code) {
  const HashTable table = expect_hash_table(object);
  const Hash hash = expect_user_hash(code);
  return entry_or_false(table.find(hash, has_hash(hash)));
}

Value hash_table_following(Value object, Value number) {
  const HashTable table = expect_hash_table(object);
  const HashEntry& entry = table[expect_entry(table, number)];
  return entry_or_false(table.find_from(entry.next, has_hash(entry.hash)));
}

Value hash_table_add(Value object, Value code, Value key, Value value) {
  HashTable table = expect_hash_table(object);
  expect(table.equivalence() == Equivalence::custom, object, "a table with its own hash function");
  table.add(expect_user_hash(code), false, key, value);
  return void_value;
}

Value eqv_hash(Value value) { return make_fixnum(hash_for_eqv(value)); }
Value equal_hash(Value value) { return make_fixnum(hash_for_equal(value)); }
Value count_parts(Value value) { return make_size(unfolded_size(value)); }
Value string_hash(Value string) { return make_fixnum(hash_string(expect_string(string))); }

}  // namespace primitives
}  // namespace scm2cpp
