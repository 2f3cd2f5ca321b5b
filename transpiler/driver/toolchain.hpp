// From generated C++ to an executable, by way of the user's C++ compiler.
#pragma once

#include <string>
#include <vector>

#include "driver/command_line.hpp"
#include "driver/files.hpp"
#include "driver/installation.hpp"
#include "driver/translation.hpp"

namespace scm2cpp::driver {

struct BuiltProgram {
  std::string executable;
  // The user's own C++ headers and archives that went into it.
  Words native_inputs;
};

class Toolchain {
 public:
  // Reads $CXX, $CXXFLAGS and $LDFLAGS. Throws Failure if there is no such compiler.
  Toolchain(BuildOptions options, std::string input);

  // Compiles the parts side by side and links them, all within `folder`. Headers named in quotes
  // are looked for beside the input, and then beside each file that holds C++. Throws Failure.
  [[nodiscard]] BuiltProgram build(const Translation& translation,
                                   const TemporaryFolder& folder) const;

  // Changes whenever the compiler, its flags, scm2cpp or its runtime does.
  [[nodiscard]] Words identity() const;

 private:
  [[nodiscard]] Words compile_command() const;
  [[nodiscard]] Words link_flags() const;
  [[nodiscard]] Words user_archives() const;

  BuildOptions options_;
  std::string input_;
  Installation installation_;
  Words compiler_;
};

}  // namespace scm2cpp::driver
