#include "expander/session.hpp"

#include <algorithm>
#include <map>

#include "expander/core/conversion.hpp"
#include "expander/core/redefinitions.hpp"
#include "expander/eval/binding_keys.hpp"
#include "expander/expander.hpp"
#include "expander/libraries/main_file.hpp"
#include "source/source_map.hpp"
#include "tree/datum_printer.hpp"

namespace scm2cpp::expander {
namespace {

Options with_carried_features(Options options, const CompiledProgram& compiled) {
  for (const CarriedSource& source : compiled.sources) {
    if (source.name.starts_with(carried_feature)) {
      options.features.push_back(source.name.substr(carried_feature.size()));
    }
  }
  return options;
}

}  // namespace

class Session::State {
 public:
  State(source::SourceMap& sources, source::Diagnostics& diagnostics, const Options& options,
        CompiledProgram compiled)
      : expander_(sources, diagnostics, with_carried_features(options, compiled)),
        compiled_(std::move(compiled)) {
    attempt([this] { take_carried_sources(); });
    if (!compiled_.has_binding) return;
    expander_.transformers.selection().set_provided(
        [this](const tree::Variable& variable) { return compiled_.has_binding(key_of(variable)); });
  }
  State(const State&) = delete;
  State& operator=(const State&) = delete;

  Environment interaction_environment() {
    if (interaction_) return *interaction_;
    interaction_ = add_environment();
    in_new_arena([this] {
      TopLevel& top = top_of(*interaction_);
      libraries_.import_into(top, {{&script_import(context_)}});
      if (!main_ || main_->kind != TopLevel::Kind::script) return;
      Definitions definitions(context_, top);
      definitions.scan(main_->body);
      for (auto& [variable, key] : binding_keys(script_key_prefix, definitions.deferred())) {
        keys_.emplace(variable, std::move(key));
      }
    });
    return *interaction_;
  }

  std::optional<Environment> make_environment(std::span<const tree::Datum* const> import_sets) {
    std::string text;
    for (const tree::Datum* set : import_sets) text += tree::to_text(*set);
    const auto known = by_imports_.find(text);
    if (known != by_imports_.end() && top_of(known->second).is_unchanged()) return known->second;
    const Environment environment = add_environment();
    const bool is_sound = in_new_arena([&] {
      SyntaxList sets;
      for (const tree::Datum* set : import_sets) sets.push_back(&from_datum(context_, *set, {}));
      libraries_.import_into(top_of(environment), sets);
    });
    if (is_sound) return by_imports_[text] = environment;
    if (&top_of(environment) == &environments_.back()) environments_.pop_back();
    return std::nullopt;
  }

  Code expand(const std::function<const Syntax&(Context&)>& convert, Environment environment) {
    Code code;
    in_new_arena([&] {
      code.storage = {context_.arena, &context_.arena->tree};
      code.forms = {TreeBuilder(context_, {}).unspecified()};
      Expressions own;
      const std::size_t errors = context_.diagnostics.error_count();
      const bool is_done =
          attempt([&] { own = expand_form(convert(context_), top_of(environment)); });
      context_.reset_size();
      if (!is_done || context_.diagnostics.error_count() > errors) own.clear();
      if (own.empty()) own = code.forms;
      code.forms =
          expander_.transformers.selection().needed_by(own, {}, libraries_.user_libraries());
      code.forms.insert(code.forms.end(), own.begin(), own.end());
      code.is_retained = context_.arena->is_retained;
    });
    return code;
  }

  std::string key_of(const tree::Variable& variable) {
    const GlobalDefinition* definition = context_.global_definitions.find(variable);
    Library* library = definition ? libraries_.library_of(*definition->top) : nullptr;
    if (library && !keys_.contains(&variable) && (library->is_builtin() || library->is_compiled)) {
      for (auto& [each, key] : binding_keys(library->name(), library->forms())) {
        keys_.emplace(each, std::move(key));
      }
    }
    const auto found = keys_.find(&variable);
    return found == keys_.end() ? std::string() : found->second;
  }

  std::vector<std::string> names(Environment environment) {
    std::vector<std::string> texts;
    in_new_arena([&] {
      for (const Name* name : top_of(environment).names()) texts.emplace_back(name->text);
    });
    std::sort(texts.begin(), texts.end());
    texts.erase(std::unique(texts.begin(), texts.end()), texts.end());
    return texts;
  }

 private:
  void take_carried_sources() {
    std::optional<source::FileId> main;
    for (CarriedSource& source : compiled_.sources) {
      const std::string name = source.name.substr(source.name.find(':') + 1);
      if (source.name.starts_with(carried_file)) {
        libraries_.files().carry(name, std::move(source.text));
      } else if (source.name.starts_with(carried_library)) {
        libraries_.note_compiled(name);
      } else if (source.name.starts_with(carried_main)) {
        main = context_.sources.add(name, name, std::move(source.text));
      }
    }
    if (main) main_.emplace(context_, libraries_, *main);
  }

  Environment add_environment() {
    environments_.emplace_back(context_, TopLevel::Kind::interaction);
    return static_cast<Environment>(environments_.size() - 1);
  }
  TopLevel& top_of(Environment environment) {
    return environments_.at(static_cast<std::size_t>(environment));
  }

  // A transformer may call `eval`, so this may nest. Says whether there was no error.
  bool in_new_arena(const std::function<void()>& work) {
    const std::size_t errors = context_.diagnostics.error_count();
    const Override arena(context_.arena, std::make_shared<Arena>());
    const Override surroundings(context_.surroundings, {});
    const bool is_done = attempt(work);
    if (context_.arena->is_retained) retained_.push_back(context_.arena);
    context_.written_calls.clear();
    context_.mistaken_keywords.clear();
    context_.reset_size();
    return is_done && context_.diagnostics.error_count() == errors;
  }

  Expressions expand_form(const Syntax& form, TopLevel& top) {
    const std::size_t known_variables = top.variables().size();
    Definitions definitions(context_, top);
    definitions.scan({{&form}});
    Expressions forms = expand_all(context_, definitions.deferred());
    keep_imported_values(context_, top, forms, known_variables);
    return forms;
  }

  // These outlive the expander, whose libraries have scopes and names in them.
  std::vector<std::shared_ptr<Arena>> retained_;
  Expander expander_;
  Context& context_ = expander_.context;
  Libraries& libraries_ = expander_.libraries;
  CompiledProgram compiled_;
  std::optional<MainFile> main_;
  std::deque<TopLevel> environments_;
  std::optional<Environment> interaction_;
  std::map<std::string, Environment> by_imports_;
  std::unordered_map<const tree::Variable*, std::string> keys_;
};

Session::Session(source::SourceMap& sources, source::Diagnostics& diagnostics,
                 const Options& options, CompiledProgram compiled)
    : state_(std::make_unique<State>(sources, diagnostics, options, std::move(compiled))) {}

Session::~Session() = default;

Session::Environment Session::interaction_environment() {
  return state_->interaction_environment();
}

std::optional<Session::Environment> Session::make_environment(
    std::span<const tree::Datum* const> import_sets) {
  return state_->make_environment(import_sets);
}

Session::Code Session::expand(const reader::Syntax& form, Environment environment) {
  return state_->expand(
      [&](Context& context) -> const Syntax& { return from_reader(context, form); }, environment);
}

Session::Code Session::expand(const tree::Datum& form, Environment environment) {
  return state_->expand(
      [&](Context& context) -> const Syntax& { return from_datum(context, form, {}); },
      environment);
}

std::string Session::key_of(const tree::Variable& variable) const {
  return state_->key_of(variable);
}

std::vector<std::string> Session::names(Environment environment) {
  return state_->names(environment);
}

}  // namespace scm2cpp::expander
