// How exact integers meet GMP.
//
// Limbs live in the Scheme heap, where GMP's mpn functions read and write them in place: nothing
// moves while a primitive runs. Operations that mpn lacks, or for which it would destroy its
// operands, use mpz functions on read-only views and copy the result.
//
// GMP aborts when malloc fails, and its allocator belongs to the whole process, which may be a C++
// host's. So before GMP needs working memory, we check that the memory is there.
#pragma once

#include <gmp.h>

#include <type_traits>

#include "core/runtime.hpp"
#include "platform/stack_switch.hpp"
#include "primitives/numbers/number.hpp"

namespace scm2cpp {

static_assert(std::is_same_v<mp_limb_t, Limb> && GMP_NAIL_BITS == 0);

__extension__ using DoubleLimb = unsigned __int128;
__extension__ using SignedDoubleLimb = __int128;

// No exact integer is longer than this: 512 MB, or 1.29 billion decimal digits.
inline constexpr std::uint64_t max_integer_bits = std::uint64_t{1} << 32;

[[noreturn]] SCM2CPP_COLD void raise_integer_too_large();

// Whether GMP can get the working memory for any operation whose operands and result come to this
// many limbs. The second form raises if it cannot.
[[nodiscard]] bool has_working_memory(std::size_t limbs);
void require_working_memory(std::size_t limbs);

void run_on_gmp_stack(StackTask& task);

// Makes calls to GMP whose operands and result come to this many limbs. For large ones, GMP puts
// more on the C++ stack than a primitive may, so they get a stack of their own. `work` must not
// raise, and so must not allocate in the Scheme heap.
template <class Work>
SCM2CPP_INLINE void call_gmp(std::size_t limbs, Work work) {
  constexpr std::size_t most_limbs_in_place = 128;
  if (limbs <= most_limbs_in_place) return work();
  struct Job : StackTask {
    Work& work;
  };
  Job job{{[](StackTask& self) { static_cast<Job&>(self).work(); }}, work};
  run_on_gmp_stack(job);
}

// The sign and magnitude of a fixnum or a bignum. Zero has no limbs.
class IntegerView {
 public:
  explicit IntegerView(Value integer) {
    if (is_fixnum(integer)) {
      only_limb = magnitude_of(fixnum_value(integer));
      first = &only_limb;
      count = only_limb != 0 ? 1 : 0;
      minus = fixnum_value(integer) < 0;
    } else {
      first = limbs_of(integer).data();
      count = static_cast<mp_size_t>(limbs_of(integer).size());
      minus = is_negative_bignum(integer);
    }
  }
  IntegerView(const IntegerView&) = delete;
  IntegerView& operator=(const IntegerView&) = delete;

  [[nodiscard]] const Limb* limbs() const { return first; }
  [[nodiscard]] mp_size_t size() const { return count; }
  [[nodiscard]] bool negative() const { return minus; }
  // The lowest two limbs.
  [[nodiscard]] DoubleLimb low() const {
    return count > 1 ? DoubleLimb{first[1]} << limb_bits | first[0] : first[0];
  }
  // Lasts as long as this view does, and must not be written to.
  [[nodiscard]] __mpz_struct mpz() const {
    return {0, static_cast<int>(minus ? -count : count), const_cast<Limb*>(first)};
  }

 private:
  Limb only_limb = 0;
  const Limb* first;
  mp_size_t count;
  bool minus;
};

// An exact integer as an operand of an mpz function.
class MpzView {
 public:
  explicit MpzView(Value integer) : view(integer), number(view.mpz()) {}
  [[nodiscard]] mpz_srcptr get() const { return &number; }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(view.size()); }

 private:
  IntegerView view;
  __mpz_struct number;
};

// Room in the heap for a result whose exact length is not known yet.
class IntegerBuilder {
 public:
  explicit IntegerBuilder(mp_size_t limb_count) : capacity(static_cast<std::size_t>(limb_count)) {
    if (SCM2CPP_UNLIKELY(capacity > max_integer_bits / limb_bits)) raise_integer_too_large();
    words = allocate(1 + capacity);
    words[0] = bignum_header(capacity, false);
  }

  [[nodiscard]] Limb* limbs() const { return reinterpret_cast<Limb*>(words + 1); }

  // Every limb must have been written. The leading zeros that this drops become filler.
  [[nodiscard]] Value finish(bool negative) const {
    std::size_t size = capacity;
    while (size > 1 && limbs()[size - 1] == 0) --size;
    if (size == 1 && limbs()[0] <= Limb{fixnum_max} + (negative ? 1 : 0)) {
      const auto magnitude = static_cast<std::int64_t>(limbs()[0]);
      discard();
      return make_fixnum(negative ? -magnitude : magnitude);
    }
    runtime().write_long_digits = write_long_digits;
    words[0] = bignum_header(size, negative);
    return tag_pointer(words, Tag::object);
  }

  // Gives the room back, if nothing has been allocated since.
  void discard() const {
    if (machine.heap_next == words + 1 + capacity) machine.heap_next = words;
  }

 private:
  static char* write_long_digits(char* out, Value bignum, int radix);

  std::size_t capacity;
  Value* words;
};

[[nodiscard]] inline Value make_wide_integer(DoubleLimb magnitude, bool negative) {
  if (magnitude <= DoubleLimb{fixnum_max}) {
    const auto small = static_cast<std::int64_t>(magnitude);
    return make_fixnum(negative ? -small : small);
  }
  const IntegerBuilder result(2);
  result.limbs()[0] = static_cast<Limb>(magnitude);
  result.limbs()[1] = static_cast<Limb>(magnitude >> limb_bits);
  return result.finish(negative);
}

// Where an mpz function puts a result that is bound for the heap. It is in the Runtime, since
// copying it to the heap may raise. Checks for working memory, as require_working_memory does.
[[nodiscard]] mpz_ptr scratch_integer(std::size_t limbs);
// Copies it to the heap, and frees it if it is large.
[[nodiscard]] Value take_scratch_integer();

[[nodiscard]] Value copy_integer(mpz_srcptr integer);

}  // namespace scm2cpp
