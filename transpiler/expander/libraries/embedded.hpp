// The files of runtime-lib/scheme, which the build puts into the executable.
#pragma once

#include <span>
#include <string_view>

namespace scm2cpp::expander {

struct EmbeddedFile {
  std::string_view path;  // Such as "scheme/base.sld".
  std::string_view text;
};

// Sorted by path. cmake/EmbedLibraries.cmake writes its definition.
[[nodiscard]] std::span<const EmbeddedFile> embedded_files();

}  // namespace scm2cpp::expander
