// One library: its declarations, its body and its exports.
//
// A user's library is expanded in full when it is first imported. A built-in one goes only as far
// as it is needed: its declarations are read when it is asked whether it exports a name, its body
// is scanned when one is used, and each definition is expanded when the program refers to it.
#pragma once

#include <deque>
#include <string>
#include <unordered_map>

#include "expander/core/body.hpp"
#include "expander/libraries/import_set.hpp"

namespace scm2cpp::expander {

inline constexpr std::string_view library_shape =
    "(define-library (name ...) (export name ...) (import set ...) (begin form ...))";

class Library {
 public:
  Library(Context& context, Libraries& libraries, std::string name, Search search);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool is_builtin() const { return top_.is_builtin(); }
  [[nodiscard]] TopLevel& top() { return top_; }
  [[nodiscard]] std::deque<DeferredForm>& forms() { return definitions_.deferred(); }

  // For `eval`: the running program has an instance of it.
  bool is_compiled = false;

  // `definition` is a define-library form.
  void take_declarations(const Syntax& definition);
  void add_export(const Name& name, const Binding& binding);
  // Imports, scans, expands and checks the whole of it.
  void expand();

  // What a library of the user's imports. That of a built-in one is not recorded.
  void note_import(Library& library) { imported_.push_back(&library); }
  [[nodiscard]] const std::vector<Library*>& imported() const { return imported_; }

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
  Libraries& libraries_;
  std::string name_;
  TopLevel top_;
  Definitions definitions_;
  SyntaxList imports_;
  std::vector<Library*> imported_;
  SyntaxList body_;
  bool is_scanned_ = false;
  std::unordered_map<const Name*, Export> exports_;
  std::vector<const Name*> export_order_;
  // A built-in library may export all that some import sets hold, with (re-export set ...).
  std::deque<ImportSet> re_exports_;
};

[[noreturn]] void reject_r6rs_library(Context& context, const Syntax& form);

}  // namespace scm2cpp::expander
