// The names of a library, a program or a script.
//
// All the forms of a top level are scanned for definitions before any expression is expanded, so
// that a procedure can refer to what comes later. Yet a name may change its meaning on the way, as
// when a macro is defined again. So each definition and import has a time, and a form is expanded
// with the clock set back to its own.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <unordered_map>
#include <unordered_set>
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
    // These two take one form at a time, so an unbound variable may yet be defined.
    environment,  // Has the imports that it was made with, and can get no others.
    interaction,  // Is like a script, and is the running script's own top level if there is one.
  };
  using Time = std::size_t;
  // Identifies the text of a top-level form. `none` is for one that has no text.
  enum class Stamp : std::uint64_t { none };

  TopLevel(Context& context, Kind kind) : context_(context), kind_(kind), scope_{this} {}
  TopLevel(const TopLevel&) = delete;
  TopLevel& operator=(const TopLevel&) = delete;

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] bool is_builtin() const { return kind_ == Kind::builtin_library; }
  [[nodiscard]] bool is_for_eval() const {
    return kind_ == Kind::environment || kind_ == Kind::interaction;
  }
  [[nodiscard]] const Scope& scope() const { return scope_; }

  // The time of the form that is being expanded. While scanning, it is the latest.
  Time now = 0;
  // That of the form that is being scanned, which its definitions record.
  Stamp stamp = Stamp::none;
  // If this is set, each symbol that is looked up here is added to it.
  std::vector<const Name*>* mentions = nullptr;
  // Set while a file that a script will load is scanned: see eval/main_forms.hpp.
  bool is_forecasting = false;

  // What the forms of the interaction environment have done since this was last emptied.
  struct Changes {
    std::vector<const Name*> defined_names;
    std::vector<const tree::Variable*> defined_variables;
    bool has_import = false;
  };
  Changes changes;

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
  // A symbol's latest definition and import by the clock, with no look at what comes later.
  struct Standing {
    Binding definition;
    Stamp stamp;
    Binding import;
    bool is_imported;  // The import is the later of the two.
  };
  [[nodiscard]] Standing standing_of(const Name& name);
  // Whether a procedure's use of this imported keyword means a variable that is defined later.
  [[nodiscard]] static bool gives_way_in_procedures(const Binding& import);
  // What a name meant before it was first defined.
  [[nodiscard]] Binding shadowed_import(const Name& name);
  // The variable that stands for a name with no binding, and whether this call made it.
  [[nodiscard]] std::pair<tree::Variable*, bool> unbound_variable(const Name& name,
                                                                  source::Span span);

  // A script may assign a built-in. take_over_import() then makes a variable under that name, and
  // rewrites the uses that have been noted to refer to it.
  void note_use_of_import(const Name& name, tree::Expression& use);
  tree::Variable* take_over_import(const Name& name, source::Span span);
  // The noted uses that a later definition would replace, with their names.
  [[nodiscard]] std::unordered_map<const tree::Expression*, const Name*> overridable_uses() const;

  // The variables whose names are symbols and not aliases, in the order they were made.
  using NamedVariable = std::pair<const Name*, tree::Variable*>;
  [[nodiscard]] const std::vector<NamedVariable>& variables() const { return variables_; }
  [[nodiscard]] bool is_named(const tree::Variable& variable) const {
    return named_.contains(&variable);
  }
  // The symbols that its macros can put into code. Nothing if that could be any.
  [[nodiscard]] std::optional<std::unordered_set<const Name*>> symbols_in_macros() const;
  // The definition of an alias of this symbol, which a macro made. Null if there is none.
  [[nodiscard]] const Name* hidden_definition(const Name& symbol) const;
  [[nodiscard]] bool defines(const Name& name) const { return definitions_.contains(&name); }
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
    Stamp stamp = Stamp::none;
  };
  struct UseOfImport {
    tree::Expression* expression;
    bool hides_definition;
  };
  using History = std::vector<Version>;

  [[nodiscard]] const History& imported(const Name& name);
  [[nodiscard]] bool later_definition_wins(const Binding& later, const Binding& import) const;
  void redirect_uses(const Name& name, tree::Variable* variable);
  [[nodiscard]] tree::Variable* existing_variable(const Name& name) const;
  tree::Variable* make_global(const Name& name, source::Span span);

  Context& context_;
  Kind kind_;
  Scope scope_;
  std::vector<std::unique_ptr<Import>> imports_;
  std::vector<Time> import_times_;
  std::unordered_map<const Name*, History> definitions_;
  std::unordered_map<const Name*, History> imported_;
  std::unordered_map<const Name*, tree::Variable*> unbound_;
  std::unordered_map<const Name*, std::vector<UseOfImport>> uses_of_imports_;
  std::unordered_map<const Name*, const Name*> hidden_;
  std::vector<NamedVariable> variables_;
  std::unordered_set<const tree::Variable*> named_;
};

}  // namespace scm2cpp::expander
