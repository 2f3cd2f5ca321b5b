#include "primitives/printer/labels.hpp"

#include "core/control/conditions.hpp"
#include "core/objects/symbols.hpp"
#include "primitives/support/lists.hpp"

namespace scm2cpp {
namespace {

Value take_first(Arguments& parts) {
  --parts.count;
  return *parts.items++;
}

}  // namespace

Arguments printed_parts(Value value) {
  if (is_pair(value)) return {&car_of(value), 2};
  if (is_vector(value)) return {vector_items(value), vector_size(value)};
  if (has_kind(value, Kind::values)) return {fields_of(value), length_of(value)};
  if (!has_kind(value, Kind::record) || is_record_type(value)) return {};
  if (is_error(value)) return {fields_of(value) + 1, 2};  // The message and the irritants.
  const std::span<const Value> names = record_field_names(record_key(value));
  if (names.empty() || symbol_name(names[0]).starts_with('%')) return {};
  return {fields_of(value), names.size()};
}

// Walks the value as a tree, which needs no table. On a cycle that walk repeats itself, and the
// detector notices. It may also be set off by an object that is only shared, which is harmless.
bool Labels::may_be_circular(Value root, std::size_t limit) {
  RepeatDetector detector(1);
  path_.reset();
  path_.push({root, printed_parts(root)});
  while (!path_.empty()) {
    const Value part = take_first(path_.top().parts);
    if (path_.top().parts.size() == 0) path_.pop();
    const Arguments parts = printed_parts(part);
    if (limit-- == 0) return true;
    if (parts.size() == 0) continue;
    if (detector.repeats(part)) return true;
    path_.push({part, parts});
  }
  return false;
}

// A depth-first search, in the order of printing. Every cycle has an edge back to an object that
// is still open. Returns whether it labelled anything.
bool Labels::mark(Value root, Notation notation, std::size_t limit) {
  const std::size_t reason_to_label = notation == Notation::shared ? seen : open;
  bool found = false;
  path_.reset();
  path_.push({root, printed_parts(root)});
  marks_[root] = seen | open;
  while (!path_.empty() && limit > 0) {
    if (path_.top().parts.size() == 0) {
      marks_[path_.pop().object] &= ~open;
      continue;
    }
    --limit;
    const Value part = take_first(path_.top().parts);
    const Arguments parts = printed_parts(part);
    if (parts.size() == 0) continue;
    std::size_t& flags = marks_[part];
    if (flags == 0) {
      flags = seen | open;
      path_.push({part, parts});
    } else if ((flags & reason_to_label) != 0) {
      flags |= labelled;
      found = true;
    }
  }
  return found;
}

void Labels::choose(Value root, Notation notation, std::size_t limit) {
  marks_.reset();
  used_ = 0;
  if (notation == Notation::simple) return;
  if (notation == Notation::shared || may_be_circular(root, limit)) {
    if (!mark(root, notation, limit)) marks_.reset();
  }
  path_.reset();
}

std::optional<Labels::Use> Labels::use(Value object) {
  if (!has_label(object)) return std::nullopt;
  std::size_t& flags = marks_[object];
  const bool is_first = flags >> flag_bits == 0;
  if (is_first) flags |= ++used_ << flag_bits;
  return Use{(flags >> flag_bits) - 1, is_first};
}

}  // namespace scm2cpp
