// A spread of values to give to primitives, and the types of the table's signatures.
#pragma once

#include <cmath>
#include <map>
#include <string_view>
#include <vector>

#include "core/control/conditions.hpp"
#include "core/control/multiple_values.hpp"
#include "core/objects/symbols.hpp"
#include "primitives/lists/lists.hpp"
#include "primitives/numbers/number.hpp"
#include "primitives/ports/port.hpp"
#include "primitives/text/strings.hpp"
#include "primitives/vectors/bytevectors.hpp"

namespace scm2cpp::primitives {
Value make_hash_table(Value kind, Value extra);
}

namespace scm2cpp::samples {

template <Kind Wanted>
bool is_kind(Value value) {
  return has_kind(value, Wanted);
}

inline bool has_type(Value value, std::string_view type) {
  static const std::map<std::string_view, bool (*)(Value)> tests{
      {"any", [](Value) { return true; }},
      {"none", [](Value) { return false; }},
      {"void", [](Value x) { return x == void_value; }},
      {"fixnum", [](Value x) { return is_fixnum(x); }},
      {"flonum", [](Value x) { return is_flonum(x); }},
      {"integer", is_exact_integer},
      {"real", is_real},
      {"number", is_number},
      {"boolean", [](Value x) { return is_boolean(x); }},
      {"char", [](Value x) { return is_char(x); }},
      {"symbol", [](Value x) { return is_symbol(x); }},
      {"pair", [](Value x) { return is_pair(x); }},
      {"list", [](Value x) { return is_pair(x) || x == empty_list; }},
      {"vector", [](Value x) { return is_vector(x); }},
      {"string", [](Value x) { return is_string(x); }},
      {"bytevector", is_kind<Kind::bytevector>},
      {"s8vector", is_kind<Kind::s8vector>},
      {"u16vector", is_kind<Kind::u16vector>},
      {"s16vector", is_kind<Kind::s16vector>},
      {"u32vector", is_kind<Kind::u32vector>},
      {"s32vector", is_kind<Kind::s32vector>},
      {"u64vector", is_kind<Kind::u64vector>},
      {"s64vector", is_kind<Kind::s64vector>},
      {"f32vector", is_kind<Kind::f32vector>},
      {"f64vector", is_kind<Kind::f64vector>},
      {"procedure", [](Value x) { return is_procedure(x); }},
  };
  const std::size_t bar = type.find('|');
  return tests.at(type.substr(0, bar))(value) ||
         (bar != std::string_view::npos && has_type(value, type.substr(bar + 1)));
}

inline Value list(std::initializer_list<Value> items) {
  return list_of({items.begin(), items.size()});
}

inline Value vector(std::initializer_list<Value> items) {
  const Value result = allocate_vector(items.size());
  std::copy(items.begin(), items.end(), vector_items(result));
  return result;
}

inline Value number_of(Kind kind, Value first, Value second) {
  const Value number = allocate_object(kind, 2);
  fields_of(number)[0] = first;
  fields_of(number)[1] = second;
  return number;
}

template <Kind Wanted>
Value numeric_vector() {
  const Value object = allocate_bytes(Wanted, 32);
  std::fill_n(bytes_of(object), 32, 0x81);
  return object;
}

inline Value circular_list() {
  const Value pair = make_pair(make_pair(make_fixnum(5), empty_list), empty_list);
  return cdr_of(pair) = pair;
}

inline Value input_port(Content content) { return make_memory_input_port(content, "1 (é)\n"); }

inline Value closed_port() {
  const Value port = make_memory_output_port(Content::text);
  as_output_port(port)->close();
  return port;
}

inline constexpr ProcedureInfo identity_info{
    [](Value*, Value, Call, Value first, Value, Value) { return first; }, nullptr, exactly(1)};
inline constexpr StaticProcedure identity{identity_info};

using Maker = Value (*)();

// Each call makes a new object, so that no primitive spoils the next one's arguments. No string is
// a path outside the working folder.
inline const std::vector<Maker> makers{
    [] { return make_fixnum(0); },
    [] { return make_fixnum(1); },
    [] { return make_fixnum(2); },
    [] { return make_fixnum(3); },
    [] { return make_fixnum(-1); },
    [] { return make_fixnum(256); },
    [] { return make_fixnum(fixnum_max); },
    [] { return make_fixnum(fixnum_min); },
    [] { return make_integer(INT64_MAX); },
    [] { return make_integer(INT64_MIN); },
    [] { return number_of(Kind::ratio, make_fixnum(-1), make_fixnum(3)); },
    [] { return number_of(Kind::complex, make_fixnum(1), make_fixnum(2)); },
    [] { return number_of(Kind::complex, make_flonum(1), make_flonum(0)); },
    [] { return make_flonum(-0.0); },
    [] { return make_flonum(2); },
    [] { return make_flonum(-1.5); },
    [] { return make_flonum(1e300); },
    [] { return make_flonum(INFINITY); },
    [] { return make_flonum(NAN); },
    [] { return false_value; },
    [] { return true_value; },
    [] { return void_value; },
    [] { return eof_value; },
    [] { return make_char(U'a'); },
    [] { return make_char(0x10FFFF); },
    [] { return intern("infix"); },
    [] { return string_from_utf8(""); },
    [] { return string_from_utf8("12e"); },
    [] { return string_from_utf8(std::string_view("ß\0λ", 5)); },
    [] { return empty_list; },
    [] {
      return list({make_fixnum(1), make_fixnum(2)});
    },
    [] {
      return list({make_char(U'a'), make_char(U'λ')});
    },
    [] {
      return list({string_from_utf8("λ"), string_from_utf8("")});
    },
    [] { return list({list({make_fixnum(1)})}); },
    [] { return make_pair(make_fixnum(1), make_fixnum(2)); },
    circular_list,
    [] { return vector({}); },
    [] {
      return vector({make_fixnum(2), make_fixnum(1)});
    },
    [] {
      return vector({make_char(U'a'), make_flonum(1), false_value});
    },
    [] { return bytevector_of(""); },
    [] { return bytevector_of("a\xFF\x80"); },
    numeric_vector<Kind::s8vector>,
    numeric_vector<Kind::u16vector>,
    numeric_vector<Kind::s16vector>,
    numeric_vector<Kind::u32vector>,
    numeric_vector<Kind::s32vector>,
    numeric_vector<Kind::u64vector>,
    numeric_vector<Kind::s64vector>,
    numeric_vector<Kind::f32vector>,
    numeric_vector<Kind::f64vector>,
    [] { return primitives::make_hash_table(make_fixnum(2), false_value); },
    [] { return procedure_value(identity); },
    [] { return make_error(ErrorKind::general, string_from_utf8("message"), empty_list); },
    [] { return make_values({}); },
    [] { return input_port(Content::text); },
    [] { return input_port(Content::bytes); },
    [] { return make_memory_output_port(Content::text); },
    [] { return make_memory_output_port(Content::bytes); },
    closed_port,
};

}  // namespace scm2cpp::samples
