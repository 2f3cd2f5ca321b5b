#include "source/source_map.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <utility>

#include "source/utf8.hpp"

namespace scm2cpp::source {
namespace {

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

// How many of the sorted offsets are less than `limit`.
std::uint32_t count_below(const std::vector<std::uint32_t>& offsets, std::uint32_t limit) {
  return static_cast<std::uint32_t>(std::ranges::lower_bound(offsets, limit) - offsets.begin());
}

std::uint32_t clamp_offset(std::uint32_t offset, std::string_view text) {
  return std::min(offset, static_cast<std::uint32_t>(text.size()));
}

}  // namespace

std::string read_bytes(const std::string& path, std::error_code& error) {
  error.clear();
  if (path.find('\0') != std::string::npos) {
    error = std::make_error_code(std::errc::no_such_file_or_directory);
    return {};
  }
  const std::unique_ptr<std::FILE, CloseFile> file(std::fopen(path.c_str(), "rbe"));
  if (!file) {
    error.assign(errno, std::generic_category());
    return {};
  }
  std::string bytes;
  char block[16384];
  while (const std::size_t size = std::fread(block, 1, sizeof block, file.get())) {
    if (bytes.size() + size > max_file_size) {
      error = std::make_error_code(std::errc::file_too_large);
      return {};
    }
    bytes.append(block, size);
  }
  if (std::ferror(file.get()) != 0) error.assign(errno, std::generic_category());
  return bytes;
}

SourceMap::SourceMap() { add_builtin("", ""); }

FileId SourceMap::add(std::string path, std::string portable_name, std::string bytes,
                      std::uint32_t first_line) {
  DecodedText decoded = decode(std::move(bytes));
  Entry& added = entries_.emplace_back();
  added.storage = std::move(decoded.text);
  added.file = {std::move(path), std::move(portable_name),       false,
                added.storage,   std::move(decoded.stray_bytes), first_line};
  return static_cast<FileId>(file_count());
}

FileId SourceMap::load(std::string path, std::string portable_name, std::error_code& error) {
  std::string bytes = read_bytes(path, error);
  if (error) return FileId::none;
  return add(std::move(path), std::move(portable_name), std::move(bytes));
}

FileId SourceMap::add_builtin(std::string name, std::string_view text) {
  entries_.emplace_back().file = {name, std::move(name), true, text, {}};
  return static_cast<FileId>(file_count());
}

const SourceMap::Entry& SourceMap::indexed(FileId id) const {
  const Entry& found = entry(id);
  if (!found.line_starts.empty()) return found;
  found.line_starts.push_back(0);
  const std::string_view text = found.file.text;
  for (std::uint32_t offset = 0; offset < text.size(); ++offset) {
    if (text[offset] == '\n') found.line_starts.push_back(offset + 1);
    if (is_continuation_byte(text[offset])) found.continuation_bytes.push_back(offset);
  }
  return found;
}

Position SourceMap::locate(Span span) const {
  const Entry& found = indexed(span.file);
  const std::uint32_t offset = clamp_offset(span.begin, found.file.text);
  const std::uint32_t line = count_below(found.line_starts, offset + 1);
  const std::uint32_t start = found.line_starts[line - 1];
  const std::uint32_t continuations =
      count_below(found.continuation_bytes, offset) - count_below(found.continuation_bytes, start);
  return {found.file.first_line + line - 1, offset - start - continuations + 1};
}

std::string_view SourceMap::text(Span span) const {
  const std::string_view whole = file(span.file).text;
  return whole.substr(clamp_offset(span.begin, whole), span.end - span.begin);
}

Span SourceMap::line_of(Span span) const {
  const Entry& found = indexed(span.file);
  const std::uint32_t line = locate(span).line - found.file.first_line + 1;
  const std::uint32_t end = line < found.line_starts.size()
                                ? found.line_starts[line] - 1
                                : static_cast<std::uint32_t>(found.file.text.size());
  return {span.file, found.line_starts[line - 1], end};
}

}  // namespace scm2cpp::source
