// What the optimiser can know about a value: a set of kinds, with a range for exact integers and a
// type for records.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "cps/ids.hpp"
#include "primitives/numbers/element_types.hpp"
#include "primitives/table/signature.hpp"
#include "tree/datum.hpp"

namespace scm2cpp::cps {

enum class Kinds : std::uint32_t {
  none = 0,
  integer = 1 << 0,  // Exact, whether a fixnum or a bignum: the range tells them apart.
  ratio = 1 << 1,
  flonum = 1 << 2,
  complex = 1 << 3,
  false_ = 1 << 4,
  true_ = 1 << 5,
  null = 1 << 6,
  void_ = 1 << 7,
  eof = 1 << 8,
  unassigned = 1 << 9,
  character = 1 << 10,
  symbol = 1 << 11,
  pair = 1 << 12,
  vector = 1 << 13,
  string = 1 << 14,
  bytevector = 1 << 15,
  procedure = 1 << 16,
  record = 1 << 17,
  // The SRFI 4 vectors other than u8vector take nine bits from here, in the order of their Kind.
  first_numeric_vector = 1 << 18,
  other = 1 << 27,

  real = integer | ratio | flonum,
  number = real | complex,
  boolean = false_ | true_,
  list = pair | null,
  // Never in the heap, and equivalent only if identical.
  immediate = boolean | null | void_ | eof | unassigned | character | symbol,
  any = (other << 1) - 1,
};

constexpr Kinds operator|(Kinds a, Kinds b) { return Kinds(std::uint32_t(a) | std::uint32_t(b)); }
constexpr Kinds operator&(Kinds a, Kinds b) { return Kinds(std::uint32_t(a) & std::uint32_t(b)); }
constexpr Kinds operator~(Kinds a) { return Kinds(~std::uint32_t(a)) & Kinds::any; }

// Bounds are inclusive. The extremes of int64_t stand for no bound at all.
struct Range {
  static constexpr std::int64_t lowest = INT64_MIN;
  static constexpr std::int64_t highest = INT64_MAX;

  std::int64_t low = lowest;
  std::int64_t high = highest;

  [[nodiscard]] bool within(Range other) const { return low >= other.low && high <= other.high; }
  [[nodiscard]] bool contains(std::int64_t number) const { return low <= number && number <= high; }
  friend bool operator==(Range, Range) = default;
};

inline constexpr Range fixnum_range{-(std::int64_t{1} << 60), (std::int64_t{1} << 60) - 1};
// No object has more elements than this: there are no more addresses.
inline constexpr Range length_range{0, (std::int64_t{1} << 48) - 1};

class Type {
 public:
  // The empty type, of an expression that never yields a value.
  Type() = default;
  explicit Type(Kinds kinds) : kinds_(kinds) {}
  [[nodiscard]] static Type any() { return Type(Kinds::any); }
  [[nodiscard]] static Type integer(Range range);
  [[nodiscard]] static Type fixnum() { return integer(fixnum_range); }
  [[nodiscard]] static Type record(Var key);
  [[nodiscard]] static Type of(const tree::Datum& datum);
  [[nodiscard]] static Type of(TypeUnion declared);

  [[nodiscard]] Kinds kinds() const { return kinds_; }
  // Of the exact integers among its values.
  [[nodiscard]] Range range() const { return range_; }
  // The key of the records among its values, if they are known to share one.
  [[nodiscard]] Var record_key() const { return record_key_; }

  [[nodiscard]] bool is_empty() const { return kinds_ == Kinds::none; }
  [[nodiscard]] bool may_be(Kinds kinds) const { return (kinds_ & kinds) != Kinds::none; }
  [[nodiscard]] bool is(Kinds kinds) const { return !is_empty() && !may_be(~kinds); }
  [[nodiscard]] bool is_integer_in(Range range) const {
    return is(Kinds::integer) && range_.within(range);
  }
  [[nodiscard]] bool is_fixnum() const { return is_integer_in(fixnum_range); }
  // True if no value of this type points into the heap.
  [[nodiscard]] bool is_immediate() const;

  [[nodiscard]] Type join(const Type& other) const;
  [[nodiscard]] Type meet(const Type& other) const;
  [[nodiscard]] Type without(Kinds kinds) const { return meet(Type(~kinds)); }
  // Narrows the exact integers and leaves the other kinds as they are.
  [[nodiscard]] Type with_range(Range range) const;

  [[nodiscard]] std::string to_text() const;
  friend bool operator==(const Type&, const Type&) = default;

 private:
  [[nodiscard]] Type normalised() const;

  Kinds kinds_ = Kinds::none;
  Var record_key_ = Var::none;
  Range range_;
};

// For kinds that generated code can test for, with the C++ functions is_NAME and check_NAME.
[[nodiscard]] std::string_view kind_test_name(Kinds kinds);

// Null unless the kinds are just one of the numeric vectors, or the bytevector.
[[nodiscard]] const ElementType* element_type_of(Kinds sequence);

}  // namespace scm2cpp::cps
