// A spread of values to give to primitives, and the types of the table's signatures.
#pragma once

#include <cmath>
#include <string_view>
#include <vector>

#include "core/control/conditions.hpp"
#include "core/control/multiple_values.hpp"
#include "core/objects/symbols.hpp"
#include "primitives/numbers/number.hpp"
#include "primitives/ports/port.hpp"
#include "primitives/support/lists.hpp"
#include "primitives/table/signature.hpp"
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

inline bool has_type(Value value, TypeName type) {
  switch (type) {
    case TypeName::any: return true;
    case TypeName::void_: return value == void_value;
    case TypeName::length: return is_fixnum(value) && fixnum_value(value) >= 0;
    case TypeName::integer: return is_exact_integer(value);
    case TypeName::character: return is_char(value);
    case TypeName::list: return is_pair(value) || value == empty_list;
    case TypeName::fixnum: return is_fixnum(value);
    case TypeName::flonum: return is_flonum(value);
    case TypeName::real: return is_real(value);
    case TypeName::number: return is_number(value);
    case TypeName::boolean: return is_boolean(value);
    case TypeName::symbol: return is_symbol(value);
    case TypeName::pair: return is_pair(value);
    case TypeName::vector: return is_vector(value);
    case TypeName::string: return is_string(value);
    case TypeName::procedure: return is_procedure(value);
    case TypeName::bytevector: return has_kind(value, Kind::bytevector);
    case TypeName::s8vector: return has_kind(value, Kind::s8vector);
    case TypeName::u16vector: return has_kind(value, Kind::u16vector);
    case TypeName::s16vector: return has_kind(value, Kind::s16vector);
    case TypeName::u32vector: return has_kind(value, Kind::u32vector);
    case TypeName::s32vector: return has_kind(value, Kind::s32vector);
    case TypeName::u64vector: return has_kind(value, Kind::u64vector);
    case TypeName::s64vector: return has_kind(value, Kind::s64vector);
    case TypeName::f32vector: return has_kind(value, Kind::f32vector);
    case TypeName::f64vector: return has_kind(value, Kind::f64vector);
  }
  return false;
}

inline bool has_type(Value value, TypeUnion type) {
  bool found = false;
  type.for_each([&](const NamedType& member) { found |= has_type(value, member.name); });
  return found;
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
