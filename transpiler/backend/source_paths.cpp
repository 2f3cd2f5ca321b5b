#include "backend/source_paths.hpp"

#include <filesystem>
#include <map>
#include <set>

#include "backend/spelling.hpp"

namespace scm2cpp::backend {

std::string source_paths(const source::SourceMap& sources, source::FileId main) {
  std::map<std::string, std::set<std::string>> paths;
  for (std::size_t id = 1; id <= sources.file_count(); ++id) {
    const source::SourceFile& file = sources.file(static_cast<source::FileId>(id));
    if (file.is_builtin) continue;
    std::error_code error;
    const std::string path = std::filesystem::canonical(file.path, error);
    if (!error) paths[file.portable_name].insert(path);
  }
  paths.erase(sources.file(main).portable_name);
  std::string table;
  for (const auto& [name, found] : paths) {
    // Where two files have one name, a path might be that of the wrong one.
    if (found.size() == 1) table += name + '\0' + *found.begin() + '\0';
  }
  if (table.empty()) return {};
  return "\nnamespace scm2cpp {\nconst char* source_paths();\nconst char* source_paths() { "
         "return " +
         string_literal(table) + "; }\n}\n";
}

}  // namespace scm2cpp::backend
