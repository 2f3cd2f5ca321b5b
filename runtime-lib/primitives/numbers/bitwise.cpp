// Exact integers as strings of bits in two's complement, with endless copies of the sign bit.
#include <bit>
#include <functional>

#include "primitives/numbers/bignum.hpp"
#include "primitives/numbers/checks.hpp"
#include "primitives/numbers/integers.hpp"
#include "primitives/numbers/intermediates.hpp"
#include "primitives/support/ranges.hpp"

namespace scm2cpp::primitives {
namespace {

SignedDoubleLimb signed_low_limbs(const IntegerView& integer) {
  return static_cast<SignedDoubleLimb>(integer.negative() ? -integer.low() : integer.low());
}

Value make_signed_wide_integer(SignedDoubleLimb number) {
  const auto bits = static_cast<DoubleLimb>(number);
  return make_wide_integer(number < 0 ? -bits : bits, number < 0);
}

bool fits_signed_double_limb(const IntegerView& integer) {
  return integer.size() < 2 || (integer.size() == 2 && integer.limbs()[1] >> (limb_bits - 1) == 0);
}

using MpzOperation = void (*)(mpz_ptr, mpz_srcptr, mpz_srcptr);

template <class OnWords>
Value combine_bits(Value left, Value right, MpzOperation on_bignums) {
  if (is_fixnum(left) && is_fixnum(right)) return Value(OnWords{}(Word(left), Word(right)));
  const IntegerView first(left);
  const IntegerView second(expect_exact_integer(right));
  if (fits_signed_double_limb(first) && fits_signed_double_limb(second)) {
    return make_signed_wide_integer(OnWords{}(signed_low_limbs(first), signed_low_limbs(second)));
  }
  on_bignums(scratch_integer(static_cast<std::size_t>(first.size() + second.size())),
             MpzView(left).get(), MpzView(right).get());
  return take_scratch_integer();
}

template <class OnWords>
Value fold_bits(Arguments operands, std::int64_t identity, MpzOperation on_bignums) {
  if (operands.size() == 0) return make_fixnum(identity);
  Value result = expect_exact_integer(operands[0]);
  Intermediates intermediates;
  for (std::size_t i = 1; i < operands.size(); ++i) {
    result = combine_bits<OnWords>(intermediates.drop_all_but(result), operands[i], on_bignums);
  }
  return result;
}

// The integer is not zero.
std::size_t trailing_zeros(Value integer) { return mpn_scan1(IntegerView(integer).limbs(), 0); }

// A fixnum's bits, inverted if it is negative.
Limb bits_unlike_sign(Value fixnum) {
  const std::int64_t number = fixnum_value(fixnum);
  return static_cast<Limb>(number < 0 ? ~number : number);
}

}  // namespace

Value bitwise_and(Arguments operands) { return fold_bits<std::bit_and<>>(operands, -1, mpz_and); }
Value bitwise_ior(Arguments operands) { return fold_bits<std::bit_or<>>(operands, 0, mpz_ior); }
Value bitwise_xor(Arguments operands) { return fold_bits<std::bit_xor<>>(operands, 0, mpz_xor); }

Value arithmetic_shift(Value integer, Value count) {
  expect_exact_integer(integer);
  if (is_fixnum(expect_exact_integer(count))) return integers::shift(integer, fixnum_value(count));
  // A shift by a bignum has the same outcome as one by the largest or smallest fixnum.
  return integers::shift(integer, is_negative_bignum(count) ? fixnum_min : fixnum_max);
}

// For a negative integer this counts the ones of its inverse, which is its magnitude less one.
// Subtracting one clears the magnitude's lowest set bit, and sets the zeros below that.
Value bit_count(Value integer) {
  if (is_fixnum(integer)) return make_fixnum(std::popcount(bits_unlike_sign(integer)));
  const IntegerView view(expect_exact_integer(integer));
  const std::size_t ones = mpn_popcount(view.limbs(), view.size());
  return make_size(view.negative() ? ones - 1 + trailing_zeros(integer) : ones);
}

Value integer_length(Value integer) {
  if (is_fixnum(integer)) return make_size(std::bit_width(bits_unlike_sign(integer)));
  const auto width = static_cast<std::size_t>(integers::bit_width(expect_exact_integer(integer)));
  const bool is_negative_power =
      is_negative_bignum(integer) && trailing_zeros(integer) == width - 1;
  return make_size(is_negative_power ? width - 1 : width);
}

Value first_set_bit(Value integer) {
  if (expect_exact_integer(integer) == integers::zero) return make_fixnum(-1);
  return make_size(trailing_zeros(integer));
}

Value bit_set_p(Value index, Value integer) {
  expect(is_exact_integer(index) && integers::sign(index) >= 0, index,
         "a non-negative exact integer");
  const Limb position = is_fixnum(index) ? magnitude_of(fixnum_value(index)) : max_integer_bits;
  return make_boolean(mpz_tstbit(MpzView(expect_exact_integer(integer)).get(), position) != 0);
}

}  // namespace scm2cpp::primitives
