#include "primitives/printer/atoms.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <type_traits>

#include "core/objects/records.hpp"
#include "core/objects/symbols.hpp"
#include "core/objects/utf8.hpp"
#include "primitives/numbers/formatting.hpp"
#include "primitives/numbers/number.hpp"
#include "primitives/support/syntax_hook.hpp"
#include "scm2cpp/calls.hpp"

namespace scm2cpp {
namespace {

// ---- Characters and strings. ----

// Controls, unusual spaces, and the marks that change the direction or joining of text.
bool is_invisible(char32_t code) {
  const auto is_in = [code](char32_t first, char32_t last) {
    return code >= first && code <= last;
  };
  if (code < 0x1680) return code < 0x20 || is_in(0x7F, 0xA0) || code == 0xAD;
  return code == 0x1680 || is_in(0x2000, 0x200F) || is_in(0x2028, 0x202F) ||
         is_in(0x205F, 0x206F) || code == 0x3000 || code == 0xFEFF || (code & 0xFFFE) == 0xFFFE;
}

const char* character_name(char32_t code) {
  switch (code) {
    case 0x00: return "null";
    case 0x07: return "alarm";
    case 0x08: return "backspace";
    case 0x09: return "tab";
    case 0x0A: return "newline";
    case 0x0D: return "return";
    case 0x1B: return "escape";
    case 0x20: return "space";
    case 0x7F: return "delete";
    default: return nullptr;
  }
}

void write_character(OutputPort& port, char32_t code) {
  port.put("#\\");
  if (const char* const name = character_name(code)) return port.put(name);
  if (!is_invisible(code)) return port.put_character(code);
  port.put('x');
  print_integer(port, code, 16);
}

// One character of a string, or of a symbol between bars.
void write_escaped(OutputPort& port, char32_t code, char32_t delimiter) {
  switch (code) {
    case U'\a': return port.put("\\a");
    case U'\b': return port.put("\\b");
    case U'\t': return port.put("\\t");
    case U'\n': return port.put("\\n");
    case U'\r': return port.put("\\r");
    default: break;
  }
  if (code == delimiter || code == U'\\') port.put('\\');
  if (!is_invisible(code)) return port.put_character(code);
  port.put("\\x");
  print_integer(port, code, 16);
  port.put(';');
}

void print_string(OutputPort& port, Value string, Quoting quoting, std::size_t limit) {
  const std::size_t length = std::min(length_of(string), limit);
  if (quoting == Quoting::none) return port.put_string(string, 0, length);
  port.put('"');
  for (std::size_t i = 0; i < length; ++i) write_escaped(port, string_at(string, i), U'"');
  port.put('"');
}

// ---- Symbols. ----

bool is_identifier_character(char byte) {
  if ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') return true;
  constexpr std::string_view others = "-0123456789!$%&*/:<=>?^_~+.@#";
  return others.find(byte) != std::string_view::npos;
}

bool starts_without_case(std::string_view name, std::string_view lower_case) {
  return name.size() >= lower_case.size() &&
         std::equal(lower_case.begin(), lower_case.end(), name.begin(),
                    [](char wanted, char found) { return wanted == (found | 0x20); });
}

// Whether any reader might take a name of identifier characters for a number or a dot.
bool starts_like_a_number(std::string_view name) {
  if (name[0] == '+' || name[0] == '-') {
    name.remove_prefix(1);
    if (name.empty()) return false;
    if (name == "i" || name == "I") return true;
    if (starts_without_case(name, "inf.0") || starts_without_case(name, "nan.0")) return true;
  }
  if (name[0] == '.') name.remove_prefix(1);
  return name.empty() || (name[0] >= '0' && name[0] <= '9');
}

bool needs_bars(std::string_view name) {
  return name.empty() || name[0] == '#' ||
         !std::all_of(name.begin(), name.end(), is_identifier_character) ||
         starts_like_a_number(name);
}

void print_symbol(OutputPort& port, Value symbol, Quoting quoting) {
  std::string_view name = symbol_name(symbol);
  if (quoting == Quoting::none || !needs_bars(name)) return port.put(name);
  port.put('|');
  for (; !name.empty(); name.remove_prefix(sequence_size(name[0]))) {
    write_escaped(port, first_character(name), U'|');
  }
  port.put('|');
}

// ---- Bytevectors and their kin. ----

template <class Element>
void print_elements(OutputPort& port, Value vector, std::string_view opening, std::size_t limit) {
  port.put(opening);
  const std::size_t count = std::min(length_of(vector) / sizeof(Element), limit);
  for (std::size_t i = 0; i < count; ++i) {
    if (i > 0) port.put(' ');
    Element element;
    std::memcpy(&element, bytes_of(vector) + i * sizeof element, sizeof element);
    if constexpr (std::is_floating_point_v<Element>) {
      port.put(flonum_to_text(element));
    } else if constexpr (std::is_signed_v<Element>) {
      port.put(number_to_text(make_integer(element)));
    } else {
      print_integer(port, element);
    }
  }
  port.put(')');
}

// ---- Values that cannot be read back. ----

void print_opaque(OutputPort& port, std::string_view type, std::string_view name = {}) {
  port.put("#<");
  port.put(type);
  if (!name.empty()) port.put(' ');
  port.put(name);
  port.put('>');
}

void print_procedure(OutputPort& port, Value procedure) {
  const Origin* const origin = procedure_info(procedure).origin;
  print_opaque(port, "procedure", origin != nullptr && origin->name != nullptr ? origin->name : "");
}

void print_native(OutputPort& port, Value object) {
  const Native* const native = native_of(object);
  const bool is_port = native->type == &input_port_type || native->type == &output_port_type;
  print_opaque(port, native->type->name, is_port ? static_cast<const Port*>(native)->name() : "");
}

void print_fieldless_record(OutputPort& port, Value record) {
  const bool is_type = is_record_type(record);
  port.put(is_type ? "#<record-type " : "#<");
  print_record_type_name(port, is_type ? key_of_record_type(record) : record_key(record));
  port.put('>');
}

void print_object(OutputPort& port, Value object, std::size_t limit) {
  switch (header_kind(header_of(object))) {
    case Kind::bytevector: return print_elements<std::uint8_t>(port, object, "#u8(", limit);
    case Kind::s8vector: return print_elements<std::int8_t>(port, object, "#s8(", limit);
    case Kind::u16vector: return print_elements<std::uint16_t>(port, object, "#u16(", limit);
    case Kind::s16vector: return print_elements<std::int16_t>(port, object, "#s16(", limit);
    case Kind::u32vector: return print_elements<std::uint32_t>(port, object, "#u32(", limit);
    case Kind::s32vector: return print_elements<std::int32_t>(port, object, "#s32(", limit);
    case Kind::u64vector: return print_elements<std::uint64_t>(port, object, "#u64(", limit);
    case Kind::s64vector: return print_elements<std::int64_t>(port, object, "#s64(", limit);
    case Kind::f32vector: return print_elements<float>(port, object, "#f32(", limit);
    case Kind::f64vector: return print_elements<double>(port, object, "#f64(", limit);
    case Kind::record: return print_fieldless_record(port, object);
    case Kind::native: return print_native(port, object);
    case Kind::hash_table: return print_opaque(port, "hash-table");
    case Kind::values: return print_opaque(port, "values");
    default: return print_opaque(port, "object");
  }
}

const char* constant_text(Value constant) {
  switch (Word(constant)) {
    case Word(false_value): return "#f";
    case Word(true_value): return "#t";
    case Word(empty_list): return "()";
    case Word(void_value): return "#<void>";
    case Word(eof_value): return "#<eof>";
    default: return is_identifier(constant) ? "#<identifier>" : "#<unassigned>";
  }
}

}  // namespace

void print_integer(OutputPort& port, std::uint64_t number, int radix) {
  std::array<char, 64> digits;
  const char* const end = std::to_chars(digits.begin(), digits.end(), number, radix).ptr;
  port.put({digits.cbegin(), end});
}

void print_record_type_name(OutputPort& port, Value key) {
  const std::string_view name = symbol_name(record_type_name(key));
  const bool has_brackets = name.size() > 2 && name.starts_with('<') && name.ends_with('>');
  port.put(has_brackets ? name.substr(1, name.size() - 2) : name);
}

void print_atom(OutputPort& port, Value value, Quoting quoting, std::size_t limit) {
  if (is_string(value)) return print_string(port, value, quoting, limit);
  if (is_symbol(value)) return print_symbol(port, value, quoting);
  if (is_number(value)) return port.put(number_to_text(value));
  if (is_procedure(value)) return print_procedure(port, value);
  if (is_object(value)) return print_object(port, value, limit);
  if (is_vector(value)) return port.put("#()");
  if (!is_char(value)) return port.put(constant_text(value));
  if (quoting == Quoting::none) return port.put_character(char_value(value));
  write_character(port, char_value(value));
}

}  // namespace scm2cpp
