// The parts of the expander, joined together. expand.hpp and session.hpp are the ways in.
#pragma once

#include "expander/core/context.hpp"
#include "expander/libraries/libraries.hpp"
#include "expander/macros/transformers.hpp"

namespace scm2cpp::expander {

struct Expander {
  Expander(source::SourceMap& sources, source::Diagnostics& diagnostics, Options options);

  // The context is destroyed last, since a library's open scopes unlink themselves from its names.
  Context context;
  Libraries libraries;
  Transformers transformers;
};

}  // namespace scm2cpp::expander
