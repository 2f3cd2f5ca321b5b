// Between the expander's syntax, the reader's, and quoted data.
#pragma once

#include <functional>

#include "expander/core/syntax.hpp"
#include "reader/syntax.hpp"

namespace scm2cpp::expander {

class Context;

[[nodiscard]] const Syntax& from_reader(Context& context, const reader::Syntax& syntax);

// Lets from_datum() reuse syntax that exists already. Each function may be empty, and returns null
// for a piece that is to be made anew.
struct Recogniser {
  std::function<const Syntax*(const tree::Datum& atom)> atom;
  std::function<const Syntax*(const Syntax& first, const Syntax& rest)> pair;
};

// Copies a datum. Each piece gets the span and the origin of `model`.
[[nodiscard]] const Syntax& from_datum(Context& context, const tree::Datum& datum,
                                       const Syntax& model, const Recogniser& recogniser = {});

// What quoting the syntax gives. Sharing and cycles are kept, and a piece with a datum label
// gives the same datum each time.
[[nodiscard]] const tree::Datum& to_datum(Context& context, const Syntax& syntax);

}  // namespace scm2cpp::expander
