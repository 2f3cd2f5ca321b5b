// What the compiled code of a script's form takes the names in it to mean.
//
// `eval` and `load` may give a name a new value, which compiled code finds in the name's location.
// They may also make it a macro, or import it, and then the code would be wrong. So a script
// carries these assumptions, and a form is interpreted if one of its own has ceased to hold.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "expander/core/top_level.hpp"

namespace scm2cpp::expander {

// A hash of all that decides how a use of a name is expanded. `unknown` equals no meaning at all.
enum class Meaning : std::uint64_t { unknown };

struct Assumption {
  std::string name;
  Meaning meaning;
};
using Assumptions = std::vector<Assumption>;

// For a form that is expanded at the time on the top level's clock.
[[nodiscard]] Assumption assume(Context& context, TopLevel& top, const Name& name);

[[nodiscard]] bool all_hold(const Assumptions& assumptions, Context& context, TopLevel& top);

// What tells the macros that this top-level form defines from any others.
[[nodiscard]] TopLevel::Stamp stamp_of(const Context& context, const Syntax& form);

// To and from the text that a program carries, with the assumptions of each form in turn.
[[nodiscard]] std::string encode_assumptions(const std::vector<Assumptions>& forms);
[[nodiscard]] std::vector<Assumptions> decode_assumptions(const std::string& text);

}  // namespace scm2cpp::expander
