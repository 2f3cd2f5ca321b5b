// The names of libraries, and the paths of the files that they stand for.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "expander/core/binding.hpp"

namespace scm2cpp::expander {

struct LibraryName {
  std::string text;  // Such as "(scheme base)".
  std::string path;  // Such as "scheme/base.sld".
};

// Throws Rejected if the syntax is not a library's name.
[[nodiscard]] LibraryName parse_library_name(Context& context, const Syntax& name);

// "(scheme base)" for "scheme/base.sld".
[[nodiscard]] std::string library_name_of_path(std::string_view path);

// The files of the built-in libraries that are meant for users.
[[nodiscard]] std::vector<std::string> public_library_paths();

// The same in the order in which to suggest them: R7RS-small, the SRFIs by number, the others, and
// last the names that R7RS-large gives to SRFIs.
[[nodiscard]] std::vector<std::string> public_library_paths_by_preference();

// The name of the library that exports all that a script sees.
[[nodiscard]] const Syntax& script_import(Context& context);

}  // namespace scm2cpp::expander
