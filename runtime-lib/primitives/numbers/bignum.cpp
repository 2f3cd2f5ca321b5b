#include "primitives/numbers/bignum.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "core/control/errors.hpp"

namespace scm2cpp {

struct ScratchInteger {
  ScratchInteger() { mpz_init(integer); }

  mpz_t integer;
};

namespace {

// Below this GMP works on the C++ stack, or within the slack that malloc keeps.
constexpr std::size_t few_limbs = 512;

// GMP's hungriest operation, converting from decimal, needs about nine.
constexpr std::size_t working_limbs_per_limb = 12;

}  // namespace

void raise_integer_too_large() {
  raise_error(ErrorKind::resource,
              "the result is too large: an exact integer has at most 2^32 bits");
}

bool has_working_memory(std::size_t limbs) {
  if (limbs < few_limbs) return true;
  // Volatile, or the compiler would remove the allocation and assume that it succeeded.
  void* const volatile trial = std::malloc(limbs * working_limbs_per_limb * sizeof(Limb));
  const bool available = trial != nullptr;
  std::free(trial);
  return available;
}

void require_working_memory(std::size_t limbs) {
  if (!has_working_memory(limbs)) {
    raise_error(ErrorKind::resource, "out of memory for arithmetic on numbers this large");
  }
}

// GMP takes a temporary of 32 KB or more from malloc, and its recursions are shallow.
void run_on_gmp_stack(StackTask& task) {
  constexpr std::size_t size = 2 * megabyte;
  Value*& bottom = runtime().gmp_stack;
  if (bottom == nullptr) bottom = map_pages(size);
  if (bottom == nullptr) fatal_error({"out of memory for arithmetic on numbers this large"});
  call_on_stack({reinterpret_cast<Word>(bottom), size}, task);
}

char* IntegerBuilder::write_long_digits(char* out, Value bignum, int radix) {
  const MpzView number(bignum);
  require_working_memory(number.size());
  call_gmp(number.size(), [&] { mpz_get_str(out, radix, number.get()); });
  return out + std::strlen(out);
}

mpz_ptr scratch_integer(std::size_t limbs) {
  require_working_memory(limbs);
  return runtime().scratch_integer->integer;
}

Value take_scratch_integer() {
  mpz_ptr integer = runtime().scratch_integer->integer;
  const Value result = copy_integer(integer);
  if (mpz_size(integer) >= few_limbs) mpz_realloc2(integer, limb_bits);
  return result;
}

Value copy_integer(mpz_srcptr integer) {
  const std::size_t size = mpz_size(integer);
  if (size == 0) return make_fixnum(0);
  const IntegerBuilder result(static_cast<mp_size_t>(size));
  std::copy_n(mpz_limbs_read(integer), size, result.limbs());
  return result.finish(mpz_sgn(integer) < 0);
}

}  // namespace scm2cpp
