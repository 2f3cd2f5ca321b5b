#include "primitives/numbers/element_types.hpp"

#include <bit>
#include <cstring>

#include "primitives/numbers/formatting.hpp"
#include "primitives/numbers/number.hpp"
#include "primitives/numbers/numerals.hpp"

namespace scm2cpp {
namespace {

// The code below takes the first bytes of a 64-bit integer as the same number in a narrower type.
static_assert(std::endian::native == std::endian::little);

template <class Number>
void append_bytes_of(std::string& bytes, Number number, std::size_t size) {
  bytes.append(reinterpret_cast<const char*>(&number), size);
}

std::string element_to_text(const char* element, const ElementType& type) {
  Limb bits = 0;
  std::memcpy(&bits, element, type.size);
  if (type.kind == Kind::f64vector) return std::string(flonum_to_text(double_from_bits(bits)));
  if (type.kind == Kind::f32vector) {
    return std::string(flonum_to_text(std::bit_cast<float>(static_cast<std::uint32_t>(bits))));
  }
  if (type.format == ElementFormat::unsigned_) return std::to_string(bits);
  const std::size_t spare = limb_bits - 8 * type.size;
  return std::to_string(static_cast<std::int64_t>(bits << spare) >> spare);
}

}  // namespace

bool append_element(std::string& bytes, const ElementType& type, std::string_view numeral) {
  if (type.format == ElementFormat::floating) {
    const std::optional<double> real = scan_real(numeral);
    if (!real) return false;
    if (type.size == sizeof(double)) {
      append_bytes_of(bytes, *real, type.size);
    } else {
      append_bytes_of(bytes, static_cast<float>(*real), type.size);
    }
    return true;
  }
  const std::optional<ScannedInteger> integer = scan_integer(numeral);
  if (!integer) return false;
  const Limb all_ones = ~Limb{0} >> (limb_bits - 8 * type.size);
  const Limb highest = type.format == ElementFormat::unsigned_ ? all_ones : all_ones / 2;
  if (integer->magnitude > (integer->negative ? all_ones - highest : highest)) return false;
  append_bytes_of(bytes, integer->negative ? -integer->magnitude : integer->magnitude, type.size);
  return true;
}

std::string elements_to_text(std::string_view bytes, const ElementType& type) {
  std::string text = "#" + std::string(type.tag) + "(";
  for (std::size_t offset = 0; offset < bytes.size(); offset += type.size) {
    text.append(offset == 0 ? "" : " ").append(element_to_text(&bytes[offset], type));
  }
  return text + ")";
}

}  // namespace scm2cpp
