// A small Scheme script, expanded, for the tests of the stages that follow the expander.
#pragma once

#include <doctest/doctest.h>

#include <string>
#include <string_view>

#include "expander/expand.hpp"
#include "platform/large_stack.hpp"
#include "source/diagnostics.hpp"
#include "source/source_map.hpp"

namespace scm2cpp::testing {

struct Snippet {
  explicit Snippet(const std::string& text, const std::string& path = "test.scm") {
    source::Diagnostics diagnostics;
    const source::FileId file = sources.add(path, "test.scm", text);
    run_on_large_stack(
        [&] { expansion = expander::expand_program(file, sources, diagnostics, {}); });
    REQUIRE_MESSAGE(!diagnostics.has_errors(), diagnostics.render(sources));
  }

  source::SourceMap sources;
  expander::Expansion expansion;
};

inline std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string_view::npos;
       at = text.find(part, at + 1)) {
    ++count;
  }
  return count;
}

}  // namespace scm2cpp::testing
