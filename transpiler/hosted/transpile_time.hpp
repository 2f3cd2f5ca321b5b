// The evaluator for procedural macros while a program is transpiled.
#pragma once

#include <chrono>
#include <memory>

#include "expander/core/evaluator.hpp"
#include "source/source_map.hpp"

namespace scm2cpp::hosted {

// The processor time that all the transformers of a program may take between them.
inline constexpr std::chrono::milliseconds transformer_time_limit{8'000};

// Transformers get limited time and memory and an empty standard input, and what they print goes to
// standard error, away from the generated C++. The runtime starts only when the first one is run.
[[nodiscard]] std::unique_ptr<expander::Evaluator> make_transpile_time_evaluator(
    const source::SourceMap& sources,
    std::chrono::milliseconds time_limit = transformer_time_limit);

}  // namespace scm2cpp::hosted
