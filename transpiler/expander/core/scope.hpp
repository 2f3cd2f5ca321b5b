// Local scopes, and the way from an identifier to its binding.
//
// Each Name has a list of its bindings in the scopes that are open. A look-up searches that list,
// not the chain of scopes, so its time does not grow with their depth.
#pragma once

#include "expander/core/binding.hpp"

namespace scm2cpp::expander {

struct Scope {
  TopLevel* top = nullptr;
  const Scope* parent = nullptr;  // Null for the scope of the top level itself.
  const Scope* ancestor =
      nullptr;  // A skip pointer: any enclosing scope is O(log depth) hops away.
  std::size_t depth = 0;
  LocalBinding* bindings = nullptr;       // The latest first.
  mutable bool outlives_closing = false;  // See keep_for_templates().
};

struct LocalBinding {
  // That of a transformer's variable once its scope has closed, when no code may use it.
  static constexpr std::size_t no_phase = SIZE_MAX;

  const Syntax* identifier;
  Binding binding;
  const Scope* scope;
  std::size_t phase;
  LocalBinding* next_of_name;
  LocalBinding* next_in_scope;
};

struct Resolution {
  Binding binding;
  const LocalBinding* local = nullptr;  // Set if the binding is local.
  // If it is not, the top level where the search ended, and the name that it was asked for.
  TopLevel* top = nullptr;
  const Name* name = nullptr;
  bool is_imported = false;
};

[[nodiscard]] Resolution resolve(const Name& name, const Scope& scope);

// Whether both mean the same, or are both unbound and spelled alike: free-identifier=?.
[[nodiscard]] bool mean_the_same(const Name& left, const Scope& left_scope, const Name& right,
                                 const Scope& right_scope);

// Whether the syntax is an identifier that means the named special form. One that is spelled so
// and is unbound will do, so that `else` need not be imported along with `cond`.
[[nodiscard]] bool is_keyword(const Syntax& syntax, const Scope& scope, std::string_view keyword);

// Lets the keywords of an open scope, and of those around it, be found after they have closed. A
// transformer that was written there can insert them at any later time. The transformer's variables
// stay too, so that inserting one is an error rather than a use of some outer binding.
void keep_for_templates(Context& context, const Scope& scope);

// Opens a scope within `outer`, binds names in it, and closes it when destroyed.
class LocalScope {
 public:
  LocalScope(Context& context, const Scope& outer);
  LocalScope(const LocalScope&) = delete;
  LocalScope& operator=(const LocalScope&) = delete;
  ~LocalScope();

  [[nodiscard]] const Scope& scope() const { return *innermost_; }
  // Opens a further scope, in which the names of the earlier ones may be bound again.
  void nest();
  // Reports an identifier that the innermost scope binds already.
  void bind(const Syntax& identifier, const Binding& binding);
  tree::Variable* bind_variable(const Syntax& identifier);
  // Closes the scopes for a while, so that their names do not slow other look-ups down.
  void suspend();
  void resume();
  // Leaves the scopes open for good, for the macros that a top level has taken from them.
  void keep_open() { outer_ = innermost_; }

 private:
  void open_within(const Scope& parent);

  Context& context_;
  const Scope* outer_;
  Scope* innermost_ = nullptr;
  bool is_suspended_ = false;
};

}  // namespace scm2cpp::expander
