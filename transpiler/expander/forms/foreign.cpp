// foreign-declare, define-foreign and define-exported.
//
// They record what they declare in the tree's ForeignInterface, from which the back end writes the
// C++ side. To the passes in between, a C++ function is one more primitive.
#include <algorithm>
#include <array>

#include "expander/core/body.hpp"
#include "expander/forms/foreign_types.hpp"
#include "expander/forms/formals.hpp"
#include "expander/forms/keywords.hpp"
#include "tree/cpp_names.hpp"

namespace scm2cpp::expander {
namespace {

using tree::ForeignFunction;
using tree::ForeignType;
using TypeKind = ForeignType::Kind;

tree::ForeignInterface& interface_of(Context& context) { return context.arena->tree.foreign; }

// The narrowest type of a primitive's signature that covers a foreign type.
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
  std::string stem = "foreign_" + tree::cpp_spelling(name);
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
// are reported where it is called. It converts each `double` argument to a flonum in Scheme, so
// that the optimiser can remove the conversion.
tree::Expression* wrap_in_procedure(Context& context, const ForeignFunction& function) {
  const TreeBuilder build(context, {});
  std::vector<tree::Variable*> parameters;
  Expressions arguments;
  for (const ForeignType& type : std::span(function.type.parts).subspan(1)) {
    tree::Variable* parameter = parameters.emplace_back(build.temporary("argument"));
    const tree::Expression* argument = build.reference(parameter);
    if (type.kind == TypeKind::double_) {
      argument = build.branch(
          build.call_primitive(PrimitiveId::real_p, {build.reference(parameter)}),
          build.call_primitive(PrimitiveId::inexact, {argument}),
          build.call_primitive(PrimitiveId::type_error,
                               {build.symbol(function.stub.name), build.string("a real number"),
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
  std::string name = tree::cpp_spelling(identifier.name()->text);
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
    std::string name = tree::cpp_spelling(identifier->name()->text);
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
    const TreeBuilder build = form.builder();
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

}  // namespace

std::span<const Keyword> foreign_keywords() { return foreign_forms; }

}  // namespace scm2cpp::expander
