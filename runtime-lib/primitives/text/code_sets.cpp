// Sets of Unicode scalar values, which SRFI 14's character sets wrap.
//
// A set is a u32vector that never changes. It starts with a bit for each Latin-1 character, so that
// most tests take one step. The rest is the increasing codes at which membership changes, starting
// from "out". Equal sets have equal bytes.
#include <unictype.h>

#include <algorithm>
#include <array>
#include <span>

#include "core/objects/symbols.hpp"
#include "primitives/support/lists.hpp"
#include "primitives/support/ranges.hpp"

namespace scm2cpp::primitives {
namespace {

using Code = std::uint32_t;

constexpr Code bitmap_codes = 0x100;
constexpr Code bits_per_element = 32;
constexpr std::size_t bitmap_elements = bitmap_codes / bits_per_element;
constexpr Code surrogates_start = 0xD800;
constexpr Code surrogates_end = 0xE000;
constexpr Code codes_end = 0x110000;

Code* codes_in(Value u32vector) { return reinterpret_cast<Code*>(bytes_of(u32vector)); }
Value allocate_codes(std::size_t count) {
  return allocate_bytes(Kind::u32vector, count * sizeof(Code));
}

std::span<const Code> expect_bounds(Value set) {
  const bool is_set = has_kind(set, Kind::u32vector) &&
                      length_of(set) >= bitmap_elements * sizeof(Code) &&
                      length_of(set) % (2 * sizeof(Code)) == 0;
  expect(is_set, set, "a set of codes");
  return {codes_in(set) + bitmap_elements, length_of(set) / sizeof(Code) - bitmap_elements};
}

// Gathers a set from left to right, in the Scheme heap so that it needs no destructor.
class CodeSetBuilder {
 public:
  explicit CodeSetBuilder(std::size_t most_bounds)
      : bounds_(codes_in(allocate_codes(most_bounds))) {}

  // Says whether the codes from this one on are members.
  void from(Code code, bool are_members) {
    if (are_members != (size_ % 2 == 1)) bounds_[size_++] = code;
  }
  // The range must not start before an earlier one did.
  void add_range(Code start, Code end) {
    if (start >= end) return;
    if (size_ > 0 && start <= bounds_[size_ - 1]) {
      bounds_[size_ - 1] = std::max(bounds_[size_ - 1], end);
    } else {
      from(start, true);
      from(end, false);
    }
  }

  [[nodiscard]] Value finish() const {
    const Value set = allocate_codes(bitmap_elements + size_);
    Code* const bitmap = codes_in(set);
    std::copy_n(bounds_, size_, std::fill_n(bitmap, bitmap_elements, 0));
    for (std::size_t i = 0; i + 1 < size_ && bounds_[i] < bitmap_codes; i += 2) {
      for (Code code = bounds_[i]; code < std::min(bounds_[i + 1], bitmap_codes); ++code) {
        bitmap[code / bits_per_element] |= 1U << code % bits_per_element;
      }
    }
    return set;
  }

 private:
  Code* bounds_;
  std::size_t size_ = 0;
};

// The number of bounds at or below the code, which is odd if the code is a member.
std::size_t bounds_passed(std::span<const Code> bounds, Code code) {
  return static_cast<std::size_t>(std::upper_bound(bounds.begin(), bounds.end(), code) -
                                  bounds.begin());
}

Code expect_code_limit(Value value) {
  return static_cast<Code>(std::min<std::size_t>(expect_size(value), codes_end));
}

template <bool (*Operation)(bool, bool)>
Value combine_sets(Value left_set, Value right_set) {
  const std::span<const Code> left = expect_bounds(left_set);
  const std::span<const Code> right = expect_bounds(right_set);
  CodeSetBuilder result(left.size() + right.size());
  for (std::size_t i = 0, j = 0; i < left.size() || j < right.size();) {
    const bool takes_left = j == right.size() || (i < left.size() && left[i] <= right[j]);
    const Code code = takes_left ? left[i++] : right[j];
    if (j < right.size() && right[j] == code) ++j;
    result.from(code, Operation(i % 2 == 1, j % 2 == 1));
  }
  return result.finish();
}

bool is_in_either(bool left, bool right) { return left || right; }
bool is_in_both(bool left, bool right) { return left && right; }
bool is_in_first_only(bool left, bool right) { return left && !right; }
bool is_in_just_one(bool left, bool right) { return left != right; }

template <std::uint32_t Mask>
bool has_category(Code code) {
  return uc_is_general_category_withtable(code, Mask);
}

struct UnicodeClass {
  std::string_view name;
  bool (*contains)(Code);
};

constexpr std::array<UnicodeClass, 10> unicode_classes{{
    {"lower-case", uc_is_property_lowercase},
    {"upper-case", uc_is_property_uppercase},
    {"title-case", has_category<UC_CATEGORY_MASK_Lt>},
    {"letter", uc_is_property_alphabetic},
    {"digit", has_category<UC_CATEGORY_MASK_Nd>},
    {"graphic", has_category<UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_M | UC_CATEGORY_MASK_N |
                             UC_CATEGORY_MASK_P | UC_CATEGORY_MASK_S>},
    {"whitespace", uc_is_property_white_space},
    {"punctuation", has_category<UC_CATEGORY_MASK_P>},
    {"symbol", has_category<UC_CATEGORY_MASK_S>},
    {"space-separator", has_category<UC_CATEGORY_MASK_Zs>},
}};

// The other planes are empty or for private use. A plane's last code is never in a class.
constexpr std::array<Code, 5> assigned_planes{0, 1, 2, 3, 14};
constexpr Code plane_size = 0x10000;

}  // namespace

Value code_set_of(Value characters) {
  const std::size_t count = expect_list(characters);
  const std::span<Code> codes(codes_in(allocate_codes(count)), count);
  Code* next = codes.data();
  for_each_element(characters, [&](Value character) { *next++ = expect_char(character); });
  std::sort(codes.begin(), codes.end());
  CodeSetBuilder set(2 * count);
  for (const Code code : codes) set.add_range(code, code + 1);
  return set.finish();
}

Value code_set_of_range(Value start, Value end) {
  const Code low = expect_code_limit(start);
  const Code high = expect_code_limit(end);
  CodeSetBuilder set(4);
  set.add_range(low, std::min(high, surrogates_start));
  set.add_range(std::max(low, surrogates_end), high);
  return set.finish();
}

Value code_set_of_class(Value name) {
  const std::string_view text = symbol_name(expect_symbol(name));
  const auto* const found = std::find_if(unicode_classes.begin(), unicode_classes.end(),
                                         [&](const UnicodeClass& row) { return row.name == text; });
  expect(found != unicode_classes.end(), name, "the name of a Unicode class");
  CodeSetBuilder set(assigned_planes.size() * plane_size);
  for (const Code plane : assigned_planes) {
    for (Code code = plane * plane_size; code < (plane + 1) * plane_size; ++code) {
      set.from(code, found->contains(code));
    }
  }
  return set.finish();
}

Value code_set_union(Value left, Value right) { return combine_sets<is_in_either>(left, right); }
Value code_set_intersection(Value left, Value right) {
  return combine_sets<is_in_both>(left, right);
}
Value code_set_difference(Value left, Value right) {
  return combine_sets<is_in_first_only>(left, right);
}
Value code_set_xor(Value left, Value right) { return combine_sets<is_in_just_one>(left, right); }

Value code_set_contains_p(Value set, Value character) {
  const std::span<const Code> bounds = expect_bounds(set);
  const Code code = expect_char(character);
  if (SCM2CPP_UNLIKELY(code >= bitmap_codes)) {
    return make_boolean(bounds_passed(bounds, code) % 2 == 1);
  }
  return make_boolean((codes_in(set)[code / bits_per_element] >> code % bits_per_element & 1) != 0);
}

Value code_set_next(Value set, Value start) {
  const std::span<const Code> bounds = expect_bounds(set);
  const Code code = expect_code_limit(start);
  const std::size_t passed = bounds_passed(bounds, code);
  if (passed == bounds.size()) return false_value;
  return make_fixnum(passed % 2 == 1 ? code : bounds[passed]);
}

Value code_set_size(Value set) {
  const std::span<const Code> bounds = expect_bounds(set);
  std::size_t size = 0;
  for (std::size_t i = 0; i < bounds.size(); i += 2) size += bounds[i + 1] - bounds[i];
  return make_size(size);
}

}  // namespace scm2cpp::primitives
