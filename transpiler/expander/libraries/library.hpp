// One library: its declarations, its body and its exports.
//
// A user's library is expanded in full when it is first imported. A built-in one goes only as far
// as it is needed: its declarations are read when it is asked whether it exports a name, its body
// is scanned when one is used, and each definition is expanded when the program refers to it.
#pragma once

#include <string>
#include <unordered_map>

#include "expander/body.hpp"

namespace scm2cpp::expander {

inline constexpr std::string_view library_shape =
    "(define-library (name ...) (export name ...) (import set ...) (begin form ...))";

class Library {
 public:
  Library(Context& context, std::string name, Search search);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool is_builtin() const { return top_.is_builtin(); }
  [[nodiscard]] TopLevel& top() { return top_; }
  [[nodiscard]] std::deque<Deferred>& forms() { return definitions_.deferred(); }

  // For `eval`: the running program has an instance of it.
  bool is_compiled = false;

  // Takes the declarations of a define-library form.
  void declare(const Syntax& definition);
  void add_export(const Name& name, const Binding& binding);
  // Imports, scans, expands and checks the whole of it.
  void expand();

  [[nodiscard]] bool exports(const Name& name);
  [[nodiscard]] Binding find_export(const Name& name);
  [[nodiscard]] std::vector<const Name*> exported_names();

 private:
  struct Export {
    const Syntax* identifier;  // Its name inside the library.
    Binding binding;           // Unbound until it is asked for.
  };

  void take_declaration(const Syntax& declaration, SyntaxList& pending);
  void take_export(const Form& form, const Syntax& specification);
  void scan();
  Binding resolve_export(const Syntax& identifier);

  Context& context_;
  std::string name_;
  TopLevel top_;
  Definitions definitions_;
  SyntaxList imports_;
  SyntaxList body_;
  bool is_scanned_ = false;
  std::unordered_map<const Name*, Export> exports_;
  std::vector<const Name*> export_order_;
  // A built-in library may export all that some import sets hold, with (re-export set ...).
  std::vector<ImportSet> re_exports_;
};

// Loads the sets at once, unless the top level is built in. Throws Abandoned if any is at fault,
// since every name that it would have given would be a further error.
void import_into(Context& context, TopLevel& top, SyntaxSpan sets);

// The import set that holds all that a script sees.
[[nodiscard]] const Syntax& script_import(Context& context);

[[noreturn]] void reject_r6rs_library(Context& context, const Syntax& form);

}  // namespace scm2cpp::expander
