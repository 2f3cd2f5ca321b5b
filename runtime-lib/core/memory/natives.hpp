// Scheme objects that own a C++ object, and destroy it when they are collected.
#pragma once

#include "scm2cpp/heap.hpp"

namespace scm2cpp {

struct Native;

// A native type's identity is the address of one of these.
struct NativeType {
  const char* name;  // Its objects print as #<name>.
  // Runs during a collection, so it must not touch the Scheme heap or raise. It is not run when
  // the program exits. Null if there is nothing to do.
  void (*destroy)(Native* native);
};

// The base of the C++ object, which never moves.
struct Native {
  const NativeType* type;
};

// The new object also has `slots` Scheme values, which start as #f. Never raises.
[[nodiscard]] Value make_native(Native* native, std::size_t slots = 0);

inline Native* native_of(Value object) {
  return reinterpret_cast<Native*>(Word(fields_of(object)[0]));
}
// The object's Scheme values, which are written with store().
inline Value* native_slots(Value object) { return fields_of(object) + 1; }

inline bool is_native(Value value, const NativeType& type) {
  return has_kind(value, Kind::native) && native_of(value)->type == &type;
}

// Makes collections come sooner, as if this many bytes had been allocated. It is for memory that
// native objects own, and for scarce things that they hold, such as file descriptors. Never raises.
void charge_external_bytes(std::size_t bytes);

// The same for memory that a program can make as large as it likes, such as a string port's. It
// counts towards the heap's limit until it is released. Neither raises.
void hold_external_bytes(std::size_t bytes);
void release_external_bytes(std::size_t bytes);

// Comes before asking malloc for such memory. Raises as allocating does, if there is no room.
void require_external_room(std::size_t bytes);

}  // namespace scm2cpp
