// The out-of-line halves of scm2cpp/arithmetic.hpp.
//
// The transpiler guesses whether an operation sees fixnums or flonums, and puts that case in line.
// Arithmetic here tries the other case first, so that a wrong guess costs no more than a call.

#include "primitives/numbers/exactness.hpp"
#include "scm2cpp/arithmetic.hpp"

namespace scm2cpp::primitives {

Value add(Value, Value);
Value subtract(Value, Value);
Value multiply(Value, Value);
Value divide(Value, Value);
Value numbers_equal(Value, Value);
Value less(Value, Value);
Value less_or_equal(Value, Value);
Value difference(Arguments);
Value absolute_value(Value);
Value sqrt(Value);

}  // namespace scm2cpp::primitives

namespace scm2cpp::operations {
namespace {

using Binary = Value (*)(Value, Value);

template <double (*OnFlonums)(double, double), Binary OnAny>
SCM2CPP_INLINE Value calculate(Value left, Value right, Value* sp, const Site& site) {
  if (are_small_flonums(left, right)) {
    return make_flonum(OnFlonums(small_flonum_value(left), small_flonum_value(right)));
  }
  at(sp, site);
  return OnAny(left, right);
}

template <Binary OnAny>
SCM2CPP_INLINE bool compare(Value left, Value right, Value* sp, const Site& site) {
  at(sp, site);
  return is_true(OnAny(left, right));
}

// A boxed flonum is unboxed, so that what follows is back on the fast path.
Mixed mixed_result(Value number) {
  return is_flonum(number) ? double_to_mixed(flonum_value(number)) : value_to_mixed(number);
}

}  // namespace

double real_to_double_slowly(Value real) { return to_double(real); }

#define SCM2CPP_SLOW_PATHS(Result, MixedResult, name, method, wrap)                         \
  Result name##_slowly(Value left, Value right, Value* sp, const Site& site) {              \
    return method(left, right, sp, site);                                                   \
  }                                                                                         \
  MixedResult mixed_##name##_slowly(Mixed left, Mixed right, Value* sp, const Site& site) { \
    return wrap(name(mixed_to_value(left), mixed_to_value(right), sp, site));               \
  }
SCM2CPP_SLOW_PATHS(Value, Mixed, add, (calculate<flonum_add, primitives::add>), mixed_result)
SCM2CPP_SLOW_PATHS(Value, Mixed, subtract, (calculate<flonum_subtract, primitives::subtract>),
                   mixed_result)
SCM2CPP_SLOW_PATHS(Value, Mixed, multiply, (calculate<flonum_multiply, primitives::multiply>),
                   mixed_result)
SCM2CPP_SLOW_PATHS(Value, Mixed, divide, (calculate<flonum_divide, primitives::divide>),
                   mixed_result)
SCM2CPP_SLOW_PATHS(bool, bool, equal, compare<primitives::numbers_equal>, bool)
SCM2CPP_SLOW_PATHS(bool, bool, less, compare<primitives::less>, bool)
SCM2CPP_SLOW_PATHS(bool, bool, less_or_equal, compare<primitives::less_or_equal>, bool)
#undef SCM2CPP_SLOW_PATHS

Mixed mixed_negate_slowly(Mixed number, Value* sp, const Site& site) {
  at(sp, site);
  return mixed_result(primitives::difference({&number.other, 1}));
}

Mixed mixed_abs_slowly(Mixed number, Value* sp, const Site& site) {
  at(sp, site);
  return mixed_result(primitives::absolute_value(number.other));
}

Mixed mixed_sqrt_slowly(Mixed number, Value* sp, const Site& site) {
  at(sp, site);
  return mixed_result(primitives::sqrt(mixed_to_value(number)));
}

}  // namespace scm2cpp::operations
