#include "expander/core/form.hpp"

#include "expander/core/expression.hpp"

#include <algorithm>

namespace scm2cpp::expander {

Form::Form(Context& context, const Keyword& keyword, const Syntax& whole, const Scope& scope)
    : context_(&context),
      keyword_(&keyword),
      whole_(&whole),
      scope_(&scope),
      operands_(items_of(*whole.pair()->rest)) {
  context.charge(operands_.size());
  if (whole.is_list()) return;
  if (tail_of(whole).is_cycle()) context.reject(Message::circular_code, whole);
  reject(Message::dotted_form, tail_of(whole), keyword.name);
}

const Syntax& Form::operand(std::size_t index, std::string_view what) const {
  if (index >= size()) reject_missing(*whole_, what);
  return *operands_[index];
}

SyntaxSpan Form::operands_from(std::size_t index) const {
  return SyntaxSpan(operands_).subspan(std::min(index, size()));
}

SyntaxSpan Form::operands_from(std::size_t index, std::string_view what) const {
  if (index >= size()) reject_missing(*whole_, what);
  return operands_from(index);
}

void Form::expect_at_most(std::size_t count) const {
  if (size() <= count) return;
  reject(Message::extra_part, *operands_[count], keyword_->name, abbreviate(*operands_[count]));
}

SyntaxList Form::list(const Syntax& part, std::string_view what) const {
  return list(part, what, 0);
}

SyntaxList Form::list(const Syntax& part, std::string_view what, std::size_t min_length,
                      std::size_t max_length) const {
  if (!part.is_list() || part.length() < min_length || part.length() > max_length) {
    reject_part(part, what);
  }
  context_->charge(part.length());
  return items_of(part);
}

const Syntax& Form::identifier(const Syntax& part, std::string_view what) const {
  if (!part.name()) reject_part(part, what);
  return part;
}

void Form::reject_part(const Syntax& part, std::string_view what) const {
  reject(Message::wrong_part, part, keyword_->name, what, abbreviate(part));
}

void Form::reject_missing(const Syntax& within, std::string_view what) const {
  reject(Message::missing_part, within, keyword_->name, what);
}

void Form::show_shape(source::Diagnostic& diagnostic, const Syntax& part) const {
  // The user wrote the part, but a macro put it into this form.
  if (!part.origin) context_->note_macros(diagnostic, *whole_);
  diagnostic.note(Message::right_shape, {}, keyword_->shape);
  throw Rejected{};
}

tree::Expression* Form::expand(const Syntax& part) const {
  return expand_expression(*context_, part, *scope_);
}

}  // namespace scm2cpp::expander
