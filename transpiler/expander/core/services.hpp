// What the core and the special forms ask of libraries and of procedural macros.
//
// Loading a library and running a transformer both expand code, so libraries/ and macros/ are built
// on the core. They implement these interfaces, through which the core calls back.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "expander/core/binding.hpp"

namespace scm2cpp::expander {

// The names that one import set brings into a top level.
class Import {
 public:
  Import() = default;
  Import(const Import&) = delete;
  Import& operator=(const Import&) = delete;
  virtual ~Import() = default;

  // Unbound if the set has no such name.
  [[nodiscard]] virtual Binding find(const Name& name) = 0;
  [[nodiscard]] virtual std::vector<const Name*> names() = 0;

  // These describe the set in diagnostics, once it has been asked for a name.
  [[nodiscard]] virtual const Syntax& syntax() const = 0;
  [[nodiscard]] virtual std::string_view library_name() const = 0;
  [[nodiscard]] virtual bool is_builtin() const = 0;
};

class LibraryServices {
 public:
  LibraryServices() = default;
  LibraryServices(const LibraryServices&) = delete;
  LibraryServices& operator=(const LibraryServices&) = delete;
  virtual ~LibraryServices() = default;

  // Takes a define-library form of the main file, for later imports to find.
  virtual void declare(const Syntax& definition) = 0;
  // Loads the sets at once, unless the top level is built in. Throws Abandoned if any is at fault,
  // since every name that it would have given would be a further error.
  virtual void import_into(TopLevel& top, SyntaxSpan sets) = 0;
  // Whether `importer` would find a library with this name.
  [[nodiscard]] virtual bool exists(const Syntax& name, const TopLevel& importer) = 0;
  // The forms of the files that an `include` or one of its kin names.
  [[nodiscard]] virtual SyntaxList include(const Form& form) = 0;

  // An export of the library (scm2cpp internal LIBRARY), for the code that a special form yields.
  [[nodiscard]] virtual Binding internal_export(std::string_view library, const Name& name) = 0;
  // A scope that binds nothing, for an identifier that no binding of the user's may capture.
  [[nodiscard]] virtual const Scope& empty_scope() = 0;

  // For hints about an unbound name: the library to suggest, and what the name means there. They
  // are empty and Unbound if no library exports the name.
  [[nodiscard]] virtual std::string_view exporter_of(const Name& name) = 0;
  [[nodiscard]] virtual Binding exported_binding(const Name& name) = 0;
  // A library of the user's that defines the name but does not export it. Empty if there is none.
  [[nodiscard]] virtual std::string_view private_definer_of(const Name& name) = 0;
};

class TransformerServices {
 public:
  // Its expression is expanded and run when the macro is first needed, or by `prepare`, so that it
  // may call procedures that are defined between the macro and its first use.
  struct PendingMacro {
    const Macro* macro;
    std::function<void()> prepare;
  };

  TransformerServices() = default;
  TransformerServices(const TransformerServices&) = delete;
  TransformerServices& operator=(const TransformerServices&) = delete;
  virtual ~TransformerServices() = default;

  // The macro that `expression` evaluates to.
  [[nodiscard]] virtual PendingMacro define(const Syntax& keyword, const Syntax& expression,
                                            const Scope& scope) = 0;
  // Records an identifier of a template with its scope. The transformer's code passes the number
  // back when it inserts the identifier.
  [[nodiscard]] virtual std::size_t note_template_identifier(const Syntax& identifier,
                                                             const Scope& scope) = 0;
};

}  // namespace scm2cpp::expander
