// Which words may name something in a program's C++ interface.
#pragma once

#include <string>
#include <string_view>

namespace scm2cpp::tree {

[[nodiscard]] bool is_identifier_character(char byte);

// Whether C++, or the generated code, keeps the word for itself.
[[nodiscard]] bool is_cpp_reserved(std::string_view word);

// Whether the word could name a C++ function or namespace.
[[nodiscard]] bool is_cpp_identifier(std::string_view word);

// The Scheme name in the style of C++, such as `list_to_set_p` for `list->set?`. Other punctuation
// is kept, so the result may not be an identifier.
[[nodiscard]] std::string cpp_spelling(std::string_view name);

}  // namespace scm2cpp::tree
