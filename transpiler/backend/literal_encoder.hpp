// Writes a quoted datum in the notation that the runtime reads: see startup/literals.hpp.
#pragma once

#include <string>

#include "tree/datum.hpp"

namespace scm2cpp::backend {

struct EncodedLiteral {
  std::string text;
  bool has_numeral = false;  // Decoding it needs the whole numeric tower.
};

// Keeps shared structure and cycles, and does not recurse.
[[nodiscard]] EncodedLiteral encode_literal(const tree::Datum& datum);

}  // namespace scm2cpp::backend
