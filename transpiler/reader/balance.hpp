// Explains delimiters that do not pair up, with a guess at where the mistake was made.
#pragma once

#include <cstddef>

#include "source/diagnostics.hpp"
#include "source/source_map.hpp"

namespace scm2cpp::reader {

// Reports each unclosed, mismatched or surplus delimiter in the file. Returns the offset of a lost
// string quote, or the size of the text if there is none. Past such a quote, code has been read as
// strings and strings as code, so the caller should drop the other errors there.
std::size_t explain_imbalance(source::FileId file, const source::SourceMap& sources,
                              source::Diagnostics& diagnostics);

}  // namespace scm2cpp::reader
