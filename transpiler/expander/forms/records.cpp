// define-record-type, in terms of the primitives of table/records.def.
#include <array>
#include <unordered_map>
#include <unordered_set>

#include "expander/core/body.hpp"
#include "expander/core/top_level.hpp"
#include "expander/forms/keywords.hpp"

namespace scm2cpp::expander {
namespace {

// Each procedure is a definition of its own, so that those a built-in library never uses stay out
// of the program.
class RecordDefiner {
 public:
  RecordDefiner(const Form& form, Definitions& definitions)
      : form_(form),
        definitions_(definitions),
        type_(form.identifier(form.operand(0, "a name for the type"), "a name for the type")) {}

  // Throws Rejected before anything is defined.
  void check() {
    const Syntax& constructor = form_.operand(1, "a constructor");
    const Syntax& predicate = form_.operand(2, "a predicate");
    if (!predicate.is_boolean(false)) form_.identifier(predicate, "a name for the predicate");
    for (const Syntax* field : form_.operands_from(3)) add_field(*field);
    if (constructor.is_boolean(false)) return;
    form_.identifier(constructor.pair() ? *constructor.pair()->first : constructor,
                     "a constructor (name field ...)");
    for (const Syntax* field : constructor_fields(constructor)) {
      taken_.emplace_back(field->name()->text, indices_.at(field->name()));
    }
  }

  void define() {
    const Syntax& constructor = form_.operand(1, {});
    const Syntax& predicate = form_.operand(2, {});
    define_key();
    const Syntax* constructor_name = constructor.pair() ? constructor.pair()->first : &constructor;
    // If the type and the constructor have the same name, it names the constructor.
    if (constructor_name->name() != type_.name()) {
      define_as(type_,
                [](const TreeBuilder& build, const std::string& /*name*/, tree::Variable* key) {
                  return build.call_primitive(PrimitiveId::record_type, {build.reference(key)});
                });
    }
    if (!predicate.is_boolean(false)) define_predicate(predicate);
    for (std::size_t i = 0; i < fields_.size(); ++i) {
      if (fields_[i].size() > 1) define_access(*fields_[i][1], PrimitiveId::record_ref, i);
      if (fields_[i].size() > 2) define_access(*fields_[i][2], PrimitiveId::record_set, i);
    }
    if (!constructor.is_boolean(false)) define_constructor(*constructor_name);
  }

 private:
  using Maker = std::function<tree::Expression*(const TreeBuilder&, const std::string& name,
                                                tree::Variable* key)>;

  void report_duplicate(const Syntax& second, const Syntax& first) const {
    form_.context()
        .report(Message::duplicate_binding, second, second.name()->text)
        .note(Message::first_bound_here, first.span, second.name()->text);
  }

  void add_field(const Syntax& field) {
    const SyntaxList parts = field.name()
                                 ? SyntaxList{&field}
                                 : form_.list(field, "a field (name accessor modifier)", 1, 3);
    for (const Syntax* part : parts) form_.identifier(*part, "an identifier");
    const auto [entry, is_new] = indices_.emplace(parts[0]->name(), fields_.size());
    if (!is_new) report_duplicate(*parts[0], *fields_[entry->second][0]);
    fields_.push_back(parts);
  }

  void define_key() {
    SyntaxList names;
    for (const SyntaxList& field : fields_) names.push_back(field[0]);
    const Syntax& list = form_.context().make_list(names, form_.whole().span, nullptr);
    key_ =
        definitions_.define_hidden_variable(std::string(type_.name()->text) + "-key", type_.span);
    definitions_.defer_definition(form_.whole(), [build = form_.builder(), key = key_,
                                                  &type = type_, &list](Expressions& out) {
      out.push_back(
          build.define(key, build.call_primitive(PrimitiveId::make_record_key,
                                                 {build.quote(type), build.quote(list)})));
    });
  }

  void define_as(const Syntax& identifier, Maker make) {
    tree::Variable* variable = definitions_.define_variable(identifier);
    const TreeBuilder build(form_.context(), identifier.span);
    definitions_.defer_definition(
        form_.whole(), [&context = form_.context(), is_builtin = form_.scope().top->is_builtin(),
                        build, variable, key = key_, make = std::move(make)](Expressions& out) {
          tree::Expression* value = make(build, variable->name, key);
          out.push_back(build.define(variable, value));
          if (is_builtin) return;
          const auto hold_key = [build, variable, key, make, value] {
            tree::Variable* held = build.temporary(key->name);
            *value = *build.let(held, build.reference(key), make(build, variable->name, held));
          };
          if (context.record_parts) {
            (*context.record_parts)[key].emplace_back(hold_key);
          } else {
            hold_key();
          }
        });
  }

  void define_predicate(const Syntax& predicate) {
    define_as(predicate, [](const TreeBuilder& build, const std::string& name,
                            tree::Variable* key) {
      tree::Variable* object = build.temporary("object");
      const Expressions arguments{build.reference(object), build.reference(key)};
      return build.lambda({object}, build.call_primitive(PrimitiveId::is_record, arguments), name);
    });
  }

  void define_access(const Syntax& identifier, PrimitiveId primitive, std::size_t index) {
    define_as(identifier, [primitive, index](const TreeBuilder& build, const std::string& name,
                                             tree::Variable* key) {
      std::vector<tree::Variable*> parameters{build.temporary("record")};
      Expressions arguments{build.reference(parameters[0]), build.reference(key),
                            build.integer(index)};
      if (primitive == PrimitiveId::record_set) {
        arguments.push_back(build.reference(parameters.emplace_back(build.temporary("value"))));
      }
      return build.lambda(parameters, build.call_primitive(primitive, arguments), name);
    });
  }

  // The fields that the constructor takes. A bare name takes them all.
  SyntaxList constructor_fields(const Syntax& constructor) const {
    SyntaxList taken;
    if (constructor.name()) {
      for (const SyntaxList& field : fields_) taken.push_back(field[0]);
      return taken;
    }
    taken = form_.list(constructor, "a constructor (name field ...)", 1);
    taken.erase(taken.begin());
    std::unordered_map<const Name*, const Syntax*> seen;
    for (const Syntax* field : taken) {
      if (!indices_.contains(form_.identifier(*field, "a field").name())) {
        form_.reject(Message::unknown_field, *field, field->name()->text, type_.name()->text);
      }
      const auto [entry, is_new] = seen.emplace(field->name(), field);
      if (!is_new) report_duplicate(*field, *entry->second);
    }
    return taken;
  }

  void define_constructor(const Syntax& identifier) {
    define_as(
        identifier, [taken = taken_, size = fields_.size()](
                        const TreeBuilder& build, const std::string& name, tree::Variable* key) {
          Expressions arguments{build.reference(key)};
          for (std::size_t i = 0; i < size; ++i) arguments.push_back(build.unspecified());
          std::vector<tree::Variable*> parameters;
          for (const auto& [field, index] : taken) {
            arguments[1 + index] = build.reference(parameters.emplace_back(build.temporary(field)));
          }
          return build.lambda(parameters, build.call_primitive(PrimitiveId::make_record, arguments),
                              name);
        });
  }

  const Form& form_;
  Definitions& definitions_;
  const Syntax& type_;
  tree::Variable* key_ = nullptr;
  std::vector<SyntaxList> fields_;
  std::unordered_map<const Name*, std::size_t> indices_;
  std::vector<std::pair<std::string_view, std::size_t>> taken_;  // The constructor's fields.
};

// Binds whatever a rejected form seems to define, so that its uses are not errors too.
void define_as_faulty(const Form& form, Definitions& definitions) {
  std::unordered_set<const Name*> seen;
  const SyntaxSpan operands = form.operands_from(0);
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const SyntaxList parts = operands[i]->pair() ? items_of(*operands[i]) : SyntaxList{operands[i]};
    // The first three define the name that they start with, and a field defines the others.
    for (const Syntax* part : i < 3 ? SyntaxSpan(parts).first(1) : SyntaxSpan(parts).subspan(1)) {
      if (part->name() && seen.insert(part->name()).second)
        definitions.define_keyword(*part, Faulty{});
    }
  }
}

// (define-record-type name (constructor field ...) predicate (field accessor modifier) ...)
void define_record_type(const Form& form, Definitions& definitions) {
  RecordDefiner definer(form, definitions);
  try {
    definer.check();
  } catch (const Rejected&) {
    return define_as_faulty(form, definitions);
  }
  definer.define();
}

constexpr std::array record_forms{
    Keyword{.name = "define-record-type",
            .shape = "(define-record-type name (constructor field ...) predicate "
                     "(field accessor modifier) ...)",
            .define = define_record_type},
};

}  // namespace

std::span<const Keyword> record_keywords() { return record_forms; }

}  // namespace scm2cpp::expander
