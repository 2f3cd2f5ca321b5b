// Explains delimiters that do not pair up, with a guess at where the mistake was made.
#pragma once

#include <cstddef>

#include "source/diagnostics.hpp"
#include "source/source_map.hpp"

namespace scm2cpp::reader {

// Reports each unclosed, mismatched or surplus delimiter in the file. Returns the offset from which
// text has been taken for what it is not, so that other errors there mean nothing: after a lost
// quote, code is read as strings and strings as code.
std::size_t explain_imbalance(source::FileId file, const source::SourceMap& sources,
                              source::Diagnostics& diagnostics);

}  // namespace scm2cpp::reader
