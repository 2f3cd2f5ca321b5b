#include "expander/macros/pattern.hpp"

#include <algorithm>

namespace scm2cpp::expander {

const std::vector<Match>& Match::items() const {
  if (syntax_ && items_.empty()) {
    for (const Syntax* item : items_of(*syntax_)) items_.emplace_back(*item);
  }
  return items_;
}

bool Vocabulary::is_literal(const Syntax& syntax) const {
  return std::any_of(literals.begin(), literals.end(),
                     [&](const Syntax* literal) { return literal->name() == syntax.name(); });
}

bool Vocabulary::is_ellipsis(const Syntax& syntax) const {
  const bool is_spelled =
      custom_ellipsis ? syntax.name() == custom_ellipsis : is_keyword(syntax, *scope, "...");
  return is_spelled && !is_literal(syntax);
}

SyntaxList literals_of(const Form& form, std::size_t index) {
  constexpr std::string_view what = "a list of literals";
  SyntaxList literals = form.list(form.operand(index, what), what);
  for (const Syntax* literal : literals) {
    form.identifier(*literal, "an identifier in the list of literals");
  }
  return literals;
}

const PatternVariable* PatternCompiler::find(const Name& name) const {
  const auto found = by_name_.find(&name);
  return found == by_name_.end() ? nullptr : found->second;
}

Pattern PatternCompiler::compile(const Syntax& syntax) {
  const Nesting nesting(form_.context(), syntax);
  form_.context().charge(2);
  Pattern pattern{Pattern::Kind::constant, &syntax, variables_.size()};
  if (syntax.name()) {
    pattern.kind = compile_identifier(syntax);
  } else if (const auto* vector = syntax.vector()) {
    pattern.kind = Pattern::Kind::vector;
    compile_items(vector->items, pattern);
  } else if (syntax.pair() || syntax.is_empty()) {
    pattern.kind = Pattern::Kind::list;
    compile_items(items_of(syntax), pattern);
    if (!syntax.is_list()) pattern.tail = &form_.context().make(compile(tail_of(syntax)));
  } else if (syntax.is_cycle()) {
    form_.context().reject(Message::circular_code, syntax);
  }
  pattern.end_variable = variables_.size();
  return pattern;
}

Pattern::Kind PatternCompiler::compile_identifier(const Syntax& identifier) {
  Context& context = form_.context();
  if (vocabulary_.is_literal(identifier)) return Pattern::Kind::keyword;
  if (vocabulary_.is_ellipsis(identifier)) context.reject(Message::misplaced_ellipsis, identifier);
  if (is_keyword(identifier, *vocabulary_.scope, "_")) return Pattern::Kind::anything;
  const Name& name = *identifier.name();
  if (const PatternVariable* earlier = find(name)) {
    context.report(Message::duplicate_binding, identifier, name.text)
        .note(Message::first_bound_here, earlier->identifier->span, name.text);
    throw Rejected{};
  }
  context.charge(ellipses_.size());
  variables_.push_back(
      &context.make(PatternVariable{&identifier, variables_.size(), context.make_span(ellipses_)}));
  by_name_.emplace(&name, variables_.back());
  return Pattern::Kind::variable;
}

void PatternCompiler::compile_items(SyntaxSpan items, Pattern& pattern) {
  Context& context = form_.context();
  std::vector<Pattern> before;
  std::vector<Pattern> after;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i + 1 == items.size() || !vocabulary_.is_ellipsis(*items[i + 1])) {
      (pattern.repeated ? after : before).push_back(compile(*items[i]));
      continue;
    }
    if (pattern.repeated) context.reject(Message::second_ellipsis, *items[i + 1]);
    ellipses_.push_back(ellipsis_count_++);
    pattern.repeated = &context.make(compile(*items[i++]));
    ellipses_.pop_back();
  }
  pattern.before = context.make_span(before);
  pattern.after = context.make_span(after);
}

bool Matcher::match(const Pattern& pattern, const Syntax& input) {
  matches_.assign(pattern.end_variable, Match{});
  return match_part(pattern, input);
}

bool Matcher::match_part(const Pattern& pattern, const Syntax& input) {
  context_.charge_effort(1);
  switch (pattern.kind) {
    case Pattern::Kind::anything: return true;
    case Pattern::Kind::variable: matches_[pattern.first_variable] = Match(input); return true;
    case Pattern::Kind::keyword:
      return input.name() &&
             mean_the_same(*pattern.syntax->name(), pattern_scope_, *input.name(), input_scope_);
    case Pattern::Kind::constant: {
      const auto* literal = std::get_if<Syntax::Literal>(&input.form);
      return literal &&
             tree::are_equal_atoms(*literal->datum,
                                   *std::get<Syntax::Literal>(pattern.syntax->form).datum);
    }
    case Pattern::Kind::list: return match_list(pattern, input);
    case Pattern::Kind::vector:
      return input.vector() && match_list(pattern, context_.make_list(input.vector()->items,
                                                                      input.span, input.origin));
  }
  return false;
}

bool Matcher::match_list(const Pattern& pattern, const Syntax& input) {
  const std::size_t fixed = pattern.before.size() + pattern.after.size();
  if (input.length() < fixed) return false;
  if (!pattern.tail && (!input.is_list() || (!pattern.repeated && input.length() > fixed))) {
    return false;
  }
  const Nesting nesting(context_, input);
  const Syntax* rest = &input;
  if (!match_each(pattern.before, rest)) return false;
  if (pattern.repeated) {
    // (first rest ...) takes the rest as it is, which keeps a recursive macro linear.
    const bool takes_rest =
        pattern.after.empty() && !pattern.tail && pattern.repeated->kind == Pattern::Kind::variable;
    if (takes_rest) return match_part(*pattern.repeated, *rest);
    if (!match_repeated(*pattern.repeated, input.length() - fixed, rest)) return false;
  }
  return match_each(pattern.after, rest) && (!pattern.tail || match_part(*pattern.tail, *rest));
}

bool Matcher::match_each(std::span<const Pattern> patterns, const Syntax*& rest) {
  for (const Pattern& pattern : patterns) {
    if (!match_part(pattern, *rest->pair()->first)) return false;
    rest = rest->pair()->rest;
  }
  return true;
}

bool Matcher::match_repeated(const Pattern& pattern, std::size_t count, const Syntax*& rest) {
  std::vector<Match> collected(pattern.end_variable - pattern.first_variable);
  const auto matches = matches_.begin() + static_cast<std::ptrdiff_t>(pattern.first_variable);
  for (std::size_t i = 0; i < count; ++i) {
    if (!match_each({&pattern, 1}, rest)) return false;
    context_.charge_effort(8 * collected.size());
    auto match = matches;
    for (Match& collection : collected) collection.add(std::move(*match++));
  }
  std::move(collected.begin(), collected.end(), matches);
  return true;
}

}  // namespace scm2cpp::expander
