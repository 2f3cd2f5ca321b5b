#include "expander/expander.hpp"

#include <utility>

#include "expander/forms/keywords.hpp"

namespace scm2cpp::expander {

Expander::Expander(source::SourceMap& sources, source::Diagnostics& diagnostics, Options options)
    : context(sources, diagnostics, std::move(options), declaration_keywords()),
      libraries(context, all_keywords()),
      transformers(context, libraries) {
  context.libraries = &libraries;
  context.transformers = &transformers;
}

}  // namespace scm2cpp::expander
