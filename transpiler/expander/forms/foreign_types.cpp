#include "expander/forms/foreign_types.hpp"

namespace scm2cpp::expander {
namespace {

using tree::ForeignType;

constexpr std::size_t max_foreign_parameters = 60;

ForeignType parse_result_type(const Form& form, const Syntax& syntax);

ForeignType parse_value_type(const Form& form, const Syntax& syntax) {
  ForeignType type = parse_result_type(form, syntax);
  if (type.kind == ForeignType::Kind::void_) form.context().reject(Message::misplaced_void, syntax);
  return type;
}

// Types are told by their spelling, so that they need no imports and take no names from a program.
ForeignType parse_result_type(const Form& form, const Syntax& syntax) {
  static constexpr std::pair<std::string_view, ForeignType::Kind> simple_types[] = {
      {"bool", ForeignType::Kind::bool_},
      {"int", ForeignType::Kind::int_},
      {"int64", ForeignType::Kind::int64},
      {"size", ForeignType::Kind::size},
      {"double", ForeignType::Kind::double_},
      {"char", ForeignType::Kind::char_},
      {"void", ForeignType::Kind::void_},
      {"string", ForeignType::Kind::string},
      {"bytevector", ForeignType::Kind::bytevector},
      {"object", ForeignType::Kind::object}};
  const Nesting nesting(form.context(), syntax);
  for (const auto& [name, kind] : simple_types) {
    if (syntax.is_spelled(name)) return {kind};
  }
  if (syntax.starts_with("list") || syntax.starts_with("vector")) {
    const SyntaxList parts = form.list(syntax, "a container with one type for its items", 2, 2);
    return {syntax.starts_with("list") ? ForeignType::Kind::list : ForeignType::Kind::vector,
            {parse_value_type(form, *parts[1])}};
  }
  if (syntax.starts_with("pointer") || syntax.starts_with("owned")) {
    const SyntaxList parts = form.list(syntax, "a pointer with one C++ type", 2, 2);
    return {syntax.starts_with("owned") ? ForeignType::Kind::owned : ForeignType::Kind::pointer,
            {},
            cpp_text(form, *parts[1], "a C++ type in a string")};
  }
  if (syntax.starts_with("procedure")) {
    const SyntaxList parts = form.list(syntax, "(procedure (type ...) type)", 3, 3);
    return parse_procedure_type(form, form.list(*parts[1], "a list of types"), *parts[2]);
  }
  form.context()
      .report(Message::unknown_foreign_type, syntax, abbreviate(syntax))
      .note(Message::foreign_types, Context::written_span(syntax));
  throw Rejected{};
}

}  // namespace

tree::CppText cpp_text(const Form& form, const Syntax& part, std::string_view what) {
  const auto* string = part.literal<tree::Datum::String>();
  if (!string) form.reject_part(part, what);
  return {string->utf8, Context::written_span(part)};
}

ForeignType parse_procedure_type(const Form& form, SyntaxSpan parameters, const Syntax& result) {
  if (parameters.size() > max_foreign_parameters) {
    form.context().reject(Message::too_many_foreign_parameters, *parameters.back(),
                          max_foreign_parameters);
  }
  ForeignType type{ForeignType::Kind::procedure, {parse_result_type(form, result)}};
  for (const Syntax* parameter : parameters)
    type.parts.push_back(parse_value_type(form, *parameter));
  return type;
}

}  // namespace scm2cpp::expander
