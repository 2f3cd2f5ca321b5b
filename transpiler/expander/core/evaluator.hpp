// How the expander runs procedural macros. The interpreter implements it.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "tree/tree.hpp"

namespace scm2cpp::expander {

// Values cross in both directions as copies, in the form of data. A Datum::Embedded is an
// identifier of the expander's, for which the program gets an opaque object that turns back into
// the same index. Any other value that is no datum, such as a procedure, crosses as `not_a_datum`.
class Evaluator {
 public:
  static constexpr std::size_t not_a_datum = SIZE_MAX;

  // Answers a call of the primitive (%syntax-op argument ...), and throws nothing. If it gives
  // null, the primitive raises an error. Outside evaluate(), the primitive just returns #f.
  using SyntaxOperation = std::function<const tree::Datum*(std::span<const tree::Datum* const>)>;

  struct Result {
    const tree::Datum* value = nullptr;  // That of the last form. Null after a failure.
    std::string failure;                 // An uncaught condition, or a limit that was reached.
    bool is_fatal = false;               // It was a limit, so further calls would be as slow.
  };

  // What the forms that have been run so far took from outside the program.
  struct Inputs {
    std::vector<std::string> paths;  // Those read or tested for, whether or not they exist.
    bool has_others = false;         // Something that the content of those files does not settle.
  };

  Evaluator() = default;
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;
  virtual ~Evaluator() = default;

  // Runs top-level forms. Global variables keep their values from one call to the next. The data
  // that it makes go into `arena`.
  [[nodiscard]] virtual Result evaluate(std::span<const tree::Expression* const> forms,
                                        tree::Arena& arena, const SyntaxOperation& operation) = 0;
  [[nodiscard]] virtual Inputs inputs() const { return {}; }
};

}  // namespace scm2cpp::expander
