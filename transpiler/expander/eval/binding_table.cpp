#include "expander/eval/binding_table.hpp"

#include <map>
#include <unordered_set>

#include "expander/eval/binding_keys.hpp"
#include "source/source_map.hpp"
#include "tree/walk.hpp"

namespace scm2cpp::expander {
namespace {

class BindingTable {
 public:
  BindingTable(Context& context, Libraries& libraries)
      : context_(context), libraries_(libraries), build_(context, {}) {}

  void add_source(std::string_view kind, std::string_view name, std::string_view text = {}) {
    forms_.push_back(build_.call_primitive(
        PrimitiveId::register_source,
        {build_.string(std::string(kind).append(name)), build_.string(text)}));
  }

  void add_sources(source::FileId main) {
    std::unordered_set<std::string> added;
    for (std::size_t i = 1; i <= context_.sources.file_count(); ++i) {
      const auto id = static_cast<source::FileId>(i);
      const source::SourceFile& file = context_.sources.file(id);
      if (file.is_builtin || libraries_.files().is_read_ahead(id) ||
          !added.insert(file.portable_name).second)
        continue;
      add_source(id == main ? carried_main : carried_file, file.portable_name, file.text);
    }
    for (const std::string& feature : context_.options.features)
      add_source(carried_feature, feature);
  }

  void add_variable(tree::Variable* variable, const std::string& key, bool is_assignable) {
    const tree::Expression* setter = build_.boolean(false);
    if (is_assignable) {
      tree::Variable* value = build_.temporary("value");
      variable->is_assigned = true;
      setter = build_.lambda({value}, build_.make(tree::Assign{variable, build_.reference(value)}));
    }
    forms_.push_back(build_.call_primitive(
        PrimitiveId::register_binding,
        {build_.symbol(key), build_.lambda({}, build_.reference(variable)), setter}));
  }

  void add_builtin_variables(const Expressions& builtin_forms) {
    std::unordered_set<const tree::Variable*> contained;
    std::map<std::string, Library*> libraries;
    for (const tree::Expression* form : builtin_forms) {
      const auto* define = std::get_if<tree::Define>(&form->form);
      const auto* definition =
          define ? context_.global_definitions.find(*define->variable) : nullptr;
      if (!definition) continue;
      contained.insert(define->variable);
      Library* library = libraries_.library_of(*definition->top);
      libraries.emplace(library->name(), library);
    }
    for (const auto& [name, library] : libraries) {
      for (const auto& [variable, key] : binding_keys(name, library->forms())) {
        // `eval` may load a procedure of this library that the program left out, and that
        // procedure may assign a variable that the program has.
        if (contained.contains(variable)) add_variable(variable, key, may_be_assigned(*variable));
      }
    }
  }

  void add_user_library(Library& library) {
    add_source(carried_library, library.name());
    // Only the library's own macros can assign its variables from outside.
    const auto reachable = library.top().symbols_in_macros();
    for (const auto& [variable, key] : binding_keys(library.name(), library.forms())) {
      const bool is_in_macro = !reachable || reachable->contains(&context_.intern(variable->name));
      add_variable(variable, key, is_in_macro || may_be_assigned(*variable));
    }
  }

  // A primitive that is used as a value gets a procedure, which `eval` must use too for eq? to
  // hold.
  void add_primitive_values(Expressions forms, const Expressions& more_forms) {
    forms.insert(forms.end(), more_forms.begin(), more_forms.end());
    std::unordered_set<const tree::Expression*> operators;
    std::unordered_set<const Primitive*> added;
    tree::for_each_expression(forms, [&](const tree::Expression& use) {
      if (const auto* call = std::get_if<tree::Call>(&use.form)) operators.insert(call->procedure);
      const auto* reference = std::get_if<tree::PrimitiveReference>(&use.form);
      if (!reference || operators.contains(&use)) return;
      const Primitive* primitive = reference->primitive;
      if (primitive->is_foreign() || !added.insert(primitive).second) return;
      forms_.push_back(build_.call_primitive(
          PrimitiveId::register_binding,
          {build_.symbol(primitive->name), build_.lambda({}, build_.make(*reference)),
           build_.boolean(false)}));
    });
  }

  Expressions take_forms() { return std::move(forms_); }

 private:
  // Procedures and record types are taken to be constants, so that they are still optimised.
  bool may_be_assigned(const tree::Variable& variable) {
    if (variable.is_assigned) return true;
    const Expressions& forms = context_.global_definitions.find(variable)->form->expand(context_);
    const auto* define = std::get_if<tree::Define>(&forms.back()->form);
    if (!define || std::holds_alternative<tree::Lambda>(define->value->form)) return false;
    const auto* call = std::get_if<tree::Call>(&define->value->form);
    const auto* callee =
        call ? std::get_if<tree::PrimitiveReference>(&call->procedure->form) : nullptr;
    return !callee || callee->primitive->id != PrimitiveId::make_record_key;
  }

  Context& context_;
  Libraries& libraries_;
  TreeBuilder build_;
  Expressions forms_;
};

}  // namespace

bool uses_eval(const Expressions& forms) {
  bool is_used = false;
  tree::for_each_expression(forms, [&](const tree::Expression& expression) {
    const auto* reference = std::get_if<tree::PrimitiveReference>(&expression.form);
    is_used = is_used || (reference && reference->primitive->has(Flag::evaluates));
  });
  return is_used;
}

Expressions make_binding_table(Context& context, Libraries& libraries, source::FileId main,
                               const Expressions& builtin_forms, const Expressions& own_forms,
                               const std::optional<std::string>& assumptions) {
  BindingTable table(context, libraries);
  table.add_sources(main);
  table.add_builtin_variables(builtin_forms);
  table.add_primitive_values(builtin_forms, own_forms);
  for (Library* library : libraries.user_libraries()) table.add_user_library(*library);
  if (assumptions) table.add_source(carried_assumptions, "", *assumptions);
  return table.take_forms();
}

}  // namespace scm2cpp::expander
