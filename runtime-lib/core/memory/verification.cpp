// The check that stress mode makes of every live value. A missing write barrier or root shows up as
// a pointer into the empty nursery, or at something that is not an object of its type.
#include "core/memory/collector.hpp"
#include "core/memory/large_objects.hpp"

namespace scm2cpp {
namespace {

bool is_header(Value word) {
  return tag_of(word) == Tag::immediate && header_kind(word) >= Kind::vector;
}

bool agrees_with_tag(Value pointer) {
  const Value first = *address_of(pointer);
  if (is_pair(pointer)) return !is_header(first) && !is_header(cdr_of(pointer));
  const Kind kind = header_kind(first);
  return is_header(first) && kind != Kind::forwarded &&
         is_vector(pointer) == (kind == Kind::vector) &&
         is_procedure(pointer) == (kind == Kind::procedure);
}

void verify_value(Value& value) {
  if (!is_pointer(value)) return;
  if (is_young(Word(value))) fatal_error({"heap check: a pointer into the nursery was missed"});
  const std::size_t offset = heap().old.offset_of(address_of(value));
  if (offset < heap().old.span() && offset >= heap().old.offset_of(heap().old_next)) {
    fatal_error({"heap check: a pointer leads past the end of the old space"});
  }
  if (!agrees_with_tag(value))
    fatal_error({"heap check: a pointer leads to no object of its type"});
}

}  // namespace

void verify_heap(Value* top) {
  visit_roots(CollectionKind::major, verify_value);
  trace_frames(stack().region.begin(), top, verify_value);
  trace_objects(heap().old.begin(), heap().old_next, verify_value);
  for (const LargeBlock& block : large_blocks()) {
    trace_objects(block.start, block.traced_end(), verify_value);
  }
}

}  // namespace scm2cpp
