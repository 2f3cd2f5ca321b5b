#include "primitives/hash_tables/hashing.hpp"

#include <algorithm>
#include <cstring>
#include <optional>
#include <utility>

#include "core/memory/identities.hpp"
#include "core/runtime.hpp"
#include "primitives/numbers/number.hpp"
#include "primitives/support/scratch.hpp"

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

  // Whether add_structure() may have left something out.
  [[nodiscard]] bool is_partial() const { return fuel <= 0 || was_too_deep; }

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
    } else {
      was_too_deep = true;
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
  bool was_too_deep = false;
};

}  // namespace

// Hashes the whole of a list or vector, of any size and depth. The code of one depends only on the
// codes of its elements, so that of a shared element is worked out once. A shared tail is not.
struct HashingScratch {
  static constexpr std::uint32_t most_parts = UINT32_MAX;

  struct Summary {
    Hash hash;
    std::uint32_t parts;
  };

  // Nothing if the value is circular.
  std::optional<Summary> summarise(Value root) {
    forget();
    const std::optional<Summary> summary = walk(root);
    forget();
    return summary;
  }

 private:
  // An entry of `known_` is this, or else a Summary with its top bit set.
  static constexpr std::size_t unfinished = 1;
  static constexpr std::size_t finished_bit = std::size_t{1} << 63;

  struct Visit {
    Value sequence;
    Value rest;      // Of a list. `absent` once its final cdr has been taken.
    Value landmark;  // An earlier `rest`, which a circular list comes back to.
    std::size_t taken = 0;
    std::size_t parts = 0;
    Word state = 0;

    // `absent` at the end.
    Value take() {
      const std::size_t index = taken++;
      if (is_vector(sequence)) {
        return index < vector_size(sequence) ? vector_items(sequence)[index] : absent;
      }
      if (!is_pair(rest)) return std::exchange(rest, absent);
      if ((index & (index + 1)) == 0) landmark = rest;
      return car_of(std::exchange(rest, cdr_of(rest)));
    }
    void add(Summary element) {
      state = (state + element.hash + 1) * 0xD6E8FEB86659FD93;
      state ^= state >> 32;
      parts = std::min<std::size_t>(parts + element.parts + 1, most_parts);
    }
    [[nodiscard]] Summary summary() const {
      const Word kind = Word(tag_of(sequence));
      return {static_cast<Hash>(((state + kind) * 0x9E3779B97F4A7C15) >> (64 - hash_bits)),
              static_cast<std::uint32_t>(parts)};
    }
  };

  void forget() {
    visits_.reset();
    known_.reset();
  }

  std::optional<Summary> walk(Value root) {
    visits_.push({root, root, absent});
    for (;;) {
      Visit& visit = visits_.top();
      const Value part = visit.take();
      if (is_pair(visit.rest) && visit.rest == visit.landmark) return std::nullopt;
      if (part == absent) {
        const Summary summary = visit.summary();
        const Value sequence = visits_.pop().sequence;
        if (visits_.empty()) return summary;
        known_[sequence] = finished_bit | std::size_t{summary.hash} << 32 | summary.parts;
        visits_.top().add(summary);
      } else if (!is_pair(part) && !is_vector(part)) {
        visit.add({hash_for_equal(part), 0});
      } else if (std::size_t& known = known_[part]; known == 0) {
        known = unfinished;
        visits_.push({part, part, absent});
      } else if (known == unfinished) {
        return std::nullopt;
      } else {
        visit.add({static_cast<Hash>(known >> 32) & hash_mask, static_cast<std::uint32_t>(known)});
      }
    }
  }

  ScratchStack<Visit> visits_;
  AddressTable known_;
};

std::size_t unfolded_size(Value value) {
  if (!is_pair(value) && !is_vector(value)) return 0;
  const auto summary = runtime().hashing_scratch->summarise(value);
  return summary ? summary->parts : HashingScratch::most_parts;
}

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

Hash hash_start_for_equal(Value value) {
  if (is_string(value)) return hash_string(value);
  Hasher hasher;
  hasher.add_structure(value, 0);
  return hasher.result();
}

Hash hash_for_equal(Value value) {
  if (is_string(value)) return hash_string(value);
  Hasher hasher;
  hasher.add_structure(value, 0);
  if (SCM2CPP_LIKELY(!hasher.is_partial())) return hasher.result();
  const auto summary = runtime().hashing_scratch->summarise(value);
  return summary ? summary->hash : hasher.result();
}

}  // namespace scm2cpp
