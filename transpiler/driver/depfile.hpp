// Dependency files, in the notation of Make that C++ compilers write and Ninja reads.
#pragma once

#include <string>
#include <string_view>

#include "driver/command_line.hpp"

namespace scm2cpp::driver {

// The text for the file at `depfile`: a rule that makes the targets depend on `main` (if it is not
// empty) and `others`. Each of the others also gets an empty rule, so that Make carries on when one
// of them is deleted.
//
// Many characters have no spelling that both Make and Ninja read. An input with one in its path is
// named through a symbolic link, which this makes in DEPFILE.links, or else in the cache.
[[nodiscard]] std::string format_depfile(const std::string& depfile, const Words& targets,
                                         const std::string& main, const Words& others);

// What the first rule depends on.
[[nodiscard]] Words parse_prerequisites(std::string_view depfile);

}  // namespace scm2cpp::driver
