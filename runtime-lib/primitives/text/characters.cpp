// The procedures on characters and symbols that need no Unicode tables.
#include "core/objects/symbols.hpp"
#include "primitives/text/comparisons.hpp"
#include "primitives/text/strings.hpp"

namespace scm2cpp::primitives {
namespace {

int compare_characters(Value left, Value right) {
  return static_cast<int>(char_value(left)) - static_cast<int>(char_value(right));
}

}  // namespace

Value char_p(Value value) { return make_boolean(is_char(value)); }
Value char_to_integer(Value character) { return make_fixnum(expect_char(character)); }

Value integer_to_char(Value code) {
  expect(is_fixnum(code) && is_scalar_value(fixnum_value(code)), code, "a Unicode scalar value");
  return make_char(static_cast<char32_t>(fixnum_value(code)));
}

SCM2CPP_DEFINE_COMPARISONS(chars, expect_char, compare_characters)

Value symbol_p(Value value) { return make_boolean(is_symbol(value)); }

Value symbols_equal(Arguments symbols) {
  bool same = true;
  for (const Value symbol : symbols) same &= expect_symbol(symbol) == symbols[0];
  return make_boolean(same);
}

Value symbol_to_string(Value symbol) {
  return string_from_utf8(symbol_name(expect_symbol(symbol)));
}

Value string_to_symbol(Value string) { return intern(utf8_view(expect_string(string))); }

}  // namespace scm2cpp::primitives
