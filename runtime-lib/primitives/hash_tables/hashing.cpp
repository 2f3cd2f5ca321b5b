#include "primitives/hash_tables/hashing.hpp"

#include <algorithm>
#include <cstring>

#include "core/memory/identities.hpp"
#include "primitives/numbers/number.hpp"

namespace scm2cpp {
namespace {

class Hasher {
 public:
  SCM2CPP_INLINE void add_word(Word word) {
    state = (state ^ word) * 0xD6E8FEB86659FD93;
    state ^= state >> 32;
  }

  // Objects are padded to whole words, so the last can be read whole and masked.
  SCM2CPP_INLINE void add_bytes(const std::uint8_t* bytes, std::size_t size) {
    add_word(size);
    for (std::size_t done = 0; done < size; done += sizeof(Word)) {
      Word word = 0;
      std::memcpy(&word, bytes + done, sizeof word);
      const std::size_t left = size - done;
      add_word(left < sizeof(Word) ? word & ((Word{1} << 8 * left) - 1) : word);
    }
  }

  SCM2CPP_INLINE void add_string(Value string) {
    if (is_narrow(string)) return add_bytes(narrow_characters(string), length_of(string));
    add_wide_characters({wide_characters(string), length_of(string)});
  }

  // Unfolds the value as a tree until the fuel runs out, so that it ends on cycles, and gives the
  // same code for two that are `equal?`.
  void add_structure(Value value, int depth) {
    for (; is_pair(value) && fuel > 0; value = cdr_of(value)) add_part(car_of(value), depth);
    if (is_vector(value)) {
      add_word(Word(make_header(Kind::vector, vector_size(value))));
      for (std::size_t index = 0; index < vector_size(value) && fuel > 0; ++index) {
        add_part(vector_items(value)[index], depth);
      }
    } else if (!is_pair(value)) {
      add_leaf(value);
    }
  }

  void add_eqv(Value value) {
    if (eqv_looks_inside(value)) return add_word(hash_number(value));
    add_word(is_pointer(value) ? identity_of(value) : Word(value));
  }

  [[nodiscard]] Hash result() const {
    return static_cast<Hash>((state * 0x9E3779B97F4A7C15) >> (64 - hash_bits));
  }

 private:
  static constexpr int deepest = 32;

  // Agrees with add_bytes if no character is wide.
  void add_wide_characters(std::span<const char32_t> characters) {
    add_word(characters.size());
    for (std::size_t done = 0; done < characters.size(); done += sizeof(Word)) {
      Word word = 0;
      for (std::size_t place = 0; place < std::min(sizeof(Word), characters.size() - done);
           ++place) {
        const char32_t code = characters[done + place];
        word |= Word{code & 0xFF} << 8 * place;
        if (code > 0xFF) add_word(code + place);
      }
      add_word(word);
    }
  }

  SCM2CPP_INLINE void add_part(Value part, int depth) {
    --fuel;
    if (!is_pointer(part) && !is_plain_nan(part)) {
      add_word(Word(part));
    } else if (depth < deepest) {
      add_word(Word(tag_of(part)));
      add_structure(part, depth + 1);
    }
  }

  void add_leaf(Value value) {
    if (is_string(value)) return add_string(value);
    if (is_object(value) && header_kind(header_of(value)) >= Kind::bytevector) {
      return add_bytes(bytes_of(value), length_of(value));
    }
    add_eqv(value);
  }

  Word state = 0x9E3779B97F4A7C15;
  int fuel = 1024;
};

}  // namespace

Hash hash_string(Value string) {
  Hasher hasher;
  hasher.add_string(string);
  return hasher.result();
}

Hash hash_for_eqv(Value value) {
  Hasher hasher;
  hasher.add_eqv(value);
  return hasher.result();
}

Hash hash_for_equal(Value value) {
  if (is_string(value)) return hash_string(value);
  Hasher hasher;
  hasher.add_structure(value, 0);
  return hasher.result();
}

}  // namespace scm2cpp
