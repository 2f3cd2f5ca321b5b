#include "expander/foreign_interface.hpp"

#include <algorithm>

#include "tree/cpp_names.hpp"

namespace scm2cpp::expander {
namespace {

using tree::ForeignFunction;
using tree::ForeignType;

// C++ may keep a procedure that it is given, so one callback anywhere lets any function call
// Scheme.
bool cpp_can_reach_scheme(const tree::ForeignInterface& interface) {
  const auto has_callback = [](const ForeignFunction& function) {
    return std::any_of(
        function.type.parts.begin(), function.type.parts.end(),
        [](const ForeignType& type) { return type.mentions(ForeignType::Kind::procedure); });
  };
  return !interface.exports.empty() ||
         std::any_of(interface.functions.begin(), interface.functions.end(), has_callback);
}

// A function of the standard library that takes and gives only numbers, such as std::hypot.
bool is_standard_arithmetic(const ForeignFunction& function) {
  constexpr std::string_view prefix = "std::";
  const std::string_view text = function.callable.text;
  const auto is_number = [](const ForeignType& type) {
    return type.kind <= ForeignType::Kind::char_;
  };
  return text.starts_with(prefix) &&
         std::all_of(text.begin() + prefix.size(), text.end(), tree::is_identifier_character) &&
         std::all_of(function.type.parts.begin(), function.type.parts.end(), is_number);
}

}  // namespace

void settle_foreign_interface(Context& context, Expressions& forms) {
  tree::ForeignInterface& interface = context.arena->tree.foreign;
  const bool can_reach_scheme = cpp_can_reach_scheme(interface);
  for (ForeignFunction& function : interface.functions) {
    const bool is_reentrant = function.reentry == ForeignFunction::Reentry::unstated
                                  ? can_reach_scheme && !is_standard_arithmetic(function)
                                  : function.reentry == ForeignFunction::Reentry::reentrant;
    if (!is_reentrant) continue;
    function.stub.primitive.convention = Convention::control;
    function.stub.primitive.signature = {};
  }
  for (const tree::ExportedFunction& exported : interface.exports) {
    const auto definition =
        std::find_if(forms.rbegin(), forms.rend(), [&](const tree::Expression* form) {
          const auto* define = std::get_if<tree::Define>(&form->form);
          return define && define->variable == exported.variable;
        });
    if (definition == forms.rend()) continue;  // Its library is used only by macros.
    const TreeBuilder build(context, exported.span);
    forms.insert(definition.base(), build.call(build.value_of(&exported.publisher.primitive),
                                               {build.reference(exported.variable)}));
  }
}

}  // namespace scm2cpp::expander
