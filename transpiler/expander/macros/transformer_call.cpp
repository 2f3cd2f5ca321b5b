#include "expander/macros/transformer_call.hpp"

#include "expander/core/evaluator.hpp"

namespace scm2cpp::expander {
namespace {

// So that a macro that never stops meets the limit on size within seconds.
constexpr std::size_t cost_of_call = 200;
constexpr std::string_view no_evaluator = "procedural macros cannot be run here";

}  // namespace

TransformerCall::TransformerCall(Context& context, Transformers& owner,
                                 Marshaller::Identifiers identifiers, const Name& keyword,
                                 const Syntax& use, const Scope& scope, const MacroStep& step)
    : context_(context),
      owner_(owner),
      marshaller_(context, owner_.opaque_, identifiers, keyword, step),
      use_(use),
      scope_(scope),
      step_(step) {
  context.retain();
  context.charge(cost_of_call);
}

const tree::Datum& TransformerCall::run(const Expressions& forms) {
  Evaluator* evaluator = context_.options.evaluator;
  if (!evaluator) context_.reject(Message::transformer_failed, use_, step_.keyword, no_evaluator);
  const std::size_t errors = context_.diagnostics.error_count();
  Expressions code = owner_.selection_.needed_by(forms, use_);
  if (context_.diagnostics.error_count() > errors) throw Rejected{};
  code.insert(code.end(), forms.begin(), forms.end());
  const Evaluator::Result result = evaluator->evaluate(
      code, context_.arena->tree, [this](Arguments arguments) { return answer(arguments); });
  if (exception_) std::rethrow_exception(exception_);
  if (result.value) return *result.value;
  report_failure(result.failure);
  if (result.is_fatal) throw Abandoned{};
  throw Rejected{};
}

void TransformerCall::report_failure(const std::string& failure) {
  // The transformer may have caught a violation, and then failed for another reason.
  if (violation_ && failure.find(violation_->message) != std::string::npos) {
    context_.report(Message::syntax_error, *violation_->where, violation_->text);
    return;
  }
  context_.report(Message::transformer_failed, use_, step_.keyword, failure);
}

const tree::Datum* TransformerCall::answer(Arguments arguments) {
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

// `data` are the arguments as the transformer gave them, and `operands` the same as syntax.
const tree::Datum* TransformerCall::perform(std::string_view name, Arguments data,
                                            const SyntaxList& operands) {
  const std::size_t count = operands.size();
  const Name* first = count > 0 ? operands[0]->name() : nullptr;
  const Name* second = count > 1 ? operands[1]->name() : nullptr;
  if (name == "temporary") return temporary();
  if (name == "keyword") return send(marshaller_.keyword(), step_.use);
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

const tree::Datum* TransformerCall::boolean(bool value) {
  return std::get<tree::Constant>(TreeBuilder(context_, {}).boolean(value)->form).datum;
}

const tree::Datum* TransformerCall::send(const Name& name, source::Span span) {
  return &marshaller_.send_opaque(marshaller_.make_identifier(name, span));
}

const tree::Datum* TransformerCall::temporary() {
  MacroStep step = step_;
  step.aliases = nullptr;
  return send(context_.alias(context_.intern("t"), context_.make(step), *step_.scope), step_.use);
}

// For explicit renaming. If the symbol came from the use and stands for an alias, the result is
// the same as for the plain symbol.
const tree::Datum* TransformerCall::rename(const Name& name) {
  const Name& alias = context_.alias(symbol_of(name), step_, *step_.scope);
  return &marshaller_.send_renamed(marshaller_.make_identifier(alias, step_.use));
}

const tree::Datum* TransformerCall::insert(const Name& name, const Syntax& number) {
  const auto* index = number.literal<tree::Datum::Fixnum>();
  const auto& known = owner_.template_identifiers_;
  const std::size_t position = index ? static_cast<std::size_t>(index->value) : known.size();
  // A compiled procedure that `eval` calls got its numbers from the transpiler's run of the
  // expander, so they mean nothing here. Its identifier is looked up where the macro was defined.
  if (position >= known.size() || known[position].identifier->name()->symbol != name.symbol) {
    return send(context_.alias(symbol_of(name), step_, *step_.scope), step_.use);
  }
  const auto [identifier, scope] = known[position];
  return send(context_.alias(*identifier->name(), step_, *scope),
              context_.is_builtin(identifier->span) ? step_.use : identifier->span);
}

// (violation who message form subform)
const tree::Datum* TransformerCall::note_violation(const SyntaxList& operands) {
  const auto words = [](const Syntax& syntax) {
    const auto* string = syntax.literal<tree::Datum::String>();
    return string ? string->utf8 : abbreviate(syntax);
  };
  const Syntax& culprit = *operands[operands[3]->is_boolean(false) ? 2 : 3];
  const std::string who =
      operands[0]->is_boolean(false) ? std::string(step_.keyword) : words(*operands[0]);
  violation_ = {words(*operands[1]), who + ": " + words(*operands[1]) + ": " + abbreviate(culprit),
                culprit.origin == &step_ ? &use_ : &culprit};
  return boolean(true);
}

}  // namespace scm2cpp::expander
