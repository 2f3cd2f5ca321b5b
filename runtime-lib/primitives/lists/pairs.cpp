// Pairs, and the compositions of car and cdr.
#include <string_view>

#include "core/control/errors.hpp"

namespace scm2cpp::primitives {
namespace {

// `path` is the letters between the c and the r, which apply from right to left.
SCM2CPP_INLINE Value follow_path(Value start, std::string_view path, const char* expected) {
  Value value = start;
#pragma GCC unroll 4
  for (std::size_t i = 1; i <= path.size(); ++i) {
    expect(is_pair(value), start, expected);
    value = path[path.size() - i] == 'a' ? car_of(value) : cdr_of(value);
  }
  return value;
}

}  // namespace

Value pair_p(Value value) { return make_boolean(is_pair(value)); }
Value null_p(Value value) { return make_boolean(value == empty_list); }
Value cons(Value first, Value rest) { return make_pair(first, rest); }
Value car(Value pair) { return car_of(expect_pair(pair)); }
Value cdr(Value pair) { return cdr_of(expect_pair(pair)); }

Value set_car(Value pair, Value value) {
  store(car_of(expect_pair(pair)), value);
  return void_value;
}

Value set_cdr(Value pair, Value value) {
  store(cdr_of(expect_pair(pair)), value);
  return void_value;
}

#define DEFINE_PATH(path) \
  Value c##path##r(Value pair) { return follow_path(pair, #path, "a pair that has a c" #path "r"); }
#define DEFINE_TWO_MORE(path) \
  DEFINE_PATH(path##aa) DEFINE_PATH(path##ad) DEFINE_PATH(path##da) DEFINE_PATH(path##dd)

DEFINE_TWO_MORE()
DEFINE_TWO_MORE(a)
DEFINE_TWO_MORE(d)
DEFINE_TWO_MORE(aa)
DEFINE_TWO_MORE(ad)
DEFINE_TWO_MORE(da)
DEFINE_TWO_MORE(dd)

#undef DEFINE_TWO_MORE
#undef DEFINE_PATH

}  // namespace scm2cpp::primitives
