// Finding the values in frames and objects. Each function calls `visit` with a `Value&` for every
// word that may be a value, and with nothing else.
#pragma once

#include "scm2cpp/frames.hpp"

namespace scm2cpp {

// A captured run of frames is an object of Kind::frame, called a chunk. Its fields are the chunk
// below it, the number of words in its frames and those of all the chunks below, and then its own
// frames.
inline constexpr std::size_t chunk_link_fields = 2;

inline const FrameInfo& frame_below(const Value* top) {
  return *reinterpret_cast<const FrameInfo*>(Word(top[-1]));
}

inline Value* address_of(Value pointer) {
  return reinterpret_cast<Value*>(Word(pointer) & ~tag_mask);
}

constexpr std::size_t words_for_bytes(std::size_t bytes) {
  return (bytes + sizeof(Value) - 1) / sizeof(Value);
}

// The size of the object that has this header, counting the header.
SCM2CPP_INLINE std::size_t object_words(Value header) {
  const Kind kind = header_kind(header);
  const std::size_t length = header_length(header);
  if (kind == Kind::record) return 1 + (length & max_record_fields);
  if (kind < Kind::record) return 1 + length;
  if (kind >= Kind::flonum) return 1 + words_for_bytes(length);
  if (kind == Kind::narrow_string) return 2 + words_for_bytes(length);
  return kind == Kind::wide_string ? 2 : 1 + length;
}

// True of a header that is followed by something other than values, and never true of a value.
SCM2CPP_INLINE bool starts_irregular_object(Value word) {
  return (Word(word) & tag_mask) == tag_mask && header_kind(word) > Kind::record;
}

inline bool is_traced(const FrameInfo& info, std::size_t slot) {
  if (slot < 64) return (info.untraced >> slot & 1) == 0;
  return info.more_untraced == nullptr || (info.more_untraced[slot / 64 - 1] >> slot % 64 & 1) == 0;
}

template <class Visit>
void trace_frames(const Value* bottom, Value* top, Visit&& visit) {
  while (top > bottom) {
    const FrameInfo& info = frame_below(top);
    const std::size_t size = info.size;
    top -= size + 1;
    const bool all_traced = info.untraced == 0 && info.more_untraced == nullptr;
    for (std::size_t slot = 0; slot < size; ++slot) {
      if (all_traced || is_traced(info, slot)) visit(top[slot]);
    }
  }
}

// Returns the word after the object.
template <class Visit>
Value* trace_irregular_object(Value* object, Visit&& visit) {
  Value* const end = object + object_words(*object);
  switch (header_kind(*object)) {
    case Kind::frame:
      visit(object[1]);
      trace_frames(object + 1 + chunk_link_fields, end, visit);
      return end;
    case Kind::wide_string: visit(object[1]); return end;
    case Kind::native:
      for (Value* slot = object + 2; slot < end; ++slot) visit(*slot);
      return end;
    default: return end;
  }
}

// For whole objects that lie end to end. The headers of regular objects are passed to `visit` too,
// which is harmless since they have the tag of constants.
template <class Visit>
SCM2CPP_INLINE void trace_objects(Value* next, const Value* end, Visit&& visit) {
  while (next < end) {
    if (SCM2CPP_UNLIKELY(starts_irregular_object(*next))) {
      next = trace_irregular_object(next, visit);
    } else {
      visit(*next++);
    }
  }
}

}  // namespace scm2cpp
