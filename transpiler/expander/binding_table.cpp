#include "expander/binding_table.hpp"

#include <map>
#include <unordered_set>

#include "expander/libraries/libraries.hpp"
#include "source/source_map.hpp"
#include "tree/walk.hpp"

namespace scm2cpp::expander {
namespace {

class BindingTable {
 public:
  explicit BindingTable(Context& context) : context_(context), build_(context, {}) {}

  void add_source(std::string_view kind, std::string_view name, std::string_view text = {}) {
    forms_.push_back(build_.call_primitive(
        "%register-source", {build_.string(std::string(kind).append(name)), build_.string(text)}));
  }

  void add_sources(source::FileId main) {
    std::unordered_set<std::string> added;
    for (std::size_t i = 1; i <= context_.sources.file_count(); ++i) {
      const auto id = static_cast<source::FileId>(i);
      const source::SourceFile& file = context_.sources.file(id);
      if (file.is_builtin || !added.insert(file.portable_name).second) continue;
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
        "%register-binding",
        {build_.symbol(key), build_.lambda({}, build_.reference(variable)), setter}));
  }

  void add_builtin_variables(const Expressions& builtin_forms) {
    std::unordered_set<const tree::Variable*> contained;
    std::map<std::string, Library*> libraries;
    for (const tree::Expression* form : builtin_forms) {
      const auto* define = std::get_if<tree::Define>(&form->form);
      const auto* definition =
          define ? context_.libraries->definition_of(*define->variable) : nullptr;
      if (!definition) continue;
      contained.insert(define->variable);
      Library* library = context_.libraries->library_of(*definition->top);
      libraries.emplace(library->name(), library);
    }
    for (const auto& [name, library] : libraries) {
      for (const auto& [variable, key] : binding_keys(name, library->forms())) {
        // A procedure that the program lacks may assign a variable that it has.
        if (contained.contains(variable)) add_variable(variable, key, may_be_assigned(*variable));
      }
    }
  }

  void add_user_library(Library& library) {
    add_source(carried_library, library.name());
    for (const auto& [variable, key] : binding_keys(library.name(), library.forms())) {
      // Only the library's own macros can assign it.
      add_variable(variable, key, may_be_assigned(*variable));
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
      if (primitive != find_primitive(primitive->name) || !added.insert(primitive).second) return;
      forms_.push_back(build_.call_primitive(
          "%register-binding",
          {build_.symbol(primitive->name), build_.lambda({}, build_.make(*reference)),
           build_.boolean(false)}));
    });
  }

  Expressions take_forms() { return std::move(forms_); }

 private:
  // Procedures and record types are taken to be constants, so that they are still optimised.
  bool may_be_assigned(const tree::Variable& variable) {
    if (variable.is_assigned) return true;
    const Expressions& forms = context_.libraries->definition_of(variable)->form->expand(context_);
    const auto* define = std::get_if<tree::Define>(&forms.back()->form);
    if (!define || std::holds_alternative<tree::Lambda>(define->value->form)) return false;
    const auto* call = std::get_if<tree::Call>(&define->value->form);
    const auto* callee =
        call ? std::get_if<tree::PrimitiveReference>(&call->procedure->form) : nullptr;
    return !callee || callee->primitive->name != "%make-record-key";
  }

  Context& context_;
  Builder build_;
  Expressions forms_;
};

// Each unbound variable gets a procedure that `eval` makes when it is first needed.
class UnboundLinker {
 public:
  UnboundLinker(Context& context, TopLevel& script) : context_(context), script_(script) {}

  void link(tree::Expression& use) {
    const Builder build(context_, use.span);
    if (const auto* reference = std::get_if<tree::Reference>(&use.form)) {
      if (!is_unbound(*reference->variable)) return;
      use.form = tree::Call{accessor(build, *reference->variable), {}};
    } else if (const auto* assign = std::get_if<tree::Assign>(&use.form)) {
      if (!is_unbound(*assign->variable)) return;
      use.form = tree::Call{accessor(build, *assign->variable), {assign->value}};
    }
  }

  [[nodiscard]] const Expressions& definitions() const { return definitions_; }

 private:
  [[nodiscard]] bool is_unbound(const tree::Variable& variable) const {
    return variable.is_global && script_.is_unbound(context_.intern(variable.name), variable);
  }

  const tree::Expression* accessor(const Builder& build, const tree::Variable& variable) {
    const auto [entry, is_new] = accessors_.try_emplace(&variable, nullptr);
    if (is_new) {
      entry->second = build.temporary(variable.name);
      entry->second->is_global = true;
      definitions_.push_back(build.define(
          entry->second,
          build.call_internal("late-binding", "%late-binding", {build.symbol(variable.name)})));
    }
    return build.reference(entry->second);
  }

  Context& context_;
  TopLevel& script_;
  std::unordered_map<const tree::Variable*, tree::Variable*> accessors_;
  Expressions definitions_;
};

}  // namespace

std::vector<std::pair<tree::Variable*, std::string>> binding_keys(
    std::string_view prefix, const std::deque<Deferred>& forms) {
  std::vector<std::pair<tree::Variable*, std::string>> keys;
  std::unordered_set<const tree::Variable*> seen;
  std::unordered_map<std::string_view, std::size_t> counts;
  for (const Deferred& form : forms) {
    for (tree::Variable* variable : form.variables()) {
      if (!seen.insert(variable).second) continue;
      const std::string number = std::to_string(++counts[variable->name]);
      keys.emplace_back(variable, std::string(prefix) + " " + number + " " + variable->name);
    }
  }
  return keys;
}

bool uses_eval(const Expressions& forms) {
  bool is_used = false;
  tree::for_each_expression(forms, [&](const tree::Expression& expression) {
    const auto* reference = std::get_if<tree::PrimitiveReference>(&expression.form);
    is_used = is_used || (reference && reference->primitive->name.starts_with("%eval"));
  });
  return is_used;
}

void link_unbound_variables(Context& context, TopLevel& script, Expressions& forms) {
  UnboundLinker linker(context, script);
  // Every expression belongs to the arena, where it is not constant.
  tree::for_each_expression(
      forms, [&](const tree::Expression& use) { linker.link(const_cast<tree::Expression&>(use)); });
  forms.insert(forms.begin(), linker.definitions().begin(), linker.definitions().end());
}

Expressions make_binding_table(Context& context, source::FileId main,
                               const Expressions& builtin_forms, const Expressions& own_forms,
                               const std::deque<Deferred>* script) {
  BindingTable table(context);
  table.add_sources(main);
  table.add_builtin_variables(builtin_forms);
  table.add_primitive_values(builtin_forms, own_forms);
  for (Library* library : context.libraries->user_libraries()) table.add_user_library(*library);
  if (script) {
    for (const auto& [variable, key] : binding_keys(script_key_prefix, *script)) {
      table.add_variable(variable, key, true);
    }
  }
  return table.take_forms();
}

}  // namespace scm2cpp::expander
