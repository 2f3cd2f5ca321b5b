// The names of a library, a program or a script.
//
// All the forms of a top level are scanned for definitions before any expression is expanded, so
// that a procedure can refer to what comes later. Yet a name may change its meaning on the way, as
// when a macro is defined again. So each definition and import has a time, and a form is expanded
// with the clock set back to its own.
#pragma once

#include <cstdint>
#include <memory>
#include <unordered_map>
#include <vector>

#include "expander/core/scope.hpp"
#include "expander/core/services.hpp"

namespace scm2cpp::expander {

class TopLevel {
 public:
  enum class Kind : std::uint8_t {
    builtin_library,
    library,
    program,
    script,
    interaction,  // Takes one form at a time, so an unbound variable may yet be defined.
  };
  using Time = std::size_t;

  TopLevel(Context& context, Kind kind) : context_(context), kind_(kind), scope_{this} {}
  TopLevel(const TopLevel&) = delete;
  TopLevel& operator=(const TopLevel&) = delete;

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] bool is_builtin() const { return kind_ == Kind::builtin_library; }
  [[nodiscard]] const Scope& scope() const { return scope_; }

  // The time of the form that is being expanded. While scanning, it is the latest.
  Time now = 0;

  // The names that were found unbound while there were still forms to scan.
  struct UnresolvedUse {
    const Syntax* identifier;
    const Name* name;
  };
  bool is_scanning = false;
  std::vector<UnresolvedUse> unresolved_uses;

  // Two imports with no tick between them clash if they give a name different meanings. After a
  // tick, the later one replaces the earlier.
  void add_import(std::unique_ptr<Import> set);
  void tick() { ++now; }
  // The variable that the name has here already, or else a new one.
  tree::Variable* define_variable(const Syntax& identifier);
  void define(const Name& name, const Binding& binding);

  [[nodiscard]] Resolution resolve(const Name& name);
  // What a name meant before it was first defined.
  [[nodiscard]] Binding shadowed_import(const Name& name);
  // The variable that stands for a name with no binding, and whether this call made it.
  [[nodiscard]] std::pair<tree::Variable*, bool> unbound_variable(const Name& name,
                                                                  source::Span span);

  // A script may assign a built-in. take_over_import() then makes a variable under that name, and
  // rewrites the uses that have been noted to refer to it.
  void note_use_of_import(const Name& name, tree::Expression& use);
  tree::Variable* take_over_import(const Name& name, source::Span span);

  // The variables whose names are symbols and not aliases, in the order they were made.
  using NamedVariable = std::pair<const Name*, tree::Variable*>;
  [[nodiscard]] const std::vector<NamedVariable>& variables() const { return variables_; }
  // The definition of an alias of this symbol, which a macro made. Null if there is none.
  [[nodiscard]] const Name* hidden_definition(const Name& symbol) const;
  [[nodiscard]] bool defines(const Name& name) const { return definitions_.contains(&name); }
  [[nodiscard]] bool is_unbound(const Name& name, const tree::Variable& variable) const;
  // Whether it has nothing but its first imports.
  [[nodiscard]] bool is_unchanged() const {
    return definitions_.empty() &&
           (imports_.empty() || import_times_.back() == import_times_.front());
  }
  // Every symbol that is defined or imported.
  [[nodiscard]] std::vector<const Name*> names();

 private:
  struct Version {
    Time time;
    Binding binding;
  };
  using History = std::vector<Version>;

  [[nodiscard]] const History& imported(const Name& name);
  [[nodiscard]] bool later_definition_wins(const Binding& later, const Binding& import) const;
  void redirect_uses(const Name& name, tree::Variable* variable);
  tree::Variable* make_global(const Name& name, source::Span span);

  Context& context_;
  Kind kind_;
  Scope scope_;
  std::vector<std::unique_ptr<Import>> imports_;
  std::vector<Time> import_times_;
  std::unordered_map<const Name*, History> definitions_;
  std::unordered_map<const Name*, History> imported_;
  std::unordered_map<const Name*, tree::Variable*> unbound_;
  std::unordered_map<const Name*, std::vector<tree::Expression*>> uses_of_imports_;
  std::unordered_map<const Name*, const Name*> hidden_;
  std::vector<NamedVariable> variables_;
};

}  // namespace scm2cpp::expander
