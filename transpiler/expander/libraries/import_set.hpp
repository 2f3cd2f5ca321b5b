// An import set: the exports of a library, as `only`, `except`, `prefix` and `rename` leave them.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "expander/core/services.hpp"

namespace scm2cpp::expander {

class Libraries;
class Library;

// Where a library name is looked up. A built-in library sees only other built-in ones.
enum class Search : bool { everywhere, builtin };

// Does nothing until it is asked for a name, so an import that is never needed costs nothing.
class ImportSet final : public Import {
 public:
  ImportSet(Context& context, Libraries& libraries, const Syntax& syntax, Search search)
      : context_(context), libraries_(libraries), syntax_(syntax), search_(search) {}

  // Finds the library and checks the set against its exports. Throws Rejected for a fault.
  void load();
  [[nodiscard]] Binding find(const Name& name) override;
  [[nodiscard]] bool offers(const Name& name);
  [[nodiscard]] std::vector<const Name*> names() override;

  [[nodiscard]] const Syntax& syntax() const override { return syntax_; }
  [[nodiscard]] std::string_view library_name() const override;
  [[nodiscard]] bool is_builtin() const override;
  // Null until it is loaded.
  [[nodiscard]] Library* library() const { return library_; }

 private:
  // From the names that the importer sees to those that the library exports.
  using Renaming = std::unordered_map<const Name*, const Name*>;

  void load(const Syntax& set);
  const Name& offered_name(const Syntax& identifier, const Renaming& offered);
  Renaming keep_only(SyntaxSpan identifiers, const Renaming& offered);
  Renaming leave_out(SyntaxSpan identifiers, const Renaming& offered);
  Renaming add_prefix(const Syntax& set, SyntaxSpan operands, const Renaming& offered);
  Renaming rename(SyntaxSpan pairs, const Renaming& offered);
  [[noreturn]] void reject(const Syntax& part, std::string_view expected);

  Context& context_;
  Libraries& libraries_;
  const Syntax& syntax_;
  Search search_;
  Library* library_ = nullptr;
  std::optional<Renaming> renaming_;  // Absent if the set is all the exports, unrenamed.
};

}  // namespace scm2cpp::expander
