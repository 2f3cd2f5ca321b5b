// All the libraries of a program: finding them by name, and loading each once.
#pragma once

#include <map>
#include <memory>
#include <optional>

#include "expander/libraries/files.hpp"
#include "expander/libraries/library.hpp"

namespace scm2cpp::expander {

class Libraries {
 public:
  // Where a global variable is defined.
  struct Definition {
    Deferred* form;
    TopLevel* top;
    std::size_t order;  // It grows from one form of a top level to the next.
  };

  explicit Libraries(Context& context) : context_(context), files_(context) {}

  [[nodiscard]] Files& files() { return files_; }
  // Libraries are looked for beside this file too.
  void set_main_file(const std::string& path);

  // Throws Rejected if there is no such library, or it imports itself.
  [[nodiscard]] Library& import(const Syntax& name, Search search);
  [[nodiscard]] bool exists(const Syntax& name, Search search);
  // The built-in library whose file has this path, such as "scheme/base.sld".
  [[nodiscard]] Library& builtin(const std::string& path);
  [[nodiscard]] Library& internal(std::string_view name);

  // Takes a define-library form of the main file, for later imports to find.
  void declare(const Syntax& definition);
  // Expands those that nothing has imported, for their errors alone.
  void check_unused();

  // Says that the running program has an instance of the library with this name.
  void note_compiled(const std::string& name) { compiled_.insert(name); }
  // Lets all but the first `count` of the user's libraries be loaded afresh.
  void forget_after(std::size_t count);

  // The user's libraries, each after those that it imports.
  [[nodiscard]] const std::vector<Library*>& user_libraries() const { return user_libraries_; }
  // Null for a main file's top level.
  [[nodiscard]] Library* library_of(const TopLevel& top) const;

  void note_definition(Deferred& form, TopLevel& top);
  // Null if the variable has none.
  [[nodiscard]] const Definition* definition_of(const tree::Variable& variable) const;

 private:
  struct LibraryName {
    std::string text;  // Such as "(scheme base)".
    std::string path;
  };

  [[nodiscard]] bool builtin_exists(const std::string& path);
  [[nodiscard]] LibraryName parse_name(const Syntax& name);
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
  std::optional<std::string> main_folder_;
  std::vector<std::unique_ptr<Library>> owned_;
  std::map<const TopLevel*, Library*> by_top_;
  std::map<std::string, Library*> builtin_;  // By path.
  std::map<std::string, Library*> imported_;
  std::map<std::string, const Syntax*> declared_;
  std::set<std::string> compiled_;
  std::vector<std::string> loading_;
  std::vector<Library*> user_libraries_;
  std::unordered_map<const tree::Variable*, Definition> definitions_;
  std::size_t definition_count_ = 0;
};

// The files of the built-in libraries that are meant for users.
[[nodiscard]] std::vector<std::string> public_library_paths();

// "(scheme base)" for "scheme/base.sld".
[[nodiscard]] std::string library_name_of_path(std::string_view path);

}  // namespace scm2cpp::expander
