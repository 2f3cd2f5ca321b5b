#include "primitives/table/table.hpp"

#include <unordered_map>

namespace scm2cpp {
namespace {

constexpr std::size_t unlimited = Primitive::unlimited;

#define PRIMITIVE(name, function, least, most, effect, signature) \
  {name, #function, Convention::fixed, least, most, Effect::effect, signature},
#define VARIADIC(name, function, least, effect, signature) \
  {name, #function, Convention::variadic, least, unlimited, Effect::effect, signature},
#define CONTROL(name, object, least, most) \
  {name, #object, Convention::control, least, most, Effect::writes, ""},

constexpr Primitive table[] = {
#include "primitives/table/all.def"
};

}  // namespace

std::span<const Primitive> all_primitives() { return table; }

const Primitive* find_primitive(std::string_view name) {
  static const auto index = [] {
    std::unordered_map<std::string_view, const Primitive*> by_name;
    for (const Primitive& primitive : table) by_name.emplace(primitive.name, &primitive);
    return by_name;
  }();
  const auto found = index.find(name);
  return found == index.end() ? nullptr : found->second;
}

}  // namespace scm2cpp
