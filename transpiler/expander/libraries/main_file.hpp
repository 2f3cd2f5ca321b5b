// The parts of a main file: any libraries, the imports that it starts with, and the rest.
#pragma once

#include "expander/libraries/libraries.hpp"

namespace scm2cpp::expander {

struct MainFile {
  // Reads the file and declares its leading libraries.
  MainFile(Libraries& libraries, source::FileId file);

  // It is a program if its imports bind `define`, and otherwise a script. This loads them.
  [[nodiscard]] TopLevel::Kind kind(Context& context) const;

  SyntaxList imports;
  SyntaxList body;
};

// Gives a top level its first imports. Unless it is a program's, they are added to all that a
// script sees, and win over it.
void import_first(Context& context, TopLevel& top, SyntaxSpan imports);

}  // namespace scm2cpp::expander
