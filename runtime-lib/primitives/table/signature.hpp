// The types in a primitive's row, such as "string fixnum -> char|boolean".
//
// A primitive checks its own arguments. Its signature promises only that it raises when given any
// other type, and what type its result has.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <stdexcept>
#include <string_view>

namespace scm2cpp {

enum class TypeName : std::uint8_t {
#define TYPE_NAME(name, spelling, description) name,
#include "primitives/table/type_names.def"
#undef TYPE_NAME
};

struct NamedType {
  TypeName name;
  std::string_view spelling;
  std::string_view description;  // Reads like "an exact integer".
};

inline constexpr auto named_types = std::to_array<NamedType>({
#define TYPE_NAME(name, spelling, description) NamedType{TypeName::name, spelling, description},
#include "primitives/table/type_names.def"
#undef TYPE_NAME
});

// The values that have any of some named types. The empty union is spelled `none`, and is the
// result of a primitive that never returns.
class TypeUnion {
 public:
  constexpr TypeUnion() = default;
  constexpr TypeUnion(std::initializer_list<TypeName> names) {
    for (const TypeName name : names) bits_ |= bit(name);
  }

  // From text such as "char|boolean". A misspelling in a row stops the build here.
  [[nodiscard]] static constexpr TypeUnion parse(std::string_view text) {
    TypeUnion result;
    for (std::size_t bar = 0; bar != std::string_view::npos; text.remove_prefix(bar + 1)) {
      bar = text.find('|');
      if (text != "none") result.bits_ |= bit(type_spelled(text.substr(0, bar)));
    }
    return result;
  }

  [[nodiscard]] constexpr bool is_empty() const { return bits_ == 0; }
  // Whether the name is one of those listed: `number` does not have `fixnum`.
  [[nodiscard]] constexpr bool has(TypeName name) const { return (bits_ & bit(name)) != 0; }
  // Calls `visit` with the NamedType of each, in the order of type_names.def.
  template <class Visit>
  constexpr void for_each(Visit visit) const {
    for (std::uint32_t left = bits_; left != 0; left &= left - 1)
      visit(named_types[std::countr_zero(left)]);
  }
  friend constexpr bool operator==(TypeUnion, TypeUnion) = default;

 private:
  static_assert(named_types.size() <= 32);
  static constexpr std::uint32_t bit(TypeName name) { return 1U << static_cast<unsigned>(name); }
  static constexpr TypeName type_spelled(std::string_view spelling) {
    for (const NamedType& type : named_types) {
      if (type.spelling == spelling) return type.name;
    }
    throw std::logic_error("a signature has a type that is not in type_names.def");
  }

  std::uint32_t bits_ = 0;
};

// The default promises nothing, and is that of every control primitive.
struct Signature {
  std::span<const TypeUnion> parameters = {};
  TypeUnion result = {TypeName::any};

  // The last type stands for any further arguments too.
  [[nodiscard]] constexpr TypeUnion parameter(std::size_t index) const {
    if (parameters.empty()) return {TypeName::any};
    return parameters[std::min(index, parameters.size() - 1)];
  }
};

}  // namespace scm2cpp
