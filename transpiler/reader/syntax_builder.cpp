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

bool is_prefix(SyntaxBuilder::Shape shape) { return shape >= SyntaxBuilder::Shape::abbreviation; }

}  // namespace

Syntax* SyntaxBuilder::make(const Syntax& syntax) {
  return std::construct_at(allocate_items<Syntax>(arena_, 1), syntax);
}

std::string_view SyntaxBuilder::keep(std::string_view text) {
  char* const copy = allocate_items<char>(arena_, text.size());
  std::ranges::copy(text, copy);
  return {copy, text.size()};
}

SyntaxBuilder::Frame& SyntaxBuilder::push(Shape shape, Span span) {
  if (shape == Shape::comment) ++open_comments_;
  return frames_.emplace_back(Frame{shape, span, items_.size()});
}

SyntaxBuilder::Frame SyntaxBuilder::pop() {
  const Frame frame = frames_.back();
  frames_.pop_back();
  if (frame.shape == Shape::comment) --open_comments_;
  return frame;
}

// Zero is at home anywhere, even in a bytevector, so it causes no second error.
void SyntaxBuilder::add_invalid(Span span) { add_atom(span, Syntax::Fixnum{0}); }

void SyntaxBuilder::add_dot(Span span) {
  abandon_prefixes();
  if (frames_.empty() || frames_.back().shape != Shape::list || frames_.back().has_dot() ||
      frames_.back().first_item == items_.size()) {
    diagnostics_.report(Message::misplaced_dot, span);
  } else {
    frames_.back().dot = span;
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
  add_atom(span, Syntax::LabelReference{target, is_unfinished_.contains(target)});
}

void SyntaxBuilder::open(Shape shape, Span span) {
  const bool follows_dot = !frames_.empty() && frames_.back().has_dot() && !frames_.back().is_ended;
  push(shape, span).is_continuation = shape == Shape::list && follows_dot;
}

void SyntaxBuilder::open_bytevector(Span span, Kind kind) {
  push(Shape::bytevector, span).kind = kind;
}

void SyntaxBuilder::open_abbreviation(Span span, std::string_view symbol) {
  push(Shape::abbreviation, span);
  items_.push_back(make({span, false, Syntax::Symbol{symbol}}));
}

void SyntaxBuilder::open_label(Span span, std::int64_t label) {
  // Labels in a row name one datum.
  if (frames_.empty() || frames_.back().shape != Shape::label) {
    unfinished_.push_back(make({span, true, Syntax::List{}}));
    is_unfinished_.insert(unfinished_.back());
  }
  const auto [entry, is_new] = labels_.try_emplace(label, Label{span, unfinished_.back()});
  if (!is_new) {
    diagnostics_.report(Message::duplicate_label, span, label)
        .note(Message::first_label, entry->second.span);
  }
  push(Shape::label, span).label = label;
}

const Syntax* SyntaxBuilder::define_label(std::int64_t label, const Syntax* datum) {
  if (!frames_.empty() && frames_.back().shape == Shape::label) return datum;
  Syntax* const node = unfinished_.back();
  unfinished_.pop_back();
  is_unfinished_.erase(node);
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
  while (datum != nullptr && !frames_.empty() && is_prefix(frames_.back().shape)) {
    const Frame prefix = pop();
    if (prefix.shape == Shape::comment) {
      datum = nullptr;
    } else if (prefix.shape == Shape::label) {
      datum = define_label(prefix.label, datum);
    } else {
      items_.push_back(datum);
      datum = make(
          {cover(prefix.span, datum->span), false, Syntax::List{take_items(prefix.first_item)}});
    }
  }
  if (frames_.empty()) {
    if (datum != nullptr) items_.push_back(datum);
    if (!labels_.empty()) labels_ = decltype(labels_)();
  } else if (datum != nullptr) {
    append(frames_.back(), datum);
  }
}

void SyntaxBuilder::append(Frame& frame, const Syntax* datum) {
  if (!frame.has_dot()) return items_.push_back(datum);
  if (frame.is_ended) {
    diagnostics_.report(Message::datum_after_tail, datum->span);
    frame.dot = {};
    return;
  }
  frame.is_ended = true;
  const auto* list = std::get_if<Syntax::List>(&datum->form);
  if (list != nullptr && !datum->is_labelled) {
    items_.insert(items_.end(), list->items.begin(), list->items.end());
  } else {
    frame.tail = datum;
  }
}

void SyntaxBuilder::abandon_prefixes() {
  while (!frames_.empty() && is_prefix(frames_.back().shape)) {
    const Span prefix = frames_.back().span;
    diagnostics_.report(Message::missing_datum, prefix, sources_.text(prefix));
    add_invalid(prefix);
  }
}

std::string_view SyntaxBuilder::close(Span span) {
  abandon_prefixes();
  if (frames_.empty()) return {};
  const Frame frame = pop();
  const Span whole = cover(frame.span, span);
  if (frame.has_dot() && !frame.is_ended) {
    diagnostics_.report(Message::missing_datum, frame.dot, ".");
  }
  if (frame.is_continuation) {
    frames_.back().is_ended = true;
    frames_.back().tail = frame.tail;
  } else if (frame.shape == Shape::list) {
    add_atom(whole, Syntax::List{take_items(frame.first_item), frame.tail});
  } else if (frame.shape == Shape::vector) {
    add_atom(whole, Syntax::Vector{take_items(frame.first_item)});
  } else {
    add_atom(whole, Syntax::Bytevector{take_bytes(frame.first_item, frame.kind), frame.kind});
  }
  return sources_.text(frame.span);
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
  if (!frames_.empty()) items_.resize(frames_.front().first_item);
  return std::move(items_);
}

}  // namespace scm2cpp::reader
