// Code as the expander sees it: pairs with spans, whose identifiers know which macro made them.
//
// Hygiene is by renaming. Each use of a macro is a MacroStep, and an identifier that the step
// inserts is an alias: a new Name that points to its original. A binding of the alias captures only
// that alias. An alias with no binding means what its original means where the macro was defined.
// A macro's operands are passed on untouched, so a step costs only what it matches and builds.
// docs/expander.md has an example.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "source/span.hpp"
#include "tree/datum.hpp"

namespace scm2cpp::expander {

struct LocalBinding;
struct MacroStep;
struct Scope;

// A symbol or an alias. Two identifiers are bound-identifier=? if they have the same Name.
struct Name {
  std::string_view text;
  const tree::Datum* symbol = nullptr;  // Shared by all its aliases.
  const Name* original = nullptr;       // Null unless it is an alias.
  const MacroStep* step = nullptr;      // The step that made the alias.
  const Scope* scope = nullptr;         // Where the original is to be looked up.
  const Name* next_alias = nullptr;     // Of the same step.
  // Its bindings in the scopes that are open, the deepest first.
  mutable LocalBinding* locals = nullptr;
};

struct MacroStep {
  source::Span use;
  const MacroStep* parent = nullptr;  // The step that built the use, if one did.
  std::string_view keyword;
  const Scope* scope = nullptr;  // Where the macro was defined.
  std::size_t depth = 1;         // The length of the chain of parents.
  bool is_builtin = false;       // If so, what it builds has the span of the use.
  mutable const Name* aliases = nullptr;
};

struct Syntax;
using SyntaxList = std::vector<const Syntax*>;
using SyntaxSpan = std::span<const Syntax* const>;

struct Syntax {
  struct Empty {};
  struct Identifier {
    const Name* name;
  };
  // `length` and `is_proper` describe the list from this pair on, so that a pattern can match the
  // rest of a list in constant time.
  struct Pair {
    const Syntax* first;
    const Syntax* rest;
    std::uint32_t length;
    bool is_proper;
  };
  struct Vector {
    SyntaxSpan items;
  };
  // Any datum that holds no other.
  struct Literal {
    const tree::Datum* datum;
  };
  // A reference to a list or vector around it. Only `quote` looks through one.
  struct Cycle {
    const Syntax* target;
  };

  source::Span span;
  const MacroStep* origin = nullptr;  // Null for what was read from a file.
  std::variant<Empty, Identifier, Pair, Vector, Literal, Cycle> form;

  [[nodiscard]] bool is_empty() const { return std::holds_alternative<Empty>(form); }
  [[nodiscard]] bool is_cycle() const { return std::holds_alternative<Cycle>(form); }
  [[nodiscard]] bool is_list() const { return is_empty() || (pair() && pair()->is_proper); }
  // The number of pairs in a list, proper or not.
  [[nodiscard]] std::size_t length() const { return pair() ? pair()->length : 0; }

  // Each of these is null if the syntax is of another kind.
  [[nodiscard]] const Pair* pair() const { return std::get_if<Pair>(&form); }
  [[nodiscard]] const Vector* vector() const { return std::get_if<Vector>(&form); }
  [[nodiscard]] const Name* name() const {
    const auto* identifier = std::get_if<Identifier>(&form);
    return identifier ? identifier->name : nullptr;
  }
  template <class Type>
  [[nodiscard]] const Type* literal() const {
    const auto* atom = std::get_if<Literal>(&form);
    return atom ? std::get_if<Type>(&atom->datum->form) : nullptr;
  }

  [[nodiscard]] bool is_boolean(bool value) const;
  // Whether it is an identifier with this spelling, whatever that is bound to.
  [[nodiscard]] bool is_spelled(std::string_view text) const {
    return name() && name()->text == text;
  }
  [[nodiscard]] bool starts_with(std::string_view text) const {
    return pair() && pair()->first->is_spelled(text);
  }
};

// The items of a list, without what follows a dot.
[[nodiscard]] SyntaxList items_of(const Syntax& list);

// What follows the last pair of a list: Empty for a proper one.
[[nodiscard]] const Syntax& tail_of(const Syntax& list);

// The symbol at the end of a chain of aliases.
[[nodiscard]] const Name& symbol_of(const Name& name);

void sort_by_spelling(std::vector<const Name*>& names);

// As it would be written, cut short if it is long.
[[nodiscard]] std::string abbreviate(const Syntax& syntax);

}  // namespace scm2cpp::expander
