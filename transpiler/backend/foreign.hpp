// The C++ side of (scm2cpp foreign): the stubs that generated code calls, the functions that a
// host calls, and the header that declares those.
#pragma once

#include <string>

#include "backend/translate.hpp"

namespace scm2cpp::backend {

// Generated code goes in this namespace, so that the names it uses are kept from the user's C++.
inline constexpr std::string_view generated_namespace = "scm2cpp_generated";

// What goes before the generated code.
[[nodiscard]] std::string foreign_prologue(const tree::ForeignInterface& interface);

// What goes after it, where the user's headers and macros cannot disturb it. Has `main`, unless
// the unit is for a host.
[[nodiscard]] std::string foreign_epilogue(const tree::ForeignInterface& interface,
                                           const source::SourceMap& sources,
                                           const Options& options);

}  // namespace scm2cpp::backend
