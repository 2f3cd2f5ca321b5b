// The operations of the transpiler's IR on numbers; see transpiler/cps/operations.def.
#pragma once

#include "scm2cpp/detours.hpp"
#include "scm2cpp/failures.hpp"

namespace scm2cpp::operations {

using Tagged = std::int64_t;  // A fixnum with its tag, which is its value times eight.

// ---- Fixnums, where the result is known to be one. ----

SCM2CPP_INLINE Value fixnum_add(Value left, Value right) { return Value(Word(left) + Word(right)); }
SCM2CPP_INLINE Value fixnum_subtract(Value left, Value right) {
  return Value(Word(left) - Word(right));
}
SCM2CPP_INLINE Value fixnum_multiply(Value left, Value right) {
  return Value(Word(left) * Word(fixnum_value(right)));
}
SCM2CPP_INLINE Value fixnum_quotient(Value left, Value right) {
  return make_fixnum(Tagged(left) / Tagged(right));
}
SCM2CPP_INLINE Value fixnum_remainder(Value left, Value right) {
  return Value(Tagged(left) % Tagged(right));
}
SCM2CPP_INLINE Value fixnum_modulo(Value left, Value right) {
  if (__builtin_constant_p(right) && Tagged(right) > 0 && (Word(right) & (Word(right) - 1)) == 0) {
    return Value(Word(left) & (Word(right) - 1));
  }
  const Tagged rest = Tagged(left) % Tagged(right);
  return Value(rest != 0 && (rest ^ Tagged(right)) < 0 ? rest + Tagged(right) : rest);
}
SCM2CPP_INLINE Value fixnum_and(Value left, Value right) { return Value(Word(left) & Word(right)); }
SCM2CPP_INLINE Value fixnum_or(Value left, Value right) { return Value(Word(left) | Word(right)); }
SCM2CPP_INLINE Value fixnum_xor(Value left, Value right) { return Value(Word(left) ^ Word(right)); }
SCM2CPP_INLINE Value fixnum_shift(Value number, Value count) {
  const std::int64_t places = fixnum_value(count);
  if (places >= 0) return Value(Word(number) << (places & 63));
  return Value(Word(Tagged(number) >> (places < -63 ? 63 : -places)) & ~tag_mask);
}
SCM2CPP_INLINE Value fixnum_negate(Value number) { return Value(-Word(number)); }
SCM2CPP_INLINE Value fixnum_abs(Value number) {
  return Tagged(number) < 0 ? fixnum_negate(number) : number;
}
SCM2CPP_INLINE bool fixnum_less(Value left, Value right) { return Tagged(left) < Tagged(right); }
SCM2CPP_INLINE bool fixnum_less_or_equal(Value left, Value right) {
  return Tagged(left) <= Tagged(right);
}
SCM2CPP_INLINE Value fixnum_min_of(Value left, Value right) {
  return fixnum_less(right, left) ? right : left;
}
SCM2CPP_INLINE Value fixnum_max_of(Value left, Value right) {
  return fixnum_less(left, right) ? right : left;
}
SCM2CPP_INLINE bool fixnum_is_odd(Value number) {
  return (Word(number) & Word(make_fixnum(1))) != 0;
}
SCM2CPP_INLINE bool fixnum_is_even(Value number) { return !fixnum_is_odd(number); }
SCM2CPP_INLINE double fixnum_to_double(Value number) {
  return static_cast<double>(fixnum_value(number));
}

// ---- Flonums. ----

[[gnu::pure]] double real_to_double_slowly(Value real);
SCM2CPP_INLINE double real_to_double(Value real) {
  if (SCM2CPP_LIKELY(is_small_flonum(real))) return small_flonum_value(real);
  return is_fixnum(real) ? fixnum_to_double(real) : real_to_double_slowly(real);
}

SCM2CPP_INLINE double flonum_add(double left, double right) { return left + right; }
SCM2CPP_INLINE double flonum_subtract(double left, double right) { return left - right; }
SCM2CPP_INLINE double flonum_multiply(double left, double right) { return unfused(left * right); }
SCM2CPP_INLINE double flonum_divide(double left, double right) { return left / right; }
SCM2CPP_INLINE double flonum_negate(double number) { return with_other_sign(number); }
SCM2CPP_INLINE double flonum_abs(double number) { return __builtin_fabs(number); }
// These two give a NaN if either operand is one.
SCM2CPP_INLINE double flonum_min_of(double left, double right) {
  hide_origins(left, right);
  return compare_flonums<Relation::less>(right, left) || __builtin_isnan(right) != 0 ? right : left;
}
SCM2CPP_INLINE double flonum_max_of(double left, double right) {
  hide_origins(left, right);
  return compare_flonums<Relation::less>(left, right) || __builtin_isnan(right) != 0 ? right : left;
}
SCM2CPP_INLINE double flonum_sin(double number) { return __builtin_sin(number); }
SCM2CPP_INLINE double flonum_cos(double number) { return __builtin_cos(number); }
SCM2CPP_INLINE double flonum_atan(double number) { return __builtin_atan(number); }
SCM2CPP_INLINE double flonum_exp(double number) { return __builtin_exp(number); }
SCM2CPP_INLINE double flonum_floor(double number) { return __builtin_floor(number); }
SCM2CPP_INLINE double flonum_truncate(double number) { return __builtin_trunc(number); }
SCM2CPP_INLINE bool flonum_equal(double left, double right) {
  return compare_flonums<Relation::equal>(left, right);
}
SCM2CPP_INLINE bool flonum_less(double left, double right) {
  return compare_flonums<Relation::less>(left, right);
}
SCM2CPP_INLINE bool flonum_less_or_equal(double left, double right) {
  return compare_flonums<Relation::less_or_equal>(left, right);
}

// ---- Any numbers: fixnums in line, and the others out of line. ----

// Which operand is known to be a fixnum.
enum class Known : std::uint8_t { neither, left, right, both };

template <Known Fixnum>
SCM2CPP_INLINE bool are_fixnums(Value left, Value right) {
  if constexpr (Fixnum == Known::both) return true;
  if constexpr (Fixnum == Known::left) return (Word(right) & tag_mask) == 0;
  if constexpr (Fixnum == Known::right) return (Word(left) & tag_mask) == 0;
  return ((Word(left) | Word(right)) & tag_mask) == 0;
}

SCM2CPP_INLINE bool are_small_flonums(Value left, Value right) {
  return is_small_flonum(left) && is_small_flonum(right);
}

Value add_slowly(Value left, Value right, Value* sp, const Site& site);
Value subtract_slowly(Value left, Value right, Value* sp, const Site& site);
Value multiply_slowly(Value left, Value right, Value* sp, const Site& site);
Value divide_slowly(Value left, Value right, Value* sp, const Site& site);
bool equal_slowly(Value left, Value right, Value* sp, const Site& site);
bool less_slowly(Value left, Value right, Value* sp, const Site& site);
bool less_or_equal_slowly(Value left, Value right, Value* sp, const Site& site);

// A detour that is taken costs more than a call, and two operands of unknown type may be flonums
// every time. So with such operands, arithmetic makes a plain call to its slow path, and a
// comparison handles two flonums in line.
#define SCM2CPP_GENERIC_ARITHMETIC(name, overflows, operand)                             \
  template <Known Fixnum = Known::neither>                                               \
  SCM2CPP_INLINE Value name(Value left, Value right, Value* sp, const Site& site) {      \
    Tagged result;                                                                       \
    if (SCM2CPP_LIKELY(are_fixnums<Fixnum>(left, right)) &&                              \
        SCM2CPP_LIKELY(!overflows(Tagged(left), operand, &result))) {                    \
      return Value(result);                                                              \
    }                                                                                    \
    if constexpr (Fixnum == Known::neither) return name##_slowly(left, right, sp, site); \
    return detour(name##_slowly, left, right, sp, site);                                 \
  }
SCM2CPP_GENERIC_ARITHMETIC(add, __builtin_add_overflow, Tagged(right))
SCM2CPP_GENERIC_ARITHMETIC(subtract, __builtin_sub_overflow, Tagged(right))
SCM2CPP_GENERIC_ARITHMETIC(multiply, __builtin_mul_overflow, fixnum_value(right))

template <Known Fixnum = Known::neither>
SCM2CPP_INLINE Value divide(Value left, Value right, Value* sp, const Site& site) {
  return divide_slowly(left, right, sp, site);
}

#define SCM2CPP_GENERIC_COMPARISON(name, relation)                                 \
  template <Known Fixnum = Known::neither>                                         \
  SCM2CPP_INLINE bool name(Value left, Value right, Value* sp, const Site& site) { \
    if (SCM2CPP_LIKELY(are_fixnums<Fixnum>(left, right))) {                        \
      return Tagged(left) relation Tagged(right);                                  \
    }                                                                              \
    if constexpr (Fixnum == Known::neither) {                                      \
      if (are_small_flonums(left, right)) {                                        \
        return small_flonum_value(left) relation small_flonum_value(right);        \
      }                                                                            \
    }                                                                              \
    return detour(name##_slowly, left, right, sp, site);                           \
  }
SCM2CPP_GENERIC_COMPARISON(equal, ==)
SCM2CPP_GENERIC_COMPARISON(less, <)
SCM2CPP_GENERIC_COMPARISON(less_or_equal, <=)

// ---- Numbers that are probably flonums. ----

// If `other` has the flonum tag, the number is `raw`. Otherwise it is `other`. A chain of flonum
// operations thus stays in floating-point registers, and its tests are off the critical path.
struct Mixed {
  Value other;
  double raw;
};

SCM2CPP_INLINE Mixed double_to_mixed(double number) { return {Value(Tag::flonum), number}; }
SCM2CPP_INLINE Mixed value_to_mixed(Value value) { return {value, small_flonum_value(value)}; }
SCM2CPP_INLINE bool is_raw(Mixed number) { return SCM2CPP_LIKELY(is_small_flonum(number.other)); }
SCM2CPP_INLINE Value mixed_to_value(Mixed number) {
  return is_raw(number) ? make_flonum(number.raw) : number.other;
}
SCM2CPP_INLINE double mixed_to_double(Mixed flonum) {
  return is_raw(flonum) ? flonum.raw : raw_double(fields_of(flonum.other)[0]);
}

// With a flonum and a fixnum, the fixnum is converted if `converts` holds. It does not for an exact
// zero in a division, nor in a comparison for a fixnum that a double cannot hold exactly.
#define SCM2CPP_MIXED(Result, name, wrap, converts)                                          \
  Result mixed_##name##_slowly(Mixed left, Mixed right, Value* sp, const Site& site);        \
  template <Known Fixnum = Known::neither>                                                   \
  SCM2CPP_INLINE Result mixed_##name(Mixed left, Mixed right, Value* sp, const Site& site) { \
    if constexpr (Fixnum == Known::neither) {                                                \
      if (is_raw(left) && is_raw(right)) return wrap(flonum_##name(left.raw, right.raw));    \
    } else if constexpr (Fixnum == Known::left) {                                            \
      [[maybe_unused]] const Value exact = left.other;                                       \
      if (is_raw(right) && (converts)) {                                                     \
        return wrap(flonum_##name(fixnum_to_double(left.other), right.raw));                 \
      }                                                                                      \
    } else {                                                                                 \
      [[maybe_unused]] const Value exact = right.other;                                      \
      if (is_raw(left) && (converts)) {                                                      \
        return wrap(flonum_##name(left.raw, fixnum_to_double(right.other)));                 \
      }                                                                                      \
    }                                                                                        \
    return mixed_##name##_slowly(left, right, sp, site);                                     \
  }

SCM2CPP_INLINE bool is_double_exactly(Value fixnum) {
  constexpr std::int64_t limit = std::int64_t{1} << 53;
  return fixnum_value(fixnum) >= -limit && fixnum_value(fixnum) <= limit;
}

SCM2CPP_MIXED(Mixed, add, double_to_mixed, true)
SCM2CPP_MIXED(Mixed, subtract, double_to_mixed, true)
SCM2CPP_MIXED(Mixed, multiply, double_to_mixed, true)
SCM2CPP_MIXED(Mixed, divide, double_to_mixed, exact != make_fixnum(0))
SCM2CPP_MIXED(bool, equal, bool, is_double_exactly(exact))
SCM2CPP_MIXED(bool, less, bool, is_double_exactly(exact))
SCM2CPP_MIXED(bool, less_or_equal, bool, is_double_exactly(exact))

Mixed mixed_negate_slowly(Mixed number, Value* sp, const Site& site);
Mixed mixed_abs_slowly(Mixed number, Value* sp, const Site& site);
Mixed mixed_sqrt_slowly(Mixed number, Value* sp, const Site& site);

SCM2CPP_INLINE Mixed mixed_negate(Mixed number, Value* sp, const Site& site) {
  return is_raw(number) ? double_to_mixed(flonum_negate(number.raw))
                        : mixed_negate_slowly(number, sp, site);
}
SCM2CPP_INLINE Mixed mixed_abs(Mixed number, Value* sp, const Site& site) {
  return is_raw(number) ? double_to_mixed(flonum_abs(number.raw))
                        : mixed_abs_slowly(number, sp, site);
}
SCM2CPP_INLINE Mixed mixed_sqrt(Mixed number, Value* sp, const Site& site) {
  if (is_raw(number) && SCM2CPP_LIKELY(number.raw >= 0))
    return double_to_mixed(__builtin_sqrt(number.raw));
  return mixed_sqrt_slowly(number, sp, site);
}

#undef SCM2CPP_GENERIC_ARITHMETIC
#undef SCM2CPP_GENERIC_COMPARISON
#undef SCM2CPP_MIXED

}  // namespace scm2cpp::operations
