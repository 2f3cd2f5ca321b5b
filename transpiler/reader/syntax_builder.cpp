#include "reader/syntax_builder.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "primitives/numbers/element_types.hpp"

namespace scm2cpp::reader {

using source::Message;
using source::Span;

namespace {

template <class Item>
Item* allocate_items(SyntaxArena& arena, std::size_t count) {
  return std::pmr::polymorphic_allocator<Item>(&arena).allocate(count);
}

Span cover(Span first, Span last) { return {first.file, first.begin, last.end}; }

bool is_prefix(SyntaxBuilder::Construct construct) {
  return construct >= SyntaxBuilder::Construct::abbreviation;
}

}  // namespace

Syntax* SyntaxBuilder::make(const Syntax& syntax) {
  return std::construct_at(allocate_items<Syntax>(arena_, 1), syntax);
}

std::string_view SyntaxBuilder::keep(std::string_view text) {
  char* const copy = allocate_items<char>(arena_, text.size());
  std::ranges::copy(text, copy);
  return {copy, text.size()};
}

SyntaxBuilder::OpenDatum& SyntaxBuilder::push(Construct construct, Span span) {
  if (construct == Construct::comment) ++open_comments_;
  return open_.emplace_back(OpenDatum{construct, span, items_.size()});
}

SyntaxBuilder::OpenDatum SyntaxBuilder::pop() {
  const OpenDatum opened = open_.back();
  open_.pop_back();
  if (opened.construct == Construct::comment) --open_comments_;
  return opened;
}

// Zero is valid wherever a datum is, even in a bytevector, so it causes no second error.
void SyntaxBuilder::add_invalid(Span span) { add_atom(span, Syntax::Fixnum{0}); }

void SyntaxBuilder::add_dot(Span span) {
  abandon_prefixes();
  if (open_.empty() || open_.back().construct != Construct::list || open_.back().has_dot() ||
      open_.back().first_item == items_.size()) {
    diagnostics_.report(Message::misplaced_dot, span);
  } else {
    open_.back().dot = span;
  }
}

void SyntaxBuilder::add_reference(Span span, std::int64_t label) {
  const auto found = labels_.find(label);
  if (found == labels_.end()) {
    diagnostics_.report(Message::undefined_label, span, label);
    return add_invalid(span);
  }
  const Syntax* target = found->second.datum;
  // A label may have turned out to be another name for an earlier one, as in #1=#0#.
  if (const auto* alias = std::get_if<Syntax::LabelReference>(&target->form))
    target = alias->target;
  add_atom(span, Syntax::LabelReference{target});
}

void SyntaxBuilder::open(Construct construct, Span span) {
  const bool follows_dot = !open_.empty() && open_.back().has_dot() && !open_.back().is_ended;
  push(construct, span).is_continuation = construct == Construct::list && follows_dot;
}

void SyntaxBuilder::open_bytevector(Span span, Kind kind) {
  push(Construct::bytevector, span).kind = kind;
}

void SyntaxBuilder::open_abbreviation(Span span, std::string_view symbol) {
  push(Construct::abbreviation, span);
  items_.push_back(make({span, false, Syntax::Symbol{symbol}}));
}

void SyntaxBuilder::open_label(Span span, std::int64_t label) {
  // Labels in a row name one datum.
  if (open_.empty() || open_.back().construct != Construct::label) {
    unfinished_.push_back(make({span, true, Syntax::List{}}));
  }
  const auto [entry, is_new] = labels_.try_emplace(label, Label{span, unfinished_.back()});
  if (!is_new) {
    diagnostics_.report(Message::duplicate_label, span, label)
        .note(Message::first_label, entry->second.span);
  }
  push(Construct::label, span).label = label;
}

const Syntax* SyntaxBuilder::define_label(std::int64_t label, const Syntax* datum) {
  if (!open_.empty() && open_.back().construct == Construct::label) return datum;
  Syntax* const node = unfinished_.back();
  unfinished_.pop_back();
  const auto* reference = std::get_if<Syntax::LabelReference>(&datum->form);
  if (reference != nullptr && reference->target == node) {
    diagnostics_.report(Message::label_of_itself, cover(node->span, datum->span), label);
    return node;
  }
  *node = {datum->span, reference == nullptr, datum->form};
  return node;
}

// Hands a datum to whatever waits for it. That may complete another, as in ''a.
void SyntaxBuilder::complete(const Syntax* datum) {
  while (datum != nullptr && !open_.empty() && is_prefix(open_.back().construct)) {
    const OpenDatum prefix = pop();
    if (prefix.construct == Construct::comment) {
      datum = nullptr;
    } else if (prefix.construct == Construct::label) {
      datum = define_label(prefix.label, datum);
    } else {
      items_.push_back(datum);
      datum = make(
          {cover(prefix.span, datum->span), false, Syntax::List{take_items(prefix.first_item)}});
    }
  }
  if (open_.empty()) {
    if (datum != nullptr) items_.push_back(datum);
    if (!labels_.empty()) labels_ = decltype(labels_)();
  } else if (datum != nullptr) {
    append(open_.back(), datum);
  }
}

void SyntaxBuilder::append(OpenDatum& opened, const Syntax* datum) {
  if (!opened.has_dot()) return items_.push_back(datum);
  if (opened.is_ended) {
    diagnostics_.report(Message::datum_after_tail, datum->span);
    opened.dot = {};
    return;
  }
  opened.is_ended = true;
  const auto* list = std::get_if<Syntax::List>(&datum->form);
  if (list != nullptr && !datum->is_labelled) {
    items_.insert(items_.end(), list->items.begin(), list->items.end());
  } else {
    opened.tail = datum;
  }
}

void SyntaxBuilder::abandon_prefixes() {
  while (!open_.empty() && is_prefix(open_.back().construct)) {
    const Span prefix = open_.back().span;
    diagnostics_.report(Message::missing_datum, prefix, sources_.text(prefix));
    add_invalid(prefix);
  }
}

std::string_view SyntaxBuilder::close(Span span) {
  abandon_prefixes();
  if (open_.empty()) return {};
  const OpenDatum opened = pop();
  const Span whole = cover(opened.span, span);
  if (opened.has_dot() && !opened.is_ended) {
    diagnostics_.report(Message::missing_datum, opened.dot, ".");
  }
  if (opened.is_continuation) {
    open_.back().is_ended = true;
    open_.back().tail = opened.tail;
  } else if (opened.construct == Construct::list) {
    add_atom(whole, Syntax::List{take_items(opened.first_item), opened.tail});
  } else if (opened.construct == Construct::vector) {
    add_atom(whole, Syntax::Vector{take_items(opened.first_item)});
  } else {
    add_atom(whole, Syntax::Bytevector{take_bytes(opened.first_item, opened.kind), opened.kind});
  }
  return sources_.text(opened.span);
}

std::span<const Syntax* const> SyntaxBuilder::take_items(std::size_t first) {
  const auto items = std::span(items_).subspan(first);
  const Syntax** const copy = allocate_items<const Syntax*>(arena_, items.size());
  std::ranges::copy(items, copy);
  items_.resize(first);
  return {copy, items.size()};
}

std::string_view SyntaxBuilder::take_bytes(std::size_t first, Kind kind) {
  const ElementType& type = element_type_of(kind);
  std::string bytes;
  for (const Syntax* item : std::span(items_).subspan(first)) {
    const std::string_view text = sources_.text(item->span);
    const auto* integer = std::get_if<Syntax::Fixnum>(&item->form);
    if (!append_element(bytes, type, integer ? std::to_string(integer->value) : text)) {
      diagnostics_.report(Message::bad_element, item->span, type.vector, type.element,
                          text.substr(0, text.find('\n')));
    }
  }
  items_.resize(first);
  return keep(bytes);
}

std::vector<const Syntax*> SyntaxBuilder::finish() {
  abandon_prefixes();
  if (!open_.empty()) items_.resize(open_.front().first_item);
  return std::move(items_);
}

}  // namespace scm2cpp::reader
