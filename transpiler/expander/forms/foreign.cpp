// foreign-declare, define-foreign and define-exported.
//
// They record what they declare in the tree's ForeignInterface, from which the back end writes the
// C++ side. To the passes in between, a C++ function is one more primitive.
#include "expander/forms/foreign.hpp"

#include <algorithm>
#include <array>

#include "expander/body.hpp"
#include "expander/forms/formals.hpp"
#include "expander/keywords.hpp"

namespace scm2cpp::expander {
namespace {

using tree::ForeignFunction;
using tree::ForeignType;
using TypeKind = ForeignType::Kind;

constexpr std::size_t max_foreign_parameters = 60;

// The nearest thing to the name in C++, which may not be an identifier.
std::string cpp_spelling(std::string_view name) {
  std::string word;
  for (; !name.empty(); name.remove_prefix(name.starts_with("->") ? 2 : 1)) {
    if (name.starts_with("->")) {
      word += word.empty() ? "to_" : "_to_";
    } else if (name.front() == '?') {
      word += "_p";
    } else if (name.front() != '!') {
      word += name.front() == '-' ? '_' : name.front();
    }
  }
  return tree::is_cpp_reserved(word) ? word + "_" : word;
}

tree::ForeignInterface& interface_of(Context& context) { return context.region->tree.foreign; }

// ---- Types. ----

tree::CppText cpp_text(const Form& form, const Syntax& part, std::string_view what) {
  const auto* string = part.literal<tree::Datum::String>();
  if (!string) form.reject_part(part, what);
  return {string->utf8, Context::written_span(part)};
}

ForeignType parse_result_type(const Form& form, const Syntax& syntax);

ForeignType parse_value_type(const Form& form, const Syntax& syntax) {
  ForeignType type = parse_result_type(form, syntax);
  if (type.kind == TypeKind::void_) form.context().reject(Message::misplaced_void, syntax);
  return type;
}

ForeignType parse_procedure_type(const Form& form, SyntaxSpan parameters, const Syntax& result) {
  if (parameters.size() > max_foreign_parameters) {
    form.context().reject(Message::too_many_foreign_parameters, *parameters.back(),
                          max_foreign_parameters);
  }
  ForeignType type{TypeKind::procedure, {parse_result_type(form, result)}};
  for (const Syntax* parameter : parameters)
    type.parts.push_back(parse_value_type(form, *parameter));
  return type;
}

// Types are told by their spelling, so that they need no imports and take no names from a program.
ForeignType parse_result_type(const Form& form, const Syntax& syntax) {
  static constexpr std::pair<std::string_view, TypeKind> simple_types[] = {
      {"bool", TypeKind::bool_},
      {"int", TypeKind::int_},
      {"int64", TypeKind::int64},
      {"size", TypeKind::size},
      {"double", TypeKind::double_},
      {"char", TypeKind::char_},
      {"void", TypeKind::void_},
      {"string", TypeKind::string},
      {"bytevector", TypeKind::bytevector},
      {"object", TypeKind::object}};
  const Nesting nesting(form.context(), syntax);
  for (const auto& [name, kind] : simple_types) {
    if (syntax.is_spelled(name)) return {kind};
  }
  if (syntax.starts_with("list") || syntax.starts_with("vector")) {
    const SyntaxList parts = form.list(syntax, "a container with one type for its items", 2, 2);
    return {syntax.starts_with("list") ? TypeKind::list : TypeKind::vector,
            {parse_value_type(form, *parts[1])}};
  }
  if (syntax.starts_with("pointer") || syntax.starts_with("owned")) {
    const SyntaxList parts = form.list(syntax, "a pointer with one C++ type", 2, 2);
    return {syntax.starts_with("owned") ? TypeKind::owned : TypeKind::pointer,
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

// What the table of primitives calls a type, or the nearest thing above it.
TypeName primitive_type(const ForeignType& type) {
  switch (type.kind) {
    case TypeKind::bool_: return TypeName::boolean;
    case TypeKind::int_: return TypeName::fixnum;
    case TypeKind::int64:
    case TypeKind::size: return TypeName::integer;
    case TypeKind::double_: return TypeName::flonum;
    case TypeKind::char_: return TypeName::character;
    case TypeKind::void_: return TypeName::void_;
    default: return TypeName::any;
  }
}

void describe_primitive(tree::ForeignPrimitive& made, std::string_view name, std::string cpp_name,
                        std::vector<TypeUnion> parameters, TypeName result) {
  made.name = name;
  made.cpp_name = std::move(cpp_name);
  made.parameters = std::move(parameters);
  made.primitive = {.id = PrimitiveId::foreign,
                    .name = made.name,
                    .cpp_name = made.cpp_name,
                    .convention = Convention::fixed,
                    .min_arguments = made.parameters.size(),
                    .max_arguments = made.parameters.size(),
                    .effect = Effect::writes,
                    .signature = {made.parameters, {result}}};
}

// ---- The forms. ----

// (foreign-declare "C++" ...)
void define_foreign_declarations(const Form& form, Definitions& /*definitions*/) {
  for (const Syntax* part : form.operands_from(0, "C++ in a string")) {
    interface_of(form.context()).declarations.push_back(cpp_text(form, *part, "C++ in a string"));
  }
}

ForeignFunction::Reentry parse_reentry(const Form& form) {
  if (form.size() < 4) return ForeignFunction::Reentry::unstated;
  const Syntax& option = form.operand(3, "`leaf` or `reentrant`");
  if (option.is_spelled("leaf")) return ForeignFunction::Reentry::leaf;
  if (!option.is_spelled("reentrant")) form.reject_part(option, "`leaf` or `reentrant`");
  return ForeignFunction::Reentry::reentrant;
}

std::string unused_stub_name(const tree::ForeignInterface& interface, std::string_view name) {
  std::string stem = "foreign_" + cpp_spelling(name);
  std::erase_if(stem, [](char byte) { return !tree::is_identifier_character(byte); });
  std::string candidate = stem;
  const auto is_taken = [&](const ForeignFunction& other) {
    return other.stub.cpp_name == candidate;
  };
  for (int suffix = 2;
       std::any_of(interface.functions.begin(), interface.functions.end(), is_taken); ++suffix) {
    candidate = stem + "_" + std::to_string(suffix);
  }
  return candidate;
}

// The procedure has no place in the source, as if it were in the standard library, so its errors
// are reported where it is called. It makes flonums of its doubles, where the optimiser can see.
tree::Expression* wrap_in_procedure(Context& context, const ForeignFunction& function) {
  const Builder build(context, {});
  std::vector<tree::Variable*> parameters;
  Expressions arguments;
  for (const ForeignType& type : std::span(function.type.parts).subspan(1)) {
    tree::Variable* parameter = parameters.emplace_back(build.temporary("argument"));
    const tree::Expression* argument = build.reference(parameter);
    if (type.kind == TypeKind::double_) {
      argument = build.branch(build.call_primitive("real?", {build.reference(parameter)}),
                              build.call_primitive("inexact", {argument}),
                              build.call_primitive("%type-error", {build.symbol(function.stub.name),
                                                                   build.string("a real number"),
                                                                   build.reference(parameter)}));
    }
    arguments.push_back(argument);
  }
  return build.lambda(parameters, build.call(build.value_of(&function.stub.primitive), arguments),
                      function.stub.name);
}

// (define-foreign (name type ...) type "C++")
void define_foreign_function(const Form& form, Definitions& definitions) {
  constexpr std::string_view head_shape = "a name and the types of the parameters in parentheses";
  const SyntaxList head = form.list(form.operand(0, head_shape), head_shape, 1);
  tree::Variable* variable = definitions.define_variable(form.identifier(*head[0]));
  definitions.defer_definition(form.whole(), [form, head, variable](Expressions& out) {
    form.expect_at_most(4);
    ForeignFunction parsed{parse_procedure_type(form, SyntaxSpan(head).subspan(1),
                                                form.operand(1, "the type of the result")),
                           cpp_text(form, form.operand(2, "C++ in a string"), "C++ in a string"),
                           parse_reentry(form)};
    if (parsed.callable.text.find_first_not_of(" \t\n") == std::string::npos) {
      form.reject_part(form.operand(2, "C++ in a string"), "something for C++ to call");
    }
    std::vector<TypeUnion> parameters;
    for (const ForeignType& type : std::span(parsed.type.parts).subspan(1)) {
      parameters.push_back({type.kind == TypeKind::double_ ? TypeName::flonum : TypeName::any});
    }

    tree::ForeignInterface& interface = interface_of(form.context());
    std::string cpp_name = unused_stub_name(interface, variable->name);
    ForeignFunction& function = interface.functions.emplace_back(std::move(parsed));
    describe_primitive(function.stub, variable->name, std::move(cpp_name), std::move(parameters),
                       primitive_type(function.type.parts[0]));
    out.push_back(form.builder().define(variable, wrap_in_procedure(form.context(), function)));
  });
}

std::string export_name(const Form& form, const Syntax& identifier) {
  std::string name = cpp_spelling(identifier.name()->text);
  if (!tree::is_cpp_identifier(name)) {
    form.context().reject(Message::unspellable_export, identifier, identifier.name()->text);
  }
  for (const tree::ExportedFunction& other : interface_of(form.context()).exports) {
    if (other.cpp_name != name) continue;
    form.context()
        .report(Message::exports_spelled_alike, identifier, name)
        .note(Message::first_export_here, other.span);
    throw Rejected{};
  }
  return name;
}

// A parameter's name is only documentation, so one that will not do is replaced.
std::vector<std::string> cpp_parameter_names(SyntaxSpan identifiers) {
  std::vector<std::string> names;
  for (const Syntax* identifier : identifiers) {
    std::string name = cpp_spelling(identifier->name()->text);
    if (!tree::is_cpp_identifier(name)) name = "argument";
    while (std::find(names.begin(), names.end(), name) != names.end())
      name += std::to_string(names.size() + 1);
    names.push_back(std::move(name));
  }
  return names;
}

// (define-exported (name (variable type) ...) type body ...)
void define_exported_function(const Form& form, Definitions& definitions) {
  constexpr std::string_view head_shape = "a name and parameters in parentheses";
  const SyntaxList head = form.list(form.operand(0, head_shape), head_shape, 1);
  tree::Variable* variable = definitions.define_variable(form.identifier(*head[0]));
  const bool is_top_level = definitions.is_top_level();
  definitions.defer_definition(form.whole(), [=](Expressions& out) {
    Context& context = form.context();
    if (!is_top_level) context.reject(Message::export_not_at_top_level, form.whole());
    SyntaxList identifiers;
    SyntaxList types;
    for (const Syntax* parameter : SyntaxSpan(head).subspan(1)) {
      const SyntaxList parts = form.list(*parameter, "a parameter (variable type)", 2, 2);
      identifiers.push_back(&form.identifier(*parts[0]));
      types.push_back(parts[1]);
    }
    tree::ExportedFunction& exported =
        interface_of(context).exports.emplace_back(tree::ExportedFunction{
            parse_procedure_type(form, types, form.operand(1, "the type of the result")), variable,
            Context::written_span(form.whole()), export_name(form, *head[0]),
            cpp_parameter_names(identifiers)});
    describe_primitive(exported.publisher, "define-exported", "publish_" + exported.cpp_name,
                       {TypeUnion{TypeName::any}}, TypeName::void_);

    const Syntax& formals = context.make_list(identifiers, form.whole().span, nullptr);
    const Builder build = form.builder();
    const tree::Lambda lambda{
        variable->name,
        {expand_lambda_clause(form, formals, form.operands_from(2, "a body"), form.scope())}};
    out.push_back(build.define(variable, build.make(lambda)));
  });
}

constexpr std::array foreign_forms{
    Keyword{.name = "foreign-declare",
            .shape = "(foreign-declare \"C++\" ...)",
            .define = define_foreign_declarations,
            .is_extension = true},
    Keyword{.name = "define-foreign",
            .shape = "(define-foreign (name type ...) type \"C++\")",
            .define = define_foreign_function,
            .is_extension = true},
    Keyword{.name = "define-exported",
            .shape = "(define-exported (name (variable type) ...) type body ...)",
            .define = define_exported_function,
            .is_extension = true},
};

// ---- Calling back. ----

// C++ may keep whatever it is given, and call it from any function.
bool cpp_can_reach_scheme(const tree::ForeignInterface& interface) {
  const auto has_callback = [](const ForeignFunction& function) {
    return std::any_of(function.type.parts.begin(), function.type.parts.end(),
                       [](const ForeignType& type) { return type.mentions(TypeKind::procedure); });
  };
  return !interface.exports.empty() ||
         std::any_of(interface.functions.begin(), interface.functions.end(), has_callback);
}

// Such as std::hypot, on numbers.
bool is_standard_arithmetic(const ForeignFunction& function) {
  constexpr std::string_view prefix = "std::";
  const std::string_view text = function.callable.text;
  const auto is_number = [](const ForeignType& type) { return type.kind <= TypeKind::char_; };
  return text.starts_with(prefix) &&
         std::all_of(text.begin() + prefix.size(), text.end(), tree::is_identifier_character) &&
         std::all_of(function.type.parts.begin(), function.type.parts.end(), is_number);
}

}  // namespace

std::span<const Keyword> foreign_keywords() { return foreign_forms; }

void settle_foreign_interface(Context& context, Expressions& forms) {
  tree::ForeignInterface& interface = interface_of(context);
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
    const Builder build(context, exported.span);
    forms.insert(definition.base(), build.call(build.value_of(&exported.publisher.primitive),
                                               {build.reference(exported.variable)}));
  }
}

}  // namespace scm2cpp::expander
