// All the libraries of a program: finding them by name, and loading each once.
#pragma once

#include <map>
#include <memory>
#include <optional>

#include "expander/libraries/files.hpp"
#include "expander/libraries/library.hpp"
#include "expander/libraries/library_name.hpp"

namespace scm2cpp::expander {

class Libraries final : public LibraryServices {
 public:
  // `keywords` become the exports of (scm2cpp internal keywords).
  Libraries(Context& context, std::vector<std::span<const Keyword>> keywords)
      : context_(context), files_(context), keywords_(std::move(keywords)) {}

  void declare(const Syntax& definition) override;
  void import_into(TopLevel& top, SyntaxSpan sets) override;
  [[nodiscard]] bool exists(const Syntax& syntax, const TopLevel& importer) override;
  [[nodiscard]] SyntaxList include(const Form& form) override { return files_.include(form); }
  [[nodiscard]] Binding internal_export(std::string_view library, const Name& name) override;
  [[nodiscard]] const Scope& empty_scope() override;
  [[nodiscard]] std::string_view exporter_of(const Name& name) override;
  [[nodiscard]] Binding exported_binding(const Name& name) override;
  [[nodiscard]] std::string_view private_definer_of(const Name& name) override;

  [[nodiscard]] Files& files() { return files_; }
  // Libraries are looked for beside this file too.
  void set_main_file(const std::string& path);

  // Throws Rejected if there is no such library, or it imports itself.
  [[nodiscard]] Library& import(const Syntax& name, Search search);
  // The built-in library whose file has this path, such as "scheme/base.sld".
  [[nodiscard]] Library& builtin(const std::string& path);

  // Expands the declared libraries that nothing has imported, only to report their errors.
  void check_unused();

  // Says that the running program has an instance of the library with this name.
  void note_compiled(const std::string& name) { compiled_.insert(name); }
  // Lets all but the first `count` of the user's libraries be loaded afresh.
  void forget_after(std::size_t count);

  // The user's libraries, each after those that it imports.
  [[nodiscard]] const std::vector<Library*>& user_libraries() const { return user_libraries_; }
  // Null for a main file's top level.
  [[nodiscard]] Library* library_of(const TopLevel& top) const;

 private:
  [[nodiscard]] Library& internal(std::string_view name);
  // Null if no library exports the name.
  [[nodiscard]] Library* find_exporter(const Name& name);
  [[nodiscard]] bool builtin_exists(const std::string& path);
  [[nodiscard]] std::vector<FileLocation> candidates(const LibraryName& name, Search search) const;
  [[noreturn]] void reject_missing(const LibraryName& name, const Syntax& syntax, Search search);
  [[nodiscard]] const Syntax& find_definition(const SyntaxList& forms, const LibraryName& name,
                                              const FileLocation& location, const Syntax& cause);
  Library& create(const std::string& name, Search search);
  Library& load_builtin(const LibraryName& name, const Syntax& cause);
  Library& load_user(const LibraryName& name, const Syntax& definition);
  void check_cycle(const LibraryName& name, const Syntax& cause);

  Context& context_;
  Files files_;
  std::vector<std::span<const Keyword>> keywords_;
  std::vector<std::string> main_folders_;
  std::vector<std::unique_ptr<Library>> owned_;
  std::map<const TopLevel*, Library*> by_top_;
  std::map<std::string, Library*> builtin_;  // By path.
  std::map<std::string, Library*> imported_;
  std::map<std::string, const Syntax*> declared_;
  std::set<std::string> compiled_;
  std::vector<std::string> loading_;
  std::vector<Library*> user_libraries_;
};

}  // namespace scm2cpp::expander
