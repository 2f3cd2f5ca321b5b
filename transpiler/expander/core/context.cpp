#include "expander/core/context.hpp"

#include "expander/core/scope.hpp"
#include "platform/large_stack.hpp"
#include "source/source_map.hpp"

namespace scm2cpp::expander {
namespace {

constexpr std::size_t max_macro_notes = 4;

}  // namespace

Context::Context(source::SourceMap& source_map, source::Diagnostics& reported, Options chosen,
                 std::span<const Keyword> declaration_keywords)
    : sources(source_map),
      diagnostics(reported),
      options(std::move(chosen)),
      arena(std::make_shared<Arena>()),
      declarations(declaration_keywords) {}

tree::Datum& Context::make_datum(tree::Datum datum) {
  charge(1);
  return arena->tree.data.emplace_back(std::move(datum));
}

tree::Variable& Context::make_variable(std::string_view name, source::Span span) {
  charge(2 + name.size() / sizeof(Syntax));
  return arena->tree.variables.emplace_back(tree::Variable{std::string(name), span});
}

const Name& Context::intern(std::string_view text) {
  if (const auto found = names_.find(text); found != names_.end()) return *found->second;
  const tree::Datum& datum =
      symbol_data_.emplace_back(tree::Datum{tree::Datum::Symbol{std::string(text)}});
  const Name& name =
      symbols_.emplace_back(Name{std::get<tree::Datum::Symbol>(datum.form).utf8, &datum});
  names_.emplace(name.text, &name);
  return name;
}

const Name& Context::alias(const Name& original, const MacroStep& step, const Scope& scope) {
  for (const Name* known = step.aliases; known; known = known->next_alias) {
    if (known->original != &original) continue;
    if (known->scope == &scope || mean_the_same(original, scope, original, *known->scope)) {
      return *known;
    }
  }
  charge(1);
  step.aliases =
      &make(Name{original.text, original.symbol, &original, &step, &scope, step.aliases});
  return *step.aliases;
}

const Syntax& Context::make_syntax(const Syntax& syntax) {
  charge(1);
  return make(syntax);
}

const Syntax& Context::make_list(SyntaxSpan items, const Syntax& tail, source::Span span,
                                 const MacroStep* origin) {
  const Syntax* list = &tail;
  const bool is_proper = tail.is_list();
  for (std::size_t i = items.size(); i-- > 0;) {
    source::Span rest_span = span;
    const source::Span first = items[i]->span;
    if (i > 0 && first.file == span.file && first.begin > span.begin && first.end <= span.end) {
      rest_span.begin = first.begin;
    }
    const auto length = static_cast<std::uint32_t>(list->length() + 1);
    list = &make_syntax({rest_span, origin, Syntax::Pair{items[i], list, length, is_proper}});
  }
  return *list;
}

const Syntax& Context::make_list(SyntaxSpan items, source::Span span, const MacroStep* origin) {
  return make_list(items, make_syntax({span, origin, Syntax::Empty{}}), span, origin);
}

source::Span Context::written_span(const Syntax& syntax) {
  source::Span span = syntax.span;
  for (const MacroStep* step = syntax.origin; step; step = step->parent) span = step->use;
  return span;
}

source::Diagnostic& Context::note_macros(source::Diagnostic& diagnostic, const Syntax& at) const {
  struct MacroNote {
    const MacroStep* step;
    source::Span piece;
  };
  // A macro that calls itself is noted once.
  std::vector<MacroNote> notes;
  source::Span piece = at.span;
  for (const MacroStep* step = at.origin; step; piece = step->use, step = step->parent) {
    // The inner workings of a built-in macro are of no interest.
    const bool is_internal = step->is_builtin && step->parent && step->parent->is_builtin;
    if (is_internal || (!notes.empty() && notes.back().step->keyword == step->keyword)) continue;
    if (notes.size() == max_macro_notes) notes.pop_back();
    notes.push_back({step, step->is_builtin ? source::Span{} : piece});
  }
  for (const MacroNote& note : notes) {
    diagnostic.note(Message::in_expansion_of, note.piece, note.step->keyword);
  }
  return diagnostic;
}

bool Context::is_builtin(source::Span span) const {
  return span.file != source::FileId::none && sources.file(span.file).is_builtin;
}

void Context::refuse_size() {
  const Syntax nowhere{};
  report(Message::expansion_too_large, latest_form_ ? *latest_form_ : nowhere, size_limit_);
  throw Abandoned{};
}

Nesting::Nesting(Context& context, const Syntax& at, std::size_t levels)
    : context_(context), levels_(levels) {
  const std::size_t limit = context.options.limits.nesting_depth;
  if (context.nesting_ + levels > limit || is_large_stack_low()) {
    const bool is_limit = context.nesting_ + levels > limit;
    context.report(Message::code_too_deep, at, is_limit ? limit : context.nesting_);
    throw Abandoned{};
  }
  context.nesting_ += levels;
}

}  // namespace scm2cpp::expander
