// Where a program's files were found, for the report of an uncaught condition.
//
// Generated code knows a file by a name that is the same in any directory. When scm2cpp builds the
// executable itself, it adds this text, which defines source_paths() of startup/program.hpp.
#pragma once

#include <string>

#include "source/source_map.hpp"

namespace scm2cpp::backend {

// Leaves `main` out, so that copies of a one-file script are one program. Empty if there is no
// other.
[[nodiscard]] std::string source_paths(const source::SourceMap& sources, source::FileId main);

}  // namespace scm2cpp::backend
