// What an identifier can mean.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <unordered_set>
#include <variant>

#include "expander/core/syntax.hpp"
#include "tree/tree.hpp"

namespace scm2cpp::expander {

class Context;
class Definitions;
class Form;
class TopLevel;

// A special form. One that has none of the three functions, such as `else`, is an auxiliary
// keyword: it only marks a part of other forms.
struct Keyword {
  std::string_view name;
  std::string_view shape;  // How it is used, for diagnostics.
  // Yields its tree, where an expression is expected.
  tree::Expression* (*expand)(const Form&) = nullptr;
  // Notes what it defines, in a body or at the top level.
  void (*define)(const Form&, Definitions&) = nullptr;
  // Yields the forms that stand in its place, in either context.
  SyntaxList (*splice)(const Form&) = nullptr;
  // It is not in R7RS, so a program may well use the name for a procedure of its own.
  bool is_extension = false;
};

class Macro {
 public:
  // Which uses of its keyword the macro expands. Each value includes those before it: the keyword
  // at the head of a list, the keyword alone, and the keyword as the target of `set!`.
  enum class Reach : std::uint8_t { calls, references, assignments };

  Macro(const Scope& scope, source::Span span) : scope_(&scope), span_(span) {}
  Macro(const Macro&) = delete;
  Macro& operator=(const Macro&) = delete;
  virtual ~Macro() = default;

  // Expands `use`, which stands in `scope`, by one step.
  [[nodiscard]] virtual const Syntax& transcribe(Context& context, const Syntax& use,
                                                 const Scope& scope,
                                                 const MacroStep& step) const = 0;

  [[nodiscard]] const Scope& scope() const { return *scope_; }
  [[nodiscard]] source::Span span() const { return span_; }
  [[nodiscard]] virtual Reach reach() const { return Reach::calls; }
  // Adds the symbols that it can put into code. False if there is no telling.
  [[nodiscard]] virtual bool list_inserted_symbols(
      std::unordered_set<const Name*>& /*symbols*/) const {
    return false;
  }

 private:
  const Scope* scope_;
  source::Span span_;
};

// A variable of a pattern, which stands for a piece of syntax.
struct PatternVariable {
  const Syntax* identifier = nullptr;
  std::size_t index = 0;
  // The ellipses that it stands under, outermost first, each by its number within the pattern.
  std::span<const std::size_t> ellipses = {};
  // For syntax-case: holds the match while the transformer runs.
  tree::Variable* variable = nullptr;
};

struct Unbound {
  friend bool operator==(Unbound, Unbound) = default;
};

// A name whose definition was rejected. Its uses draw no further errors.
struct Faulty {
  friend bool operator==(Faulty, Faulty) = default;
};

using Binding = std::variant<Unbound, Faulty, tree::Variable*, const Primitive*, const Keyword*,
                             const Macro*, const PatternVariable*>;

// Null if the binding is of another kind.
template <class Type>
[[nodiscard]] Type* binding_as(const Binding& binding) {
  Type* const* pointer = std::get_if<Type*>(&binding);
  return pointer ? *pointer : nullptr;
}

[[nodiscard]] inline bool is_bound(const Binding& binding) {
  return !std::holds_alternative<Unbound>(binding);
}

[[nodiscard]] inline bool is_value(const Binding& binding) {
  return binding_as<tree::Variable>(binding) || binding_as<const Primitive>(binding);
}

}  // namespace scm2cpp::expander
