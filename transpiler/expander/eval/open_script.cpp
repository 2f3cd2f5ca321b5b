#include "expander/eval/open_script.hpp"

#include <algorithm>
#include <map>

#include "expander/eval/assumptions.hpp"
#include "expander/eval/binding_keys.hpp"
#include "tree/walk.hpp"

namespace scm2cpp::expander {
namespace {

// A call with more operands is not written out twice: it calls whichever value the name has.
constexpr std::size_t most_duplicated_operands = 12;

// Turns the uses of a script's top-level names into uses of their locations.
class Locator {
 public:
  Locator(Context& context, TopLevel& top, const MainForms& script)
      : context_(context), top_(top), script_(script), uses_of_imports_(top.overridable_uses()) {
    for (const auto& [name, variable] : top.variables()) names_.emplace(variable, name);
    for (std::size_t index = 0; index < script.entries().size(); ++index) {
      std::size_t count = 0;
      for (const DeferredForm* part : script.entries()[index].parts) {
        for (const tree::Variable* variable : part->variables()) {
          if (!names_.contains(variable))
            hidden_keys_.emplace(variable, hidden_script_key(index, count++));
        }
      }
    }
  }

  // False if they use a variable that has no name and that a loaded file defines: only the
  // interpreter can find that.
  bool rewrite(const Expressions& forms) {
    std::vector<tree::Expression*> nodes;
    // Every expression belongs to the arena, where it is not constant.
    tree::for_each_expression(forms, [&](const tree::Expression& node) {
      nodes.push_back(&const_cast<tree::Expression&>(node));
    });
    can_reach_all_ = true;
    for (tree::Expression* node : nodes) {
      if (!is_rewritten_.insert(node).second) continue;
      if (const tree::Expression* replacement = replacement_for(*node))
        node->form = replacement->form;
    }
    return can_reach_all_;
  }

  // What must run first.
  [[nodiscard]] Expressions definitions() const {
    const TreeBuilder build(context_, {});
    Expressions forms = late_bindings_;
    for (const auto& [key, location] : locations_) {
      forms.push_back(build.define(
          location.variable,
          build.call_primitive(PrimitiveId::script_location,
                               {build.string(key), build.boolean(location.is_written)})));
    }
    return forms;
  }

 private:
  using Node = const tree::Expression*;

  struct Location {
    tree::Variable* variable = nullptr;
    bool is_written = false;
  };
  struct Use {
    Location* location;
    std::string_view name;
    Node import = nullptr;  // What it means while it has no definition, if anything.
    bool is_never_defined = false;
  };

  Location& location(const std::string& key, std::string_view name) {
    Location& found = locations_[key];
    if (!found.variable) found.variable = add_global(std::string(name) + "-location");
    return found;
  }

  tree::Variable* add_global(std::string_view name) {
    tree::Variable& variable = context_.make_variable(name, {});
    variable.is_global = true;
    return &variable;
  }

  std::optional<Use> use_of(const TreeBuilder& build, const tree::Variable& variable) {
    if (const auto hidden = hidden_keys_.find(&variable); hidden != hidden_keys_.end()) {
      return Use{&location(hidden->second, variable.name), variable.name};
    }
    const auto named = names_.find(&variable);
    if (named == names_.end()) {
      if (!script_.is_from_loaded_file(variable)) return std::nullopt;
      can_reach_all_ = false;
      return std::nullopt;
    }
    const Name& name = *named->second;
    const Binding import = top_.shadowed_import(name);
    return Use{&location(script_key(name.text), name.text), name.text,
               is_value(import) ? build.value_of(import) : nullptr, !top_.defines(name)};
  }

  // Nothing unless the node is a reference to a top-level name.
  std::optional<Use> use_by(const TreeBuilder& build, const tree::Expression& node) {
    if (const auto found = uses_of_imports_.find(&node); found != uses_of_imports_.end()) {
      const std::string_view name = found->second->text;
      return Use{&location(script_key(name), name), name, build.make(node.form)};
    }
    const auto* reference = std::get_if<tree::Reference>(&node.form);
    return reference ? use_of(build, *reference->variable) : std::nullopt;
  }

  // Null to leave the node as it is.
  Node replacement_for(const tree::Expression& node) {
    const TreeBuilder build(context_, node.span);
    if (const auto* call = std::get_if<tree::Call>(&node.form)) return replace_call(build, *call);
    if (const auto* define = std::get_if<tree::Define>(&node.form)) {
      const std::optional<Use> use = use_of(build, *define->variable);
      return use ? write(build, *use, define->value) : nullptr;
    }
    if (const auto* assignment = std::get_if<tree::Assign>(&node.form)) {
      const std::optional<Use> use = use_of(build, *assignment->variable);
      return use ? assign(build, *use, assignment->value) : nullptr;
    }
    const std::optional<Use> use = use_by(build, node);
    if (!use) return nullptr;
    tree::Variable* value = build.temporary(use->name);
    const Node otherwise = use->import ? use->import : reach_undefined(build, *use, {});
    return build.let(value, read(build, *use),
                     build.branch(is_undefined(build, *use, build.reference(value)), otherwise,
                                  build.reference(value)));
  }

  Node replace_call(const TreeBuilder& build, const tree::Call& call) {
    if (call.arguments.size() > most_duplicated_operands) return nullptr;
    const std::optional<Use> use = use_by(build, *call.procedure);
    if (!use || !use->import) return nullptr;
    is_rewritten_.insert(call.procedure);
    tree::Variable* value = build.temporary(use->name);
    tree::Let evaluated{{{value, read(build, *use)}}, nullptr};
    Expressions for_import;
    Expressions for_value;
    for (const Node argument : call.arguments) {
      tree::Variable* operand =
          evaluated.bindings.emplace_back(tree::Let::Binding{build.temporary({}), argument})
              .variable;
      for_import.push_back(build.reference(operand));
      for_value.push_back(build.reference(operand));
    }
    evaluated.body = build.branch(is_undefined(build, *use, build.reference(value)),
                                  build.call(use->import, for_import),
                                  build.call(build.reference(value), for_value));
    return build.make(std::move(evaluated));
  }

  Node assign(const TreeBuilder& build, const Use& use, Node value) {
    if (use.import) return write(build, use, value);
    tree::Variable* content = build.temporary(use.name);
    return build.let(content, value,
                     build.branch(is_undefined(build, use, read(build, use)),
                                  reach_undefined(build, use, {build.reference(content)}),
                                  write(build, use, build.reference(content))));
  }

  static Node read(const TreeBuilder& build, const Use& use) {
    return build.call_primitive(PrimitiveId::car, {build.reference(use.location->variable)});
  }

  static Node write(const TreeBuilder& build, const Use& use, Node value) {
    use.location->is_written = true;
    return build.call_primitive(PrimitiveId::set_car,
                                {build.reference(use.location->variable), value});
  }

  static Node is_undefined(const TreeBuilder& build, const Use& use, Node content) {
    return build.call_primitive(PrimitiveId::eq_p,
                                {content, build.reference(use.location->variable)});
  }

  // Reads a name whose location is empty, or assigns it the one value. That fails, unless the name
  // is one that the script left to `eval`, which may since have imported it.
  Node reach_undefined(const TreeBuilder& build, const Use& use, Expressions value) {
    const Node failure = build.reference(add_global(use.name));
    if (!use.is_never_defined) return failure;
    tree::Variable*& accessor = accessors_[use.location];
    if (!accessor) {
      accessor = add_global(use.name);
      late_bindings_.push_back(build.define(
          accessor,
          build.call_internal("late-binding", "%late-binding", {build.symbol(use.name)})));
    }
    tree::Variable* result = build.temporary(use.name);
    const Node is_unbound = build.call_primitive(
        PrimitiveId::eq_p, {build.reference(result), build.reference(accessor)});
    return build.let(result, build.call(build.reference(accessor), std::move(value)),
                     build.branch(is_unbound, failure, build.reference(result)));
  }

  Context& context_;
  TopLevel& top_;
  const MainForms& script_;
  const std::unordered_map<Node, const Name*> uses_of_imports_;
  std::unordered_map<const tree::Variable*, const Name*> names_;
  std::unordered_map<const tree::Variable*, std::string> hidden_keys_;
  std::map<std::string, Location> locations_;  // By key.
  std::unordered_map<const Location*, tree::Variable*> accessors_;
  Expressions late_bindings_;
  std::unordered_set<Node> is_rewritten_;
  bool can_reach_all_ = true;
};

Assumptions assumptions_of(Context& context, TopLevel& top, const MainForms::Entry& entry) {
  std::vector<const Name*> names = entry.mentions;
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  sort_by_spelling(names);
  const Override time(top.now, entry.time);
  Assumptions assumptions;
  for (const Name* name : names) assumptions.push_back(assume(context, top, *name));
  return assumptions;
}

// The interpreter cannot call C++, so such a form stays compiled whatever has changed.
bool declares_foreign_code(const Expressions& forms) {
  bool is_found = false;
  tree::for_each_expression(forms, [&](const tree::Expression& each) {
    const auto* reference = std::get_if<tree::PrimitiveReference>(&each.form);
    is_found |= reference && reference->primitive->is_foreign();
  });
  return is_found;
}

// The expressions of the libraries, and then those of each form of the script. One that no form
// yielded, as the foreign interface adds, goes with the one before it.
std::vector<Expressions> group_by_form(Context& context, const MainForms& script,
                                       const Expressions& forms) {
  std::unordered_map<const tree::Expression*, std::size_t> group_of;
  for (std::size_t index = 0; index < script.entries().size(); ++index) {
    for (DeferredForm* part : script.entries()[index].parts) {
      for (const tree::Expression* each : part->expand(context)) group_of[each] = index + 1;
    }
  }
  std::vector<Expressions> groups(script.entries().size() + 1);
  std::size_t group = 0;
  for (const tree::Expression* form : forms) {
    if (const auto found = group_of.find(form); found != group_of.end()) group = found->second;
    groups[group].push_back(form);
  }
  return groups;
}

}  // namespace

OpenScript open_script(Context& context, TopLevel& top, const MainForms& script,
                       const Expressions& forms) {
  const std::vector<Expressions> groups = group_by_form(context, script, forms);
  Locator locator(context, top, script);
  Expressions running = groups.front();
  std::vector<Assumptions> assumptions;
  for (std::size_t index = 0; index < script.entries().size(); ++index) {
    Assumptions& assumed =
        assumptions.emplace_back(assumptions_of(context, top, script.entries()[index]));
    // The tree of a form with an error has parts missing.
    const bool is_faulty = script.entries()[index].errors > 0;
    const Expressions group = is_faulty ? Expressions{} : groups[index + 1];
    if (declares_foreign_code(group)) assumed = {};
    if (!locator.rewrite(group) || is_faulty) assumed = {{"", Meaning::unknown}};
    const TreeBuilder build(context, script.entries()[index].span);
    const tree::Expression* test =
        build.call_internal("eval", "%interpret-script-form", {build.integer(index)});
    running.push_back(
        group.empty() ? test : build.branch(test, build.unspecified(), build.sequence(group)));
  }
  OpenScript result{locator.definitions(), encode_assumptions(assumptions)};
  result.forms.insert(result.forms.end(), running.begin(), running.end());
  return result;
}

}  // namespace scm2cpp::expander
