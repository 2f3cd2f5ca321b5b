// The parts of a main file: any libraries, the imports that make it a program, and the rest.
#pragma once

#include "expander/libraries/libraries.hpp"

namespace scm2cpp::expander {

struct MainFile {
  // Reads the file and declares its leading libraries.
  MainFile(Context& context, Libraries& libraries, source::FileId file);

  TopLevel::Kind kind = TopLevel::Kind::script;
  SyntaxList imports;
  SyntaxList body;
};

}  // namespace scm2cpp::expander
