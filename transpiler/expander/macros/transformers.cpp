#include "expander/macros/transformers.hpp"

#include "expander/core/expression.hpp"
#include "expander/macros/transformer_call.hpp"
#include "tree/datum_printer.hpp"

#include <memory>

namespace scm2cpp::expander {

namespace {

class ProceduralMacro final : public Macro {
 public:
  ProceduralMacro(Context& context, Transformers& owner, const Syntax& keyword,
                  const Syntax& expression, const Scope& scope)
      : Macro(scope, keyword.span),
        context_(context),
        owner_(owner),
        keyword_(keyword),
        expression_(expression),
        time_(scope.top->now),
        phase_(context.surroundings.phase + 1) {}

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
    return reach_;
  }

  const Syntax& transcribe(Context& context, const Syntax& use, const Scope& use_scope,
                           const MacroStep& step) const override {
    using Identifiers = Marshaller::Identifiers;
    const Identifiers identifiers =
        reach() == Reach::calls ? Identifiers::symbols : Identifiers::opaque;
    const Name& keyword = *(use.pair() ? use.pair()->first : &use)->name();
    TransformerCall call(context, owner_, identifiers, keyword, use, use_scope, step);
    const TreeBuilder build(context, use.span);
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
    const TreeBuilder build(context_, expression_.span);
    const std::size_t errors = context_.diagnostics.error_count();
    const tree::Expression* value = nullptr;
    {
      const Override surroundings(context_.surroundings, {phase_, true});
      const Override time(scope().top->now, time_);
      value = expand_initialiser(context_, expression_, scope(), name.text);
    }
    if (context_.diagnostics.error_count() > errors) throw Rejected{};
    variable_ = build.temporary(name.text);
    variable_->is_global = true;
    const MacroStep& step =
        context_.make(MacroStep{expression_.span, expression_.origin, name.text, &scope()});
    TransformerCall call(context_, owner_, Marshaller::Identifiers::opaque, name, expression_,
                         scope(), step);
    const std::string kind = tree::to_text(call.run(
        {build.define(variable_, value),
         build.call_internal("transformers", "%transformer-kind", {build.reference(variable_)})}));
    if (kind == "#f") context_.reject(Message::not_a_transformer, expression_, name.text);
    if (kind == "variable") reach_ = Reach::assignments;
    if (kind == "procedure") reach_ = Reach::references;
  }

  Context& context_;
  Transformers& owner_;
  const Syntax& keyword_;
  const Syntax& expression_;
  TopLevel::Time time_;
  std::size_t phase_;
  mutable State state_ = State::unprepared;
  mutable tree::Variable* variable_ = nullptr;
  mutable Reach reach_ = Reach::calls;
};

}  // namespace

Transformers::PendingMacro Transformers::define(const Syntax& keyword, const Syntax& expression,
                                                const Scope& scope) {
  context_.retain();
  auto macro = std::make_unique<ProceduralMacro>(context_, *this, keyword, expression, scope);
  PendingMacro pending{macro.get(), [&made = *macro] { made.prepare(); }};
  context_.arena->macros.push_back(std::move(macro));
  return pending;
}

std::size_t Transformers::note_template_identifier(const Syntax& identifier, const Scope& scope) {
  keep_for_templates(context_, scope);
  template_identifiers_.push_back({&identifier, &scope});
  return template_identifiers_.size() - 1;
}

}  // namespace scm2cpp::expander
