#include "expander/libraries/library_name.hpp"

#include <algorithm>
#include <array>

#include "expander/core/context.hpp"
#include "expander/libraries/embedded.hpp"

namespace scm2cpp::expander {

LibraryName parse_library_name(Context& context, const Syntax& name) {
  SyntaxList parts = items_of(name);
  // The version of an R6RS name, as in (rnrs control (6)), is ignored.
  if (parts.size() > 1 && parts.back()->is_list()) parts.pop_back();
  if (parts.empty() || !name.is_list()) {
    context.reject(Message::bad_library_name, name, abbreviate(name));
  }
  LibraryName result;
  for (const Syntax* part : parts) {
    const auto* number = part->literal<tree::Datum::Fixnum>();
    if (!part->name() && (!number || number->value < 0)) {
      context.reject(Message::bad_library_name, *part, abbreviate(name));
    }
    const std::string text =
        number ? std::to_string(number->value) : std::string(part->name()->text);
    result.text += (result.text.empty() ? "(" : " ") + text;
    result.path += text + "/";
  }
  result.text += ")";
  result.path.replace(result.path.size() - 1, 1, ".sld");
  return result;
}

std::string library_name_of_path(std::string_view path) {
  std::string name = "(" + std::string(path.substr(0, path.rfind('.'))) + ")";
  std::replace(name.begin(), name.end(), '/', ' ');
  return name;
}

std::vector<std::string> public_library_paths() {
  std::vector<std::string> paths;
  for (const EmbeddedFile& file : embedded_files()) {
    const bool is_private =
        file.path.starts_with("scm2cpp/internal/") || file.path == "scm2cpp/syntax.sld";
    if (file.path.ends_with(".sld") && !is_private) paths.emplace_back(file.path);
  }
  return paths;
}

std::vector<std::string> public_library_paths_by_preference() {
  constexpr std::array small{
      "base", "case-lambda",     "char", "complex", "cxr",  "eval", "file", "inexact", "lazy",
      "load", "process-context", "read", "repl",    "time", "write"};
  // A SRFI is ranked by the length of its path, which sorts the numbers. No path is this long.
  constexpr std::size_t after_srfis = 100;
  const auto rank = [&](const std::string& path) -> std::size_t {
    for (const char* name : small) {
      if (path == "scheme/" + std::string(name) + ".sld") return 0;
    }
    return path.starts_with("srfi/") ? path.size() : after_srfis + path.starts_with("scheme/");
  };
  std::vector<std::string> paths = public_library_paths();
  std::stable_sort(paths.begin(), paths.end(),
                   [&](const std::string& a, const std::string& b) { return rank(a) < rank(b); });
  return paths;
}

const Syntax& script_import(Context& context) {
  SyntaxList parts;
  for (const std::string_view part : {"scm2cpp", "internal", "script"}) {
    parts.push_back(&context.make_syntax({{}, nullptr, Syntax::Identifier{&context.intern(part)}}));
  }
  return context.make_list(parts, {}, nullptr);
}

}  // namespace scm2cpp::expander
