#include "tree/cpp_names.hpp"

#include <algorithm>

namespace scm2cpp::tree {
namespace {

constexpr std::string_view cpp_reserved_words =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t char32_t"
    " char8_t class co_await co_return co_yield compl concept const const_cast consteval constexpr"
    " constinit continue decltype default delete do double dynamic_cast else enum explicit export"
    " extern false float for friend goto if inline int long mutable namespace new noexcept not"
    " not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires"
    " return short signed sizeof static static_assert static_cast struct switch template this"
    " thread_local throw true try typedef typeid typename typeof union unsigned using virtual void"
    " volatile wchar_t while xor xor_eq"
    // Not keywords, but macros or names that the generated code needs.
    " EOF NULL assert errno linux main scm2cpp std stderr stdin stdout unix ";

}  // namespace

bool is_identifier_character(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
         (byte >= '0' && byte <= '9') || byte == '_';
}

bool is_cpp_reserved(std::string_view word) {
  return cpp_reserved_words.find(" " + std::string(word) + " ") != std::string_view::npos;
}

bool is_cpp_identifier(std::string_view word) {
  return !word.empty() && (word.front() < '0' || word.front() > '9') &&
         std::all_of(word.begin(), word.end(), is_identifier_character) && !is_cpp_reserved(word);
}

std::string cpp_spelling(std::string_view name) {
  std::string word;
  for (; !name.empty(); name.remove_prefix(name.starts_with("->") ? 2 : 1)) {
    if (name.starts_with("->")) {
      word += word.empty() ? "to_" : "_to_";
    } else if (name.front() == '?') {
      word += "_p";
    } else if (name.front() != '!') {
      word += name.front() == '-' ? '_' : name.front();
    }
  }
  return is_cpp_reserved(word) ? word + "_" : word;
}

}  // namespace scm2cpp::tree
