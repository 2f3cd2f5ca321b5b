// SRFI 13's procedures that compare a part of one string with a part of another.
#include <cstring>
#include <functional>

#include "primitives/text/strings.hpp"
#include "primitives/text/unicode.hpp"

namespace scm2cpp::primitives {
namespace {

struct StringPart {
  Value string;
  Range range;
};

StringPart expect_part(Value string, Value start, Value end) {
  return {string, expect_string_range(string, start, end)};
}

// How characters are seen: as they are, or by their simple case folding.
struct ExactCase {
  static char32_t key(char32_t character) { return character; }
};
struct AnyCase {
  static char32_t key(char32_t character) { return fold_character(character); }
};

template <class Case>
constexpr auto same_key = [](char32_t left, char32_t right) {
  return left == right || Case::key(left) == Case::key(right);
};

template <class Use>
std::size_t with_both(StringPart left, StringPart right, Use use) {
  return with_characters(left.string, left.range, [&](auto lefts) {
    return with_characters(right.string, right.range, [&](auto rights) {
      return static_cast<std::size_t>(use(lefts, rights));
    });
  });
}

template <class Case>
std::size_t common_prefix(StringPart left, StringPart right) {
  return with_both(left, right, [](auto lefts, auto rights) {
    const auto ends =
        std::mismatch(lefts.begin(), lefts.end(), rights.begin(), rights.end(), same_key<Case>);
    return ends.first - lefts.begin();
  });
}

template <class Case>
std::size_t common_suffix(StringPart left, StringPart right) {
  return with_both(left, right, [](auto lefts, auto rights) {
    const auto ends =
        std::mismatch(lefts.rbegin(), lefts.rend(), rights.rbegin(), rights.rend(), same_key<Case>);
    return ends.first - lefts.rbegin();
  });
}

// The key at an offset, or -1 past the end.
template <class Case>
int key_at(StringPart part, std::size_t offset) {
  if (offset == part.range.size()) return -1;
  return static_cast<int>(Case::key(string_at(part.string, part.range.start + offset)));
}

// ---- The operations, each on two parts. ----

template <class Case, class Relation>
Value parts_related(StringPart left, StringPart right) {
  const std::size_t same = common_prefix<Case>(left, right);
  return make_boolean(Relation{}(key_at<Case>(left, same), key_at<Case>(right, same)));
}

template <std::size_t (*Common)(StringPart, StringPart)>
Value common_length(StringPart left, StringPart right) {
  return make_size(Common(left, right));
}

template <std::size_t (*Common)(StringPart, StringPart)>
Value first_is_common(StringPart left, StringPart right) {
  return make_boolean(Common(left, right) == left.range.size());
}

// The offset of the first match, or the size of the text if there is none.
template <class Case>
std::size_t match_offset(StringPart text, StringPart pattern) {
  if (std::is_same_v<Case, ExactCase> && is_narrow(text.string) && is_narrow(pattern.string)) {
    const std::string_view bytes = narrow_text(text.string, text.range);
    const std::string_view wanted = narrow_text(pattern.string, pattern.range);
    const auto* const found =
        static_cast<const char*>(memmem(bytes.data(), bytes.size(), wanted.data(), wanted.size()));
    return found == nullptr ? bytes.size() : static_cast<std::size_t>(found - bytes.data());
  }
  return with_both(text, pattern, [](auto all, auto wanted) {
    return std::search(all.begin(), all.end(), wanted.begin(), wanted.end(), same_key<Case>) -
           all.begin();
  });
}

template <class Case>
Value find_part(StringPart text, StringPart pattern) {
  const std::size_t offset = match_offset<Case>(text, pattern);
  if (offset + pattern.range.size() > text.range.size()) return false_value;
  return make_size(text.range.start + offset);
}

[[gnu::noinline]] Value operate_on_parts(Value (*operation)(StringPart, StringPart), Value left,
                                         Value right, Value left_start, Value left_end,
                                         Value right_start, Value right_end) {
  const StringPart first = expect_part(left, left_start, left_end);
  return operation(first, expect_part(right, right_start, right_end));
}

}  // namespace

#define DEFINE_ON_PARTS(name, ...)                                                          \
  Value name(Value left, Value right, Value start1, Value end1, Value start2, Value end2) { \
    return operate_on_parts(__VA_ARGS__, left, right, start1, end1, start2, end2);          \
  }
#define DEFINE_ALL_ON_PARTS(parts, Case)                                       \
  DEFINE_ON_PARTS(parts##_equal, parts_related<Case, std::equal_to<>>)         \
  DEFINE_ON_PARTS(parts##_differ, parts_related<Case, std::not_equal_to<>>)    \
  DEFINE_ON_PARTS(parts##_less, parts_related<Case, std::less<>>)              \
  DEFINE_ON_PARTS(parts##_greater, parts_related<Case, std::greater<>>)        \
  DEFINE_ON_PARTS(parts##_not_greater, parts_related<Case, std::less_equal<>>) \
  DEFINE_ON_PARTS(parts##_not_less, parts_related<Case, std::greater_equal<>>) \
  DEFINE_ON_PARTS(parts##_prefix_length, common_length<common_prefix<Case>>)   \
  DEFINE_ON_PARTS(parts##_suffix_length, common_length<common_suffix<Case>>)   \
  DEFINE_ON_PARTS(parts##_prefix_p, first_is_common<common_prefix<Case>>)      \
  DEFINE_ON_PARTS(parts##_suffix_p, first_is_common<common_suffix<Case>>)      \
  DEFINE_ON_PARTS(parts##_contains, find_part<Case>)

DEFINE_ALL_ON_PARTS(parts, ExactCase)
DEFINE_ALL_ON_PARTS(folded_parts, AnyCase)

#undef DEFINE_ALL_ON_PARTS
#undef DEFINE_ON_PARTS

}  // namespace scm2cpp::primitives
