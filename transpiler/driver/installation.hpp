// Where the runtime is, and the flags that build a program with it.
#pragma once

#include <string>

#include "driver/command_line.hpp"

namespace scm2cpp::driver {

[[nodiscard]] const char* version();

struct Installation {
  // Finds the headers and libraries relative to the running program, so that a build tree, an
  // installation and a moved one all work alike. Throws Failure if they are not there.
  [[nodiscard]] static Installation locate();

  // For a command line of the user's, on which a -std must win wherever it stands.
  [[nodiscard]] Words compile_flags() const;
  [[nodiscard]] Words link_flags(bool link_statically) const;
  // The files whose replacement changes what a build yields.
  [[nodiscard]] Words components() const;

  std::string program;
  std::string include_folder;
  std::string library_folder;
  // The compiler that built the runtime, and the folders of the libraries that it was built with.
  // Both leave out the system's own.
  Words compiler;
  Words dependency_folders;
};

}  // namespace scm2cpp::driver
