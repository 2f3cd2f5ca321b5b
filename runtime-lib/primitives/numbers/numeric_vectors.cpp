// SRFI 4's vectors of unboxed numbers. A u8vector is a bytevector, and shares its procedures.
#include <algorithm>
#include <utility>

#include "primitives/numbers/element_types.hpp"
#include "primitives/numbers/exactness.hpp"
#include "primitives/support/lists.hpp"
#include "primitives/support/ranges.hpp"

namespace scm2cpp {
namespace {

template <class Element, Kind VectorKind>
struct NumericVector {
  static constexpr const ElementType& type = element_type_of(VectorKind);
  static_assert(type.kind == VectorKind && type.size == sizeof(Element));

  static Element unbox(Value value) {
    if constexpr (std::is_floating_point_v<Element>) {
      return static_cast<Element>(to_double(value));
    } else {
      const auto number = [&] {
        if constexpr (std::is_signed_v<Element>)
          return to_int64(value);
        else
          return to_uint64(value);
      }();
      if (!number || !std::in_range<Element>(*number)) raise_type_error(value, type.element);
      return static_cast<Element>(*number);
    }
  }

  static Value box(Element element) {
    if constexpr (std::is_floating_point_v<Element>)
      return make_flonum(element);
    else if constexpr (std::is_signed_v<Element>)
      return make_integer(element);
    else
      return make_unsigned_integer(element);
  }

  static std::span<Element> elements(Value vector) {
    expect(has_kind(vector, VectorKind), vector, type.vector);
    return {reinterpret_cast<Element*>(bytes_of(vector)), length_of(vector) / sizeof(Element)};
  }

  static Element& element_at(Value vector, Value index) {
    const std::span<Element> all = elements(vector);
    return all[expect_index(vector, index, all.size())];
  }

  static Value allocate_for(std::size_t count) {
    return allocate_bytes(VectorKind, count * sizeof(Element));
  }

  static Value filled(Value size, Value fill) {
    const std::size_t count = expect_size(size);
    const Element element = fill == absent ? Element{} : unbox(fill);
    const Value vector = allocate_for(count);
    std::ranges::fill(elements(vector), element);
    return vector;
  }

  static Value from_arguments(Arguments values) {
    const Value vector = allocate_for(values.size());
    std::ranges::transform(values, elements(vector).begin(), unbox);
    return vector;
  }

  static Value from_list(Value list) {
    const Value vector = allocate_for(expect_list(list));
    Element* next = elements(vector).data();
    for_each_element(list, [&](Value value) { *next++ = unbox(value); });
    return vector;
  }

  static Value to_list(Value vector) {
    ListBuilder list;
    for (const Element element : elements(vector)) list.add(box(element));
    return list.finish();
  }

  static Value set(Value vector, Value index, Value value) {
    Element& element = element_at(vector, index);
    element = unbox(value);
    return void_value;
  }
};

using U8Vector = NumericVector<std::uint8_t, Kind::bytevector>;
using S8Vector = NumericVector<std::int8_t, Kind::s8vector>;
using U16Vector = NumericVector<std::uint16_t, Kind::u16vector>;
using S16Vector = NumericVector<std::int16_t, Kind::s16vector>;
using U32Vector = NumericVector<std::uint32_t, Kind::u32vector>;
using S32Vector = NumericVector<std::int32_t, Kind::s32vector>;
using U64Vector = NumericVector<std::uint64_t, Kind::u64vector>;
using S64Vector = NumericVector<std::int64_t, Kind::s64vector>;
using F32Vector = NumericVector<float, Kind::f32vector>;
using F64Vector = NumericVector<double, Kind::f64vector>;

}  // namespace

namespace primitives {

#define NUMERIC_VECTOR(name, Vector)                                                       \
  Value name##_p(Value value) { return make_boolean(has_kind(value, Kind::name)); }        \
  Value make_##name(Value size, Value fill) { return Vector::filled(size, fill); }         \
  Value name(Arguments values) { return Vector::from_arguments(values); }                  \
  Value name##_length(Value vector) { return make_size(Vector::elements(vector).size()); } \
  Value name##_ref(Value vector, Value index) {                                            \
    return Vector::box(Vector::element_at(vector, index));                                 \
  }                                                                                        \
  Value name##_set(Value vector, Value index, Value value) {                               \
    return Vector::set(vector, index, value);                                              \
  }                                                                                        \
  Value name##_to_list(Value vector) { return Vector::to_list(vector); }                   \
  Value list_to_##name(Value list) { return Vector::from_list(list); }

NUMERIC_VECTOR(s8vector, S8Vector)
NUMERIC_VECTOR(u16vector, U16Vector)
NUMERIC_VECTOR(s16vector, S16Vector)
NUMERIC_VECTOR(u32vector, U32Vector)
NUMERIC_VECTOR(s32vector, S32Vector)
NUMERIC_VECTOR(u64vector, U64Vector)
NUMERIC_VECTOR(s64vector, S64Vector)
NUMERIC_VECTOR(f32vector, F32Vector)
NUMERIC_VECTOR(f64vector, F64Vector)
#undef NUMERIC_VECTOR

Value u8vector_to_list(Value vector) { return U8Vector::to_list(vector); }
Value list_to_u8vector(Value list) { return U8Vector::from_list(list); }

}  // namespace primitives
}  // namespace scm2cpp
