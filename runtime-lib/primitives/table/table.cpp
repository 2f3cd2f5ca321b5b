#include "primitives/table/table.hpp"

namespace scm2cpp {
namespace {

using enum Flag;
constexpr std::size_t unlimited = Primitive::unlimited;

// A row's signature, read while this file is compiled. A fault in one stops the build at a `throw`.
class RowTypes {
 public:
  constexpr RowTypes() = default;
  constexpr RowTypes(std::string_view text, std::size_t most_arguments) {
    while (!text.starts_with("-> ")) {
      const std::size_t space = text.find(' ');
      if (space == std::string_view::npos) throw std::logic_error("a signature lacks its result");
      parameters_.at(count_++) = TypeUnion::parse(text.substr(0, space));
      text.remove_prefix(space + 1);
    }
    result_ = TypeUnion::parse(text.substr(3));
    if (most_arguments == unlimited ? count_ == 0 : count_ != most_arguments) {
      throw std::logic_error("a signature has the wrong number of types");
    }
  }

  [[nodiscard]] constexpr Signature signature() const {
    return {std::span(parameters_).first(count_), result_};
  }

 private:
  std::array<TypeUnion, 8> parameters_ = {};
  std::size_t count_ = 0;
  TypeUnion result_ = {TypeName::any};
};

// One constant for each row, which keeps each within the C++ compiler's limit on evaluation.
#define PRIMITIVE(name, function, least, most, effect, types, ...) \
  constexpr RowTypes function##_types(types, most);
#define VARIADIC(name, function, least, effect, types, ...) \
  constexpr RowTypes function##_types(types, unlimited);
#define CONTROL(name, object, ...) constexpr RowTypes object##_types;
#include "primitives/table/all.def"
#undef PRIMITIVE
#undef VARIADIC
#undef CONTROL

#define ROW(name, function, convention, least, most, effect, ...) \
  {PrimitiveId::function,                                         \
   name,                                                          \
   #function,                                                     \
   Convention::convention,                                        \
   least,                                                         \
   most,                                                          \
   Effect::effect,                                                \
   function##_types.signature(),                                  \
   Traits::of(__VA_ARGS__)},
#define PRIMITIVE(name, function, least, most, effect, types, ...) \
  ROW(name, function, fixed, least, most, effect, __VA_ARGS__)
#define VARIADIC(name, function, least, effect, types, ...) \
  ROW(name, function, variadic, least, unlimited, effect, __VA_ARGS__)
#define CONTROL(name, object, least, most, ...) \
  ROW(name, object, control, least, most, writes, __VA_ARGS__)
constexpr Primitive table[] = {
#include "primitives/table/all.def"
};
#undef PRIMITIVE
#undef VARIADIC
#undef CONTROL
#undef ROW

}  // namespace

std::span<const Primitive> all_primitives() { return table; }

}  // namespace scm2cpp
