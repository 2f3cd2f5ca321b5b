#include "expander/macros/transformers.hpp"

#include <exception>

#include "expander/evaluator.hpp"
#include "expander/expression.hpp"
#include "tree/printer.hpp"

namespace scm2cpp::expander {

// One run of the evaluator on behalf of a macro.
class TransformerCall {
 public:
  using Arguments = std::span<const tree::Datum* const>;

  TransformerCall(Context& context, Marshaller::Identifiers identifiers, const Name& keyword,
                  const Syntax& use, const Scope& scope, const MacroStep& step)
      : context_(context),
        owner_(*context.transformers),
        marshaller_(context, owner_.handles_, identifiers, keyword, step),
        use_(use),
        scope_(scope),
        step_(step) {
    context.retain();
    context.charge(cost_of_call);
  }

  [[nodiscard]] Marshaller& marshaller() { return marshaller_; }

  // Runs the forms after whatever they need, and reports a failure at the use.
  const tree::Datum& run(const Expressions& forms) {
    Evaluator* evaluator = context_.options.evaluator;
    if (!evaluator) context_.reject(Message::transformer_failed, use_, step_.keyword, no_evaluator);
    const std::size_t errors = context_.diagnostics.error_count();
    Expressions code = owner_.selection_.needed_by(forms, use_);
    if (context_.diagnostics.error_count() > errors) throw Rejected{};
    code.insert(code.end(), forms.begin(), forms.end());
    const Evaluator::Result result = evaluator->evaluate(
        code, context_.region->tree, [this](Arguments arguments) { return answer(arguments); });
    if (exception_) std::rethrow_exception(exception_);
    if (result.value) return *result.value;
    report_failure(result.failure);
    if (result.is_fatal) throw Abandoned{};
    throw Rejected{};
  }

 private:
  // So that a macro that never stops meets the limit on size within seconds.
  static constexpr std::size_t cost_of_call = 200;
  static constexpr std::string_view no_evaluator = "procedural macros cannot be run here";

  struct Violation {
    std::string message;
    std::string text;
    const Syntax* where;
  };

  void report_failure(const std::string& failure) {
    // The transformer may have caught a violation, and then failed for another reason.
    if (violation_ && failure.find(violation_->message) != std::string::npos) {
      context_.report(Message::syntax_error, *violation_->where, violation_->text);
      return;
    }
    context_.report(Message::transformer_failed, use_, step_.keyword, failure);
  }

  const tree::Datum* answer(Arguments arguments) {
    try {
      const auto* name = std::get_if<tree::Datum::Symbol>(&arguments.front()->form);
      SyntaxList operands;
      for (const tree::Datum* each : arguments.subspan(1)) {
        operands.push_back(&marshaller_.receive(*each));
      }
      return name ? perform(name->utf8, arguments.subspan(1), operands) : nullptr;
    } catch (...) {
      exception_ = std::current_exception();
      return nullptr;
    }
  }

  // `data` and `operands` are the same arguments, before and after they were received.
  const tree::Datum* perform(std::string_view name, Arguments data, const SyntaxList& operands) {
    const std::size_t count = operands.size();
    const Name* first = count > 0 ? operands[0]->name() : nullptr;
    const Name* second = count > 1 ? operands[1]->name() : nullptr;
    if (name == "temporary") return temporary();
    if (name == "violation" && count == 4) return note_violation(operands);
    if (name == "symbol" && count == 1) {
      const bool is_opaque = std::holds_alternative<tree::Datum::Embedded>(data[0]->form);
      return first && is_opaque ? first->symbol : boolean(false);
    }
    if (!first) return nullptr;
    if (name == "rename") return rename(*first);
    if (name == "identifier" && count == 2) return insert(*first, *operands[1]);
    if (!second) return nullptr;
    if (name == "bound=?") return boolean(first == second);
    if (name == "free=?") return boolean(mean_the_same(*first, scope_, *second, scope_));
    if (name != "context") return nullptr;
    return send(marshaller_.in_context_of(*first, symbol_of(*second)), operands[0]->span);
  }

  const tree::Datum* boolean(bool value) {
    return std::get<tree::Constant>(Builder(context_, {}).boolean(value)->form).datum;
  }

  const tree::Datum* send(const Name& name, source::Span span) {
    return &marshaller_.send_opaque(marshaller_.make_identifier(name, span));
  }

  const tree::Datum* temporary() {
    MacroStep step = step_;
    step.aliases = nullptr;
    return send(context_.alias(context_.intern("t"), context_.make(step), *step_.scope), step_.use);
  }

  // The symbol may be one of the use that stands for an alias, which is renamed like its original.
  const tree::Datum* rename(const Name& name) {
    const Name& alias = context_.alias(symbol_of(name), step_, *step_.scope);
    return &marshaller_.send_renamed(marshaller_.make_identifier(alias, step_.use));
  }

  const tree::Datum* insert(const Name& name, const Syntax& number) {
    const auto* index = number.literal<tree::Datum::Fixnum>();
    const auto& known = owner_.template_identifiers_;
    const std::size_t position = index ? static_cast<std::size_t>(index->value) : known.size();
    // Compiled code that `eval` calls has the numbers of another run of the expander.
    if (position >= known.size() || known[position].identifier->name()->symbol != name.symbol) {
      return send(context_.alias(symbol_of(name), step_, *step_.scope), step_.use);
    }
    const auto [identifier, scope] = known[position];
    return send(context_.alias(*identifier->name(), step_, *scope),
                context_.is_builtin(identifier->span) ? step_.use : identifier->span);
  }

  // (violation who message form subform)
  const tree::Datum* note_violation(const SyntaxList& operands) {
    const auto words = [](const Syntax& syntax) {
      const auto* string = syntax.literal<tree::Datum::String>();
      return string ? string->utf8 : abbreviate(syntax);
    };
    const Syntax& culprit = *operands[operands[3]->is_boolean(false) ? 2 : 3];
    const std::string who =
        operands[0]->is_boolean(false) ? std::string(step_.keyword) : words(*operands[0]);
    violation_ = {words(*operands[1]),
                  who + ": " + words(*operands[1]) + ": " + abbreviate(culprit),
                  culprit.origin == &step_ ? &use_ : &culprit};
    return boolean(true);
  }

  Context& context_;
  Transformers& owner_;
  Marshaller marshaller_;
  const Syntax& use_;
  const Scope& scope_;
  const MacroStep& step_;
  std::optional<Violation> violation_;
  std::exception_ptr exception_;
};

namespace {

class ProceduralMacro final : public Macro {
 public:
  ProceduralMacro(Context& context, const Syntax& keyword, const Syntax& expression,
                  const Scope& scope)
      : Macro(scope, keyword.span),
        context_(context),
        keyword_(keyword),
        expression_(expression),
        time_(scope.top->now),
        phase_(context.place.phase + 1) {}

  // Throws Rejected if the definition is at fault.
  void prepare() const {
    if (state_ == State::ready) return;
    if (state_ == State::preparing) {
      context_.reject(Message::macro_needs_itself, keyword_, keyword_.name()->text);
    }
    if (state_ == State::faulty) throw Rejected{};
    state_ = State::preparing;
    try {
      evaluate_definition();
    } catch (...) {
      state_ = State::faulty;
      throw;
    }
    state_ = State::ready;
  }

  Reach reach() const override {
    prepare();
    return kind_ == "variable"    ? Reach::assignments
           : kind_ == "procedure" ? Reach::references
                                  : Reach::calls;
  }

  const Syntax& transcribe(Context& context, const Syntax& use, const Scope& use_scope,
                           const MacroStep& step) const override {
    using Identifiers = Marshaller::Identifiers;
    const Identifiers identifiers =
        reach() == Reach::calls ? Identifiers::symbols : Identifiers::opaque;
    const Name& keyword = *(use.pair() ? use.pair()->first : &use)->name();
    TransformerCall call(context, identifiers, keyword, use, use_scope, step);
    const Builder build(context, use.span);
    const tree::Expression* input = build.make(tree::Constant{&call.marshaller().send_use(use)});
    const tree::Datum& output = call.run(
        {build.call_internal("transformers", "%transform", {build.reference(variable_), input})});
    call.marshaller().forget_non_data();
    const Syntax& result = call.marshaller().receive(output);
    if (call.marshaller().has_met_non_datum()) {
      context.reject(Message::result_is_not_syntax, use, step.keyword);
    }
    return result;
  }

 private:
  enum class State : std::uint8_t { unprepared, preparing, ready, faulty };

  void evaluate_definition() const {
    const Name& name = *keyword_.name();
    const Builder build(context_, expression_.span);
    const std::size_t errors = context_.diagnostics.error_count();
    const tree::Expression* value = nullptr;
    {
      const Override place(context_.place, {phase_, true});
      const Override time(scope().top->now, time_);
      value = expand_initialiser(context_, expression_, scope(), name.text);
    }
    if (context_.diagnostics.error_count() > errors) throw Rejected{};
    variable_ = build.temporary(name.text);
    variable_->is_global = true;
    const MacroStep& step =
        context_.make(MacroStep{expression_.span, expression_.origin, name.text, &scope()});
    TransformerCall call(context_, Marshaller::Identifiers::opaque, name, expression_, scope(),
                         step);
    kind_ = tree::to_text(call.run(
        {build.define(variable_, value),
         build.call_internal("transformers", "%transformer-kind", {build.reference(variable_)})}));
    if (kind_ == "#f") context_.reject(Message::not_a_transformer, expression_, name.text);
  }

  Context& context_;
  const Syntax& keyword_;
  const Syntax& expression_;
  TopLevel::Time time_;
  std::size_t phase_;
  mutable State state_ = State::unprepared;
  mutable tree::Variable* variable_ = nullptr;
  mutable std::string kind_;
};

}  // namespace

Transformers::Definition Transformers::define(const Syntax& keyword, const Syntax& expression,
                                              const Scope& scope) {
  context_.retain();
  auto macro = std::make_unique<ProceduralMacro>(context_, keyword, expression, scope);
  Definition definition{macro.get(), [&made = *macro] { made.prepare(); }};
  context_.region->macros.push_back(std::move(macro));
  return definition;
}

std::size_t Transformers::note_template_identifier(const Syntax& identifier, const Scope& scope) {
  context_.retain();
  template_identifiers_.push_back({&identifier, &scope});
  return template_identifiers_.size() - 1;
}

}  // namespace scm2cpp::expander
