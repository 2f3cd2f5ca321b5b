// How a procedure is called when the caller does not know which one it is.
#pragma once

#include "scm2cpp/frames.hpp"

namespace scm2cpp {

// A call's site and its number of arguments, packed in one register: a Site is aligned, so its
// address has three bits to spare.
enum class Call : Word {};

// In a Call, this count means seven or more, and machine.argument_count has the real number.
inline constexpr std::size_t many_arguments = 7;
inline constexpr std::size_t register_arguments = 3;

// The site may be null.
SCM2CPP_INLINE Call make_call(const Site* site, std::size_t count) {
  if (count >= many_arguments) {
    machine.argument_count = count;
    count = many_arguments;
  }
  return Call(reinterpret_cast<Word>(site) + count);
}
SCM2CPP_INLINE const Site* call_site(Call call) {
  return reinterpret_cast<const Site*>(Word(call) & ~Word{7});
}
SCM2CPP_INLINE std::size_t argument_count(Call call) {
  const std::size_t count = Word(call) & 7;
  return count < many_arguments ? count : machine.argument_count;
}
SCM2CPP_INLINE bool has_arguments(Call call, std::size_t count) {
  return count < many_arguments ? ((Word(call) - count) & 7) == 0 : argument_count(call) == count;
}

// The first three arguments are passed here, the others in machine.arguments.
using Entry = Value (*)(Value* sp, Value self, Call call, Value first, Value second, Value third);

// What all the closures of one lambda expression share.
struct ProcedureInfo {
  Entry entry;
  const Origin* origin;  // Gives the procedure's name.
  // Bit i is set if it accepts i arguments. The top bit also stands for all larger counts.
  Word arities;
};

constexpr Word exactly(std::size_t count) { return Word{1} << (count < 63 ? count : 63); }
constexpr Word at_least(std::size_t count) { return ~(exactly(count) - 1); }

// The caller has checked that `procedure` is one.
SCM2CPP_INLINE Value invoke(Value* sp, Value procedure, Call call, Value first = {},
                            Value second = {}, Value third = {}) {
  return procedure_info(procedure).entry(sp, procedure, call, first, second, third);
}

// The arguments from index `start` on, as a new list.
Value rest_arguments(Value* sp, Call call, Value first, Value second, Value third,
                     std::size_t start);

// What a primitive that takes any number of arguments receives.
struct Arguments {
  const Value* items;
  std::size_t count;

  [[nodiscard]] const Value* begin() const { return items; }
  [[nodiscard]] const Value* end() const { return items + count; }
  [[nodiscard]] std::size_t size() const { return count; }
  Value operator[](std::size_t index) const { return items[index]; }
};

// Calls such a primitive with the elements of a proper list.
Value apply_primitive(Value (*primitive)(Arguments), Value list);

}  // namespace scm2cpp
