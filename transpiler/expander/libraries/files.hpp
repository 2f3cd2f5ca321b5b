// Reading the files of a program, from disk or from the executable.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "expander/core/form.hpp"
#include "source/source_map.hpp"

namespace scm2cpp::expander {

struct FileLocation {
  std::string path;
  std::string portable_name;
  bool is_builtin = false;
};

class Files {
 public:
  explicit Files(Context& context) : context_(context) {}

  [[nodiscard]] bool exists(const FileLocation& location);
  // For `eval`: a file that the program was made from stands in for any with that portable name.
  void carry(const std::string& name, std::string text) { carried_[name] = std::move(text); }
  [[nodiscard]] bool carries(const std::string& name) const { return carried_.contains(name); }
  // The forms of a file. Throws Rejected, blaming `cause` if it cannot be read.
  [[nodiscard]] SyntaxList read(const FileLocation& location, const Syntax& cause);
  [[nodiscard]] SyntaxList parse(source::FileId file, bool folds_case = false);
  // The forms of the files that an `include` or one of its kin names.
  [[nodiscard]] SyntaxList include(const Form& form);

  // The file that a symbolic link leads to. Empty if the path is not a link to a file.
  [[nodiscard]] std::optional<std::string> link_target(const std::string& path) const;

  // Adds a path that a transformer used to the one of these that fits. A device goes in neither.
  void note_dependency(const std::string& path);

  // The forms of a file that the program will load, which is looked for in the working directory
  // and then beside `cause`. None if it is not a regular file in either.
  [[nodiscard]] SyntaxList read_ahead(const std::string& path, const Syntax& cause);
  // Marks the files that were read since there were `count` as read only for such a file's sake.
  void note_read_ahead(std::size_t count) {
    while (count < context_.sources.file_count())
      read_ahead_.insert(static_cast<source::FileId>(++count));
  }
  [[nodiscard]] bool is_read_ahead(source::FileId file) const { return read_ahead_.contains(file); }

  [[nodiscard]] const std::vector<std::string>& paths_read() const { return paths_read_; }
  [[nodiscard]] const std::set<std::string>& paths_missed() const { return paths_missed_; }

 private:
  [[nodiscard]] bool may_open(const std::string& path) const;
  FileLocation locate_included(const source::SourceFile& includer, const std::string& name);
  source::FileId load(const FileLocation& location, const Syntax& cause);
  void check_inclusion(const FileLocation& location, source::FileId includer, const Syntax& name);

  Context& context_;
  std::vector<std::string> paths_read_;
  std::set<std::string> is_read_;
  std::set<std::size_t> parsed_;  // Hashes of the texts.
  std::set<std::string> paths_missed_;
  std::map<std::string, std::string> carried_;
  std::map<source::FileId, source::FileId> includers_;
  std::set<source::FileId> read_ahead_;
};

}  // namespace scm2cpp::expander
