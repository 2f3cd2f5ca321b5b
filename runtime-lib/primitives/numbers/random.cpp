// Pseudo-random numbers, by Blackman and Vigna's xoshiro256** algorithm. Its state is four words
// that a Scheme program can save and restore, and its output is the same on every machine.
#include <algorithm>
#include <bit>

#include "platform/entropy.hpp"
#include "primitives/numbers/bignum.hpp"
#include "primitives/numbers/checks.hpp"
#include "primitives/numbers/integers.hpp"

namespace scm2cpp::primitives {
namespace {

using RandomState = std::span<Limb, 4>;

RandomState expect_random_state(Value state) {
  constexpr Value header = make_header(Kind::u64vector, RandomState::extent * sizeof(Limb));
  expect(is_object(state) && header_of(state) == header, state, "the state of a random source");
  return RandomState(reinterpret_cast<Limb*>(bytes_of(state)), RandomState::extent);
}

Limb next_random_limb(RandomState state) {
  const Limb a = state[0];
  const Limb b = state[1];
  const Limb c = state[2] ^ a;
  const Limb d = state[3] ^ b;
  state[0] = a ^ d;
  state[1] = b ^ c;
  state[2] = c ^ (b << 17);
  state[3] = std::rotl(d, 45);
  return std::rotl(b * 5, 7) * 9;
}

// A step of SplitMix64: a one-to-one function in which each bit affects all the others.
Limb scramble_seed(Limb word) {
  word += 0x9E3779B97F4A7C15;
  word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9;
  word = (word ^ (word >> 27)) * 0x94D049BB133111EB;
  return word ^ (word >> 31);
}

void absorb_seed(RandomState state, Limb word) {
  for (Limb& part : state) word = part = scramble_seed(part ^ word);
}

// Lemire's method: the high half of a product, unless the low half shows that it would be biased.
Limb random_limb_below(RandomState state, Limb limit) {
  for (;;) {
    const DoubleLimb product = DoubleLimb{next_random_limb(state)} * limit;
    const auto low = static_cast<Limb>(product);
    if (low >= limit || low >= -limit % limit) return static_cast<Limb>(product >> limb_bits);
  }
}

// Draws as many bits as the limit has, until they are below it.
Value random_bignum_below(RandomState state, const IntegerView& limit) {
  const IntegerBuilder result(limit.size());
  const mp_size_t top = limit.size() - 1;
  do {
    std::generate_n(result.limbs(), limit.size(), [&] { return next_random_limb(state); });
    result.limbs()[top] >>= std::countl_zero(limit.limbs()[top]);
  } while (mpn_cmp(result.limbs(), limit.limbs(), limit.size()) >= 0);
  return result.finish(false);
}

}  // namespace

Value random_seed(Value state, Value first, Value second) {
  const RandomState words = expect_random_state(state);
  std::ranges::fill(words, 0);
  for (const Value seed : {first, second}) {
    const IntegerView view(expect_exact_integer(seed));
    absorb_seed(words, static_cast<Limb>(view.size()));
    std::for_each_n(view.limbs(), view.size(), [&](Limb limb) { absorb_seed(words, limb); });
  }
  return void_value;
}

Value random_randomize(Value state) {
  const RandomState words = expect_random_state(state);
  if (!fill_with_entropy(std::as_writable_bytes(words))) {
    raise_error(ErrorKind::resource, "the system has no source of random numbers");
  }
  return void_value;
}

Value random_integer(Value state, Value limit) {
  const RandomState words = expect_random_state(state);
  expect(is_exact_integer(limit) && integers::sign(limit) > 0, limit, "a positive exact integer");
  if (!is_fixnum(limit)) return random_bignum_below(words, IntegerView(limit));
  return make_unsigned_integer(random_limb_below(words, magnitude_of(fixnum_value(limit))));
}

// An odd multiple of 2^-53, and so never 0 or 1.
Value random_real(Value state) {
  const Limb odd = next_random_limb(expect_random_state(state)) >> 11 | 1;
  return make_flonum(static_cast<double>(odd) * 0x1p-53);
}

}  // namespace scm2cpp::primitives
