#include "expander/libraries/files.hpp"

#include <algorithm>
#include <filesystem>

#include "expander/core/conversion.hpp"
#include "expander/libraries/embedded.hpp"
#include "reader/reader.hpp"
#include "source/source_map.hpp"

namespace scm2cpp::expander {
namespace {

// What opening a file counts for against the limit on size, beside its text.
constexpr std::size_t cost_of_file = 500;

const EmbeddedFile* find_embedded(std::string_view path) {
  const std::span<const EmbeddedFile> files = embedded_files();
  const auto found = std::find_if(files.begin(), files.end(),
                                  [&](const EmbeddedFile& file) { return file.path == path; });
  return found == files.end() ? nullptr : &*found;
}

FileLocation locate_beside(const source::SourceFile& includer, const std::string& name) {
  using std::filesystem::path;
  const path portable =
      path(name).is_absolute()
          ? path(name).filename()
          : (path(includer.portable_name).parent_path() / name).lexically_normal();
  if (includer.is_builtin && !includer.path.empty()) return {portable, portable, true};
  return {path(includer.path).parent_path() / name, portable, false};
}

}  // namespace

bool Files::may_open(const std::string& path) const {
  return context_.options.reads_files && path.find('\0') == std::string::npos;
}

bool Files::exists(const FileLocation& location) {
  if (location.is_builtin) return find_embedded(location.path) != nullptr;
  if (carries(location.path)) return true;
  std::error_code error;
  if (!may_open(location.path)) return false;
  if (std::filesystem::exists(location.path, error)) return true;
  paths_missed_.insert(location.path);
  return false;
}

void Files::note_dependency(const std::string& path) {
  if (!may_open(path)) return;
  std::error_code error;
  const std::filesystem::file_status status = std::filesystem::status(path, error);
  if (!std::filesystem::exists(status)) {
    paths_missed_.insert(path);
  } else if (!std::filesystem::is_other(status) && is_read_.insert(path).second) {
    paths_read_.push_back(path);
  }
}

std::optional<std::string> Files::link_target(const std::string& path) const {
  namespace fs = std::filesystem;
  std::error_code error;
  if (!may_open(path) || !fs::is_symlink(path, error) || !fs::is_regular_file(path, error))
    return {};
  const fs::path target = fs::canonical(path, error);
  return error ? std::nullopt : std::optional(target.string());
}

FileLocation Files::locate_included(const source::SourceFile& includer, const std::string& name) {
  FileLocation location = locate_beside(includer, name);
  if (includer.is_builtin || carries(location.portable_name)) return location;
  const std::optional<std::string> target = link_target(includer.path);
  if (!target || exists(location)) return location;
  FileLocation other{std::filesystem::path(*target).parent_path() / name, location.portable_name};
  return exists(other) ? other : location;
}

source::FileId Files::load(const FileLocation& location, const Syntax& cause) {
  context_.retain();
  std::error_code error = std::make_error_code(std::errc::no_such_file_or_directory);
  if (location.is_builtin) {
    const EmbeddedFile* file = find_embedded(location.path);
    if (file) return context_.sources.add_builtin(location.path, file->text);
  } else if (carries(location.portable_name)) {
    const std::string& name = location.portable_name;
    return context_.sources.add(name, name, carried_.at(name));
  } else if (may_open(location.path)) {
    error.clear();
    const source::FileId file = context_.sources.load(location.path, location.portable_name, error);
    if (!error) {
      if (is_read_.insert(location.path).second) paths_read_.push_back(location.path);
      context_.charge(cost_of_file + context_.sources.file(file).text.size() / sizeof(Syntax));
      return file;
    }
  }
  context_.reject(Message::unreadable_file, cause, location.path, error.message());
}

SyntaxList Files::parse(source::FileId file, bool folds_case) {
  // Each text raises the limit on size only once. Otherwise, including a file over and over would
  // let a program grow without bound.
  const source::SourceFile& source = context_.sources.file(file);
  if (!source.is_builtin && parsed_.insert(std::hash<std::string_view>{}(source.text)).second) {
    context_.allow_for_source(source.text.size());
  }
  reader::SyntaxArena arena;
  const reader::ReadResult result = reader::read_file(
      file, context_.sources, arena, context_.diagnostics, {.fold_case = folds_case});
  // What the file would have defined is unknown, so any later error might be a false one.
  if (!result.ok) throw Abandoned{};
  SyntaxList forms;
  for (const reader::Syntax* form : result.forms) forms.push_back(&from_reader(context_, *form));
  return forms;
}

SyntaxList Files::read(const FileLocation& location, const Syntax& cause) {
  return parse(load(location, cause));
}

SyntaxList Files::read_ahead(const std::string& path, const Syntax& cause) {
  const FileLocation beside = locate_beside(context_.sources.file(cause.span.file), path);
  for (const FileLocation& location : {FileLocation{path, beside.portable_name}, beside}) {
    std::error_code error;
    if (location.is_builtin || !exists(location) ||
        !std::filesystem::is_regular_file(location.path, error))
      continue;
    return read(location, cause);
  }
  return {};
}

void Files::check_inclusion(const FileLocation& location, source::FileId includer,
                            const Syntax& name) {
  std::string chain = location.path;
  std::size_t depth = 0;
  for (source::FileId file = includer; file != source::FileId::none; file = includers_[file]) {
    const std::string& path = context_.sources.file(file).path;
    chain.insert(0, path + " -> ");
    std::error_code error;
    if (!location.is_builtin && may_open(location.path) &&
        std::filesystem::equivalent(path, location.path, error)) {
      context_.report(Message::include_cycle, name, chain);
      throw Abandoned{};
    }
    context_.charge(cost_of_file / 10);
    if (++depth > context_.options.limits.include_depth) {
      context_.report(Message::files_too_deep, name, context_.options.limits.include_depth);
      throw Abandoned{};
    }
  }
}

SyntaxList Files::include(const Form& form) {
  SyntaxList forms;
  for (const Syntax* operand : form.operands_from(0, "a file name")) {
    const auto* name = operand->literal<tree::Datum::String>();
    if (!name) form.reject_part(*operand, "a file name in double quotes");
    const source::FileId includer = operand->span.file;
    const FileLocation location = locate_included(context_.sources.file(includer), name->utf8);
    check_inclusion(location, includer, *operand);
    try {
      const source::FileId file = load(location, *operand);
      includers_[file] = includer;
      const SyntaxList included = parse(file, form.keyword().name == "include-ci");
      forms.insert(forms.end(), included.begin(), included.end());
    } catch (const Rejected&) {
      throw Abandoned{};
    }
  }
  return forms;
}

}  // namespace scm2cpp::expander
