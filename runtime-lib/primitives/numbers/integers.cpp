// Each operation tries the cheapest way first: the machine's own arithmetic for operands of a limb
// or two, which is what hashes and random-number generators overflow into, and then GMP.
#include "primitives/numbers/integers.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "primitives/numbers/bignum.hpp"

namespace scm2cpp::integers {
namespace {

bool both_fixnums(Value left, Value right) { return is_fixnum(Value(Word(left) | Word(right))); }

// GMP needs no memory to multiply or divide by a single limb.
void require_memory_for(const IntegerView& longer, const IntegerView& shorter) {
  if (shorter.size() > 1) {
    require_working_memory(static_cast<std::size_t>(longer.size() + shorter.size()));
  }
}

int compare_magnitudes(const IntegerView& left, const IntegerView& right) {
  if (left.size() != right.size()) return left.size() < right.size() ? -1 : 1;
  return mpn_cmp(left.limbs(), right.limbs(), left.size());
}

Value add_magnitudes(const IntegerView& longer, const IntegerView& shorter, bool negative) {
  if (longer.size() <= 1) return make_wide_integer(longer.low() + shorter.low(), negative);
  const IntegerBuilder sum(longer.size() + 1);
  sum.limbs()[longer.size()] =
      mpn_add(sum.limbs(), longer.limbs(), longer.size(), shorter.limbs(), shorter.size());
  return sum.finish(negative);
}

Value subtract_magnitudes(const IntegerView& larger, const IntegerView& smaller, bool negative) {
  if (larger.size() <= 2) return make_wide_integer(larger.low() - smaller.low(), negative);
  const IntegerBuilder difference(larger.size());
  mpn_sub(difference.limbs(), larger.limbs(), larger.size(), smaller.limbs(), smaller.size());
  return difference.finish(negative);
}

// Adds the two, using `right_negative` in place of the right operand's own sign.
Value add_signed(const IntegerView& left, const IntegerView& right, bool right_negative) {
  if (left.negative() == right_negative) {
    return left.size() >= right.size() ? add_magnitudes(left, right, right_negative)
                                       : add_magnitudes(right, left, right_negative);
  }
  return compare_magnitudes(left, right) >= 0 ? subtract_magnitudes(left, right, left.negative())
                                              : subtract_magnitudes(right, left, right_negative);
}

Value multiply_signed(const IntegerView& longer, const IntegerView& shorter) {
  const bool negative = longer.negative() != shorter.negative();
  if (shorter.size() == 0) return zero;
  if (longer.size() == 1) {
    return make_wide_integer(DoubleLimb{longer.limbs()[0]} * shorter.limbs()[0], negative);
  }
  const IntegerBuilder product(longer.size() + shorter.size());
  require_memory_for(longer, shorter);
  if (shorter.size() == 1) {
    product.limbs()[longer.size()] =
        mpn_mul_1(product.limbs(), longer.limbs(), longer.size(), shorter.limbs()[0]);
  } else {
    call_gmp(longer.size() + shorter.size(), [&, out = product.limbs()] {
      if (longer.limbs() == shorter.limbs()) return mpn_sqr(out, longer.limbs(), longer.size());
      mpn_mul(out, longer.limbs(), longer.size(), shorter.limbs(), shorter.size());
    });
  }
  return product.finish(negative);
}

// Stein's algorithm, with no branch in the loop but the one that ends it.
Limb gcd_of_limbs(Limb left, Limb right) {
  if (left == 0 || right == 0) return left | right;
  const int common_twos = std::countr_zero(left | right);
  left >>= std::countr_zero(left);
  right >>= std::countr_zero(right);
  while (left != right) {
    const int twos = std::countr_zero(left - right);
    const Limb smaller = std::min(left, right);
    left = (std::max(left, right) - smaller) >> twos;
    right = smaller;
  }
  return left << common_twos;
}

Value shift_left(const IntegerView& integer, std::uint64_t count) {
  if (integer.size() == 1 && count <= limb_bits) {
    return make_wide_integer(integer.low() << count, integer.negative());
  }
  const auto whole = static_cast<mp_size_t>(count / limb_bits);
  const auto bits = static_cast<unsigned>(count % limb_bits);
  const IntegerBuilder result(whole + integer.size() + 1);
  Limb* const out = std::fill_n(result.limbs(), whole, 0);
  if (bits == 0) {
    *std::copy_n(integer.limbs(), integer.size(), out) = 0;
  } else {
    out[integer.size()] = mpn_lshift(out, integer.limbs(), integer.size(), bits);
  }
  return result.finish(integer.negative());
}

// Shifts the magnitude, so it rounds towards zero.
Value shift_right(const IntegerView& integer, std::uint64_t count) {
  const auto whole = static_cast<mp_size_t>(count / limb_bits);
  const auto bits = static_cast<unsigned>(count % limb_bits);
  if (whole >= integer.size()) return zero;
  if (integer.size() <= 2) return make_wide_integer(integer.low() >> count, integer.negative());
  const mp_size_t size = integer.size() - whole;
  const IntegerBuilder result(size);
  if (bits == 0) {
    std::copy_n(integer.limbs() + whole, size, result.limbs());
  } else {
    mpn_rshift(result.limbs(), integer.limbs() + whole, size, bits);
  }
  return result.finish(integer.negative());
}

std::optional<std::int64_t> small_power(std::int64_t base, std::uint64_t exponent) {
  std::int64_t result = 1;
  for (;;) {
    if ((exponent & 1) != 0 && __builtin_mul_overflow(result, base, &result)) return std::nullopt;
    exponent >>= 1;
    if (exponent == 0) return result;
    if (__builtin_mul_overflow(base, base, &base)) return std::nullopt;
  }
}

double binary_logarithm(mpz_srcptr integer) {
  long exponent = 0;
  const double fraction = mpz_get_d_2exp(&exponent, integer);
  return static_cast<double>(exponent) + std::log2(std::fabs(fraction));
}

}  // namespace

std::int64_t bit_width(Value integer) {
  const IntegerView view(integer);
  if (view.size() == 0) return 0;
  return view.size() * limb_bits - std::countl_zero(view.limbs()[view.size() - 1]);
}

int compare(Value left, Value right) {
  if (both_fixnums(left, right)) {
    return int{fixnum_value(left) > fixnum_value(right)} -
           int{fixnum_value(left) < fixnum_value(right)};
  }
  const IntegerView first(left);
  const IntegerView second(right);
  if (first.negative() != second.negative()) return first.negative() ? -1 : 1;
  const int order = compare_magnitudes(first, second);
  return first.negative() ? -order : order;
}

Value negate(Value integer) { return subtract(zero, integer); }

Value add(Value left, Value right) {
  if (both_fixnums(left, right)) return make_integer(fixnum_value(left) + fixnum_value(right));
  const IntegerView addend(right);
  return add_signed(IntegerView(left), addend, addend.negative());
}

Value subtract(Value left, Value right) {
  if (both_fixnums(left, right)) return make_integer(fixnum_value(left) - fixnum_value(right));
  const IntegerView subtrahend(right);
  return add_signed(IntegerView(left), subtrahend, !subtrahend.negative());
}

Value multiply(Value left, Value right) {
  std::int64_t tagged = 0;
  if (both_fixnums(left, right) &&
      !__builtin_mul_overflow(std::int64_t(left), fixnum_value(right), &tagged)) {
    return Value(tagged);
  }
  if (left == one) return right;
  if (right == one) return left;
  const IntegerView first(left);
  const IntegerView second(right);
  return first.size() >= second.size() ? multiply_signed(first, second)
                                       : multiply_signed(second, first);
}

Division truncate_divide(Value dividend, Value divisor) {
  if (both_fixnums(dividend, divisor)) {
    return {make_integer(fixnum_value(dividend) / fixnum_value(divisor)),
            make_fixnum(fixnum_value(dividend) % fixnum_value(divisor))};
  }
  const IntegerView top(dividend);
  const IntegerView bottom(divisor);
  const bool negative = top.negative() != bottom.negative();
  if (top.size() < bottom.size()) return {zero, dividend};
  if (top.size() <= 2) {
    const DoubleLimb whole = top.low() / bottom.low();
    return {make_wide_integer(whole, negative),
            make_wide_integer(top.low() - whole * bottom.low(), top.negative())};
  }
  const IntegerBuilder whole(top.size() - bottom.size() + 1);
  const IntegerBuilder rest(bottom.size());
  require_memory_for(top, bottom);
  call_gmp(top.size() + bottom.size(), [&, quotient = whole.limbs(), remainder = rest.limbs()] {
    mpn_tdiv_qr(quotient, remainder, 0, top.limbs(), top.size(), bottom.limbs(), bottom.size());
  });
  const Value left_over = rest.finish(top.negative());
  return {whole.finish(negative), left_over};
}

Division floor_divide(Value dividend, Value divisor) {
  const Division truncated = truncate_divide(dividend, divisor);
  if (sign(truncated.remainder) * sign(divisor) >= 0) return truncated;
  return {subtract(truncated.quotient, one), add(truncated.remainder, divisor)};
}

Value quotient(Value dividend, Value divisor) {
  if (divisor == one) return dividend;
  if (is_bignum(dividend) && is_fixnum(divisor) && fixnum_value(divisor) > 0) {
    const Limb small = magnitude_of(fixnum_value(divisor));
    if (std::has_single_bit(small)) {
      return shift_right(IntegerView(dividend), static_cast<Limb>(std::countr_zero(small)));
    }
  }
  return truncate_divide(dividend, divisor).quotient;
}

Value remainder(Value dividend, Value divisor) {
  const IntegerView top(dividend);
  const IntegerView bottom(divisor);
  if (top.size() <= 2 && bottom.size() <= 2) {
    return make_wide_integer(top.low() % bottom.low(), top.negative());
  }
  if (bottom.size() == 1) {
    return make_wide_integer(mpn_mod_1(top.limbs(), top.size(), bottom.limbs()[0]), top.negative());
  }
  return truncate_divide(dividend, divisor).remainder;
}

Value gcd(Value left, Value right) {
  if (left == one || right == one) return one;
  if (both_fixnums(left, right)) {
    return make_unsigned_integer(
        gcd_of_limbs(magnitude_of(fixnum_value(left)), magnitude_of(fixnum_value(right))));
  }
  const MpzView first(left);
  const MpzView second(right);
  mpz_ptr result = scratch_integer(first.size() + second.size());
  call_gmp(first.size() + second.size(), [&] { mpz_gcd(result, first.get(), second.get()); });
  return take_scratch_integer();
}

Value shift(Value integer, std::int64_t count) {
  if (integer == zero || count == 0) return integer;
  if (count > 0) return shift_left(IntegerView(integer), magnitude_of(count));
  if (sign(integer) > 0) return shift_right(IntegerView(integer), magnitude_of(count));
  return subtract(shift_right(IntegerView(add(integer, one)), magnitude_of(count)), one);
}

Value power(Value base, Value exponent) {
  if (exponent == zero || base == one) return one;
  if (base == zero) return zero;
  if (base == make_fixnum(-1)) return is_odd(exponent) ? base : one;
  if (!is_fixnum(exponent)) raise_integer_too_large();
  const Limb count = magnitude_of(fixnum_value(exponent));
  if (base == make_fixnum(2)) return shift(one, fixnum_value(exponent));
  if (is_fixnum(base)) {
    if (const auto small = small_power(fixnum_value(base), count)) return make_integer(*small);
  }
  const MpzView factor(base);
  const double bits = binary_logarithm(factor.get()) * static_cast<double>(count);
  if (bits >= static_cast<double>(max_integer_bits)) raise_integer_too_large();
  // Room for the result is claimed first, so that a lack of it is found before the long work.
  const auto limbs = static_cast<mp_size_t>(bits / limb_bits) + 1;
  IntegerBuilder(limbs).discard();
  mpz_ptr result = scratch_integer(static_cast<std::size_t>(limbs));
  call_gmp(limbs, [&] { mpz_pow_ui(result, factor.get(), count); });
  return take_scratch_integer();
}

Root square_root(Value integer) {
  if (is_fixnum(integer)) {
    const std::int64_t number = fixnum_value(integer);
    auto root = static_cast<std::int64_t>(std::sqrt(static_cast<double>(number)));
    // Converting a large fixnum to a double can round it up to the next square.
    if (root * root > number) --root;
    return {make_fixnum(root), make_fixnum(number - root * root)};
  }
  const IntegerView number(integer);
  const IntegerBuilder root((number.size() + 1) / 2);
  const IntegerBuilder rest(number.size());
  require_memory_for(number, number);
  mp_size_t used = 0;
  call_gmp(number.size(),
           [&] { used = mpn_sqrtrem(root.limbs(), rest.limbs(), number.limbs(), number.size()); });
  std::fill(rest.limbs() + used, rest.limbs() + number.size(), 0);
  const Value left_over = rest.finish(false);
  return {root.finish(false), left_over};
}

std::optional<Value> exact_root(Value integer, std::uint64_t degree) {
  if (integer == zero || integer == one) return integer;
  if (degree >= static_cast<std::uint64_t>(bit_width(integer))) return std::nullopt;
  const MpzView number(integer);
  mpz_ptr root = scratch_integer(number.size());
  bool is_exact = false;
  call_gmp(number.size(), [&] { is_exact = mpz_root(root, number.get(), degree) != 0; });
  if (!is_exact) return std::nullopt;
  return take_scratch_integer();
}

}  // namespace scm2cpp::integers
