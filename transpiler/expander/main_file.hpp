// The parts of a main file: any libraries, the imports that make it a program, and the rest.
#pragma once

#include "expander/top_level.hpp"

namespace scm2cpp::expander {

struct MainFile {
  // Reads the file and declares its leading libraries.
  MainFile(Context& context, source::FileId file);

  TopLevel::Kind kind = TopLevel::Kind::script;
  SyntaxList imports;
  SyntaxList body;
};

}  // namespace scm2cpp::expander
