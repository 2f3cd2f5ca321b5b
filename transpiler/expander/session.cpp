#include "expander/session.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "expander/core/conversion.hpp"
#include "expander/core/redefinitions.hpp"
#include "expander/eval/binding_keys.hpp"
#include "expander/eval/revisions.hpp"
#include "expander/eval/running_script.hpp"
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
    interaction_ = add_environment(TopLevel::Kind::interaction);
    TopLevel& top = top_of(*interaction_);
    revisions_.emplace(top);
    const bool is_script = main_ && assumptions_;
    if (is_script) script_.emplace(context_, top, main_->body, decode_assumptions(*assumptions_));
    in_new_arena([&] { import_first(context_, top, is_script ? main_->imports : SyntaxList{}); });
    return *interaction_;
  }

  std::optional<Environment> make_environment(std::span<const tree::Datum* const> import_sets) {
    std::string text;
    for (const tree::Datum* set : import_sets) text += tree::to_text(*set);
    const auto known = by_imports_.find(text);
    if (known != by_imports_.end() && top_of(known->second).is_unchanged()) return known->second;
    const Environment environment = add_environment(TopLevel::Kind::environment);
    const bool is_sound = in_new_arena([&] {
      SyntaxList sets;
      for (const tree::Datum* set : import_sets) sets.push_back(&from_datum(context_, *set, {}));
      libraries_.import_into(top_of(environment), sets);
    });
    if (is_sound) return by_imports_[text] = environment;
    if (&top_of(environment) == &environments_.back()) environments_.pop_back();
    return std::nullopt;
  }

  // Only a form that `can_be_kept` is expanded again if a later one outdates it.
  Code expand(const std::function<const Syntax&(Context&)>& convert, Environment environment,
              bool can_be_kept) {
    Code code;
    in_new_arena([&] {
      const bool is_interaction = environment == interaction_;
      if (is_interaction && script_) script_->catch_up(compiled_.forms_begun());
      Expressions own = attempt_expansion([&] {
        const Syntax& form = convert(context_);
        if (!is_interaction) return expand_in_environment(form, top_of(environment));
        return interact(form, stamp_of(context_, form), can_be_kept);
      });
      if (own.empty()) own = {TreeBuilder(context_, {}).unspecified()};
      finish(code, is_interaction ? revise() : Expressions{}, own);
    });
    return code;
  }

  std::optional<Code> enter_script_form(std::size_t index) {
    std::optional<Code> code;
    if (!script_) return code;
    in_new_arena([&] {
      const Syntax* form = script_->form_to_interpret(index);
      Expressions own;
      // The macros that it defines may differ from those that later forms were compiled with.
      if (form)
        own = attempt_expansion([&] { return interact(*form, TopLevel::Stamp::none, true); });
      const Expressions revised = revise();
      if (!form && revised.empty()) return;
      own.push_back(TreeBuilder(context_, {}).boolean(form != nullptr));
      finish(code.emplace(), revised, own);
    });
    return code;
  }

  std::string key_of(const tree::Variable& variable) {
    if (script_) {
      if (top_of(*interaction_).is_named(variable)) return script_key(variable.name);
      if (const std::string* key = script_->hidden_key(variable)) return *key;
    }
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
      } else if (source.name.starts_with(carried_assumptions)) {
        assumptions_ = std::move(source.text);
      } else if (source.name.starts_with(carried_main)) {
        main = context_.sources.add(name, name, std::move(source.text));
      }
    }
    if (main) main_.emplace(libraries_, *main);
  }

  Environment add_environment(TopLevel::Kind kind) {
    environments_.emplace_back(context_, kind);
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

  // Nothing after an error.
  Expressions attempt_expansion(const std::function<Expressions()>& expansion) {
    Expressions forms;
    const std::size_t errors = context_.diagnostics.error_count();
    const bool is_done = attempt([&] { forms = expansion(); });
    context_.reset_size();
    return is_done && context_.diagnostics.error_count() == errors ? forms : Expressions{};
  }

  Expressions expand_form(const Syntax& form, TopLevel& top) {
    Definitions definitions(context_, top);
    definitions.scan({{&form}});
    return expand_all(context_, definitions.deferred());
  }

  Expressions expand_in_environment(const Syntax& form, TopLevel& top) {
    const std::size_t known_variables = top.variables().size();
    Expressions forms = expand_form(form, top);
    keep_imported_values(context_, top, forms, known_variables);
    return forms;
  }

  // Expands a form in the interaction environment.
  Expressions interact(const Syntax& form, TopLevel::Stamp stamp, bool can_be_kept) {
    TopLevel& top = top_of(*interaction_);
    const std::size_t errors = context_.diagnostics.error_count();
    std::vector<const Name*> mentions;
    const Override recording(top.mentions, &mentions);
    const Override stamping(top.stamp, stamp);
    Expressions forms = expand_form(form, top);
    can_be_kept &= context_.diagnostics.error_count() == errors;
    revisions_->note({can_be_kept ? &form : nullptr, context_.arena, top.now}, forms, mentions);
    return forms;
  }

  // The new code of the procedures that are outdated. Each is expanded with the clock set back, so
  // that it looks ahead just as in a transpiled file. One that then has an error stays as it was.
  Expressions revise() {
    TopLevel& top = top_of(*interaction_);
    Expressions revised;
    for (const Revisions::Definition& definition : revisions_->take_outdated()) {
      retained_.push_back(definition.arena);
      source::Diagnostics reported = std::exchange(context_.diagnostics, source::Diagnostics());
      std::vector<const Name*> mentions;
      const Expressions forms = attempt_expansion([&] {
        const Override recording(top.mentions, &mentions);
        const Override time(top.now, definition.time);
        return expand_form(*definition.form, top);
      });
      context_.diagnostics = std::move(reported);
      revisions_->note(definition, forms, mentions);
      revised.insert(revised.end(), forms.begin(), forms.end());
    }
    return revised;
  }

  // Puts what the libraries newly need before the two lists of forms.
  void finish(Code& code, Expressions forms, const Expressions& more) {
    forms.insert(forms.end(), more.begin(), more.end());
    code.storage = {context_.arena, &context_.arena->tree};
    code.forms = {TreeBuilder(context_, {}).unspecified()};  // In case a library is at fault.
    code.forms =
        expander_.transformers.selection().needed_by(forms, {}, libraries_.user_libraries());
    code.forms.insert(code.forms.end(), forms.begin(), forms.end());
    code.is_retained = context_.arena->is_retained;
  }

  // These outlive the expander, whose libraries have scopes and names in them.
  std::vector<std::shared_ptr<Arena>> retained_;
  Expander expander_;
  Context& context_ = expander_.context;
  Libraries& libraries_ = expander_.libraries;
  CompiledProgram compiled_;
  std::optional<MainFile> main_;
  std::optional<std::string> assumptions_;
  std::deque<TopLevel> environments_;
  std::optional<Environment> interaction_;
  std::optional<Revisions> revisions_;
  std::optional<RunningScript> script_;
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
      [&](Context& context) -> const Syntax& { return from_reader(context, form); }, environment,
      true);
}

Session::Code Session::expand(const tree::Datum& form, Environment environment, bool has_embedded) {
  return state_->expand(
      [&](Context& context) -> const Syntax& { return from_datum(context, form, {}); }, environment,
      !has_embedded);
}

std::optional<Session::Code> Session::enter_script_form(std::size_t index) {
  return state_->enter_script_form(index);
}

std::string Session::key_of(const tree::Variable& variable) const {
  return state_->key_of(variable);
}

std::vector<std::string> Session::names(Environment environment) {
  return state_->names(environment);
}

}  // namespace scm2cpp::expander
