// The IR as text, for --dump and for tests.
#pragma once

#include <string>

#include "cps/ir.hpp"

namespace scm2cpp::cps {

[[nodiscard]] std::string to_text(const Program& program);

}  // namespace scm2cpp::cps
