// The sites of interpreted code.
//
// The runtime may hold on to a site after its code is gone, so sites last as long as the Runtime.
// Equal ones are one object, and evaluating the same text again makes no more of them. Code that
// came as data is the user's, though it is in no file: it has the line and column zero.
#pragma once

#include <string_view>

#include "scm2cpp/site.hpp"
#include "source/source_map.hpp"
#include "tree/tree.hpp"

namespace scm2cpp::hosted {

// A label, and a procedure inside one of the standard library's, are reported as `outer`.
[[nodiscard]] const Origin& procedure_origin(const tree::Lambda& lambda, source::Span span,
                                             const Origin& outer, const source::SourceMap& sources);
[[nodiscard]] const Origin& top_level_origin(source::Span span, const source::SourceMap& sources);

// The operation is empty for a call.
[[nodiscard]] const Site& site_in(const Origin& origin, std::string_view operation,
                                  source::Span span, const source::SourceMap& sources);

}  // namespace scm2cpp::hosted
