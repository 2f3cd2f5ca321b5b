// What a primitive's row may say after its signature, in any order. A row that says none of it
// describes a primitive that is simply called, which is always right.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace scm2cpp {

enum class Flag : std::uint8_t {
  // ---- Promises, which the transpiler relies on. ----

  // Raises if its second argument is an exact zero.
  divides,
  // A call with more than two arguments is the same as calls with two, from the left.
  folds_left,
  // Its result is the number of elements in its argument, a vector, string or numeric vector.
  measures_sequence,
  // Given a sequence and an index, it returns that element, or replaces it by its third argument.
  // It raises if there is no such element.
  gets_element,
  sets_element,
  // Given a value and a list, it is true just if the list has the value, by a comparison that is
  // `eq?` on symbols, characters and fixnums.
  tests_membership,
  // A control primitive that gives the program no way to capture a continuation.
  never_captures,

  // ---- Needs, which the transpiler must meet. ----

  // Its first argument is the length of the sequence that it makes, so the heap may need room.
  makes_sequence,
  // Changes the current extent of `dynamic-wind`.
  changes_extent,
  // Runs code through `eval`, so the program must carry its table of bindings.
  evaluates,

  // ---- Guesses, which affect only speed. ----

  usually_inexact,   // Its result is nearly always a flonum.
  usually_integers,  // Its arguments and result are nearly never flonums.
  chooses_argument,  // Its result is one of its arguments, or an inexact copy of it.
};

// A function of scm2cpp/fast_paths.hpp, tried in line for a call with that many arguments.
struct FastPath {
  std::string_view function = {};
  std::size_t arguments = 0;
};

// It takes a pair apart by these steps, of `a` for car and `d` for cdr, the last one first.
struct PairPath {
  std::string_view steps = {};
};

struct Traits {
  template <class... Items>
  [[nodiscard]] static constexpr Traits of(const Items&... items) {
    Traits traits;
    (traits.add(items), ...);
    return traits;
  }

  [[nodiscard]] constexpr bool has(Flag flag) const { return (flags_ & bit(flag)) != 0; }

  FastPath fast_path = {};
  PairPath pair_path = {};

 private:
  static constexpr std::uint32_t bit(Flag flag) { return 1U << static_cast<unsigned>(flag); }
  constexpr void add(Flag flag) { flags_ |= bit(flag); }
  constexpr void add(FastPath path) { fast_path = path; }
  constexpr void add(PairPath path) { pair_path = path; }

  std::uint32_t flags_ = 0;
};

}  // namespace scm2cpp
