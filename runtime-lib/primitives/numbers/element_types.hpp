// The element types of SRFI 4's numeric vectors, for the code that reads and writes #f64(1.5 2.5).
// Nothing here needs the Scheme heap.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "scm2cpp/objects.hpp"

namespace scm2cpp {

enum class ElementFormat : std::uint8_t { unsigned_, signed_, floating };

struct ElementType {
  Kind kind;
  std::string_view tag;
  ElementFormat format;
  std::size_t size;
  const char* vector;   // Reads like "an s8vector".
  const char* element;  // Reads like "a real number".
};

// In the order of their kinds.
inline constexpr std::array<ElementType, 10> element_types{{
    {Kind::bytevector, "u8", ElementFormat::unsigned_, 1, "a bytevector",
     "an exact integer from 0 to 255"},
    {Kind::s8vector, "s8", ElementFormat::signed_, 1, "an s8vector",
     "an exact integer from -128 to 127"},
    {Kind::u16vector, "u16", ElementFormat::unsigned_, 2, "a u16vector",
     "an exact integer from 0 to 65535"},
    {Kind::s16vector, "s16", ElementFormat::signed_, 2, "an s16vector",
     "an exact integer from -32768 to 32767"},
    {Kind::u32vector, "u32", ElementFormat::unsigned_, 4, "a u32vector",
     "an exact integer from 0 to 2^32-1"},
    {Kind::s32vector, "s32", ElementFormat::signed_, 4, "an s32vector",
     "an exact integer from -2^31 to 2^31-1"},
    {Kind::u64vector, "u64", ElementFormat::unsigned_, 8, "a u64vector",
     "an exact integer from 0 to 2^64-1"},
    {Kind::s64vector, "s64", ElementFormat::signed_, 8, "an s64vector",
     "an exact integer from -2^63 to 2^63-1"},
    {Kind::f32vector, "f32", ElementFormat::floating, 4, "an f32vector", "a real number"},
    {Kind::f64vector, "f64", ElementFormat::floating, 8, "an f64vector", "a real number"},
}};

// The kind is one of those above.
constexpr const ElementType& element_type_of(Kind kind) {
  return element_types[(static_cast<std::size_t>(kind) -
                        static_cast<std::size_t>(Kind::bytevector)) >>
                       tag_bits];
}

// Appends the bytes of the element that a numeral stands for. False if it stands for none.
[[nodiscard]] bool append_element(std::string& bytes, const ElementType& type,
                                  std::string_view numeral);

// The literal that these bytes were read from, such as #s8(-1 2).
[[nodiscard]] std::string elements_to_text(std::string_view bytes, const ElementType& type);

}  // namespace scm2cpp
