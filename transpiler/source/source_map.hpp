// The source files of one run, and the way from a span back to its file, line and column.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "source/encoding.hpp"
#include "source/span.hpp"

namespace scm2cpp::source {

// Both count from one. A column counts characters, whatever their width.
struct Position {
  std::uint32_t line = 0;
  std::uint32_t column = 0;

  friend bool operator==(const Position&, const Position&) = default;
};

struct SourceFile {
  std::string path;           // As diagnostics show it.
  std::string portable_name;  // As generated code records it: the same in any directory.
  bool is_builtin = false;
  std::string_view text;  // Valid UTF-8 whose lines end in LF.
  std::vector<StrayByte> stray_bytes;
  std::uint32_t first_line = 1;  // Greater if the text continues a stream, as in the REPL.
};

// Spans count in 32 bits, and decoding can triple a file's size.
inline constexpr std::size_t max_file_size = std::size_t{256} << 20;

// The bytes of a file, or of a pipe or device up to its end. Sets `error` if that fails.
[[nodiscard]] std::string read_bytes(const std::string& path, std::error_code& error);

class SourceMap {
 public:
  SourceMap();

  // Takes a file's bytes as they were saved, in any of the forms that decode() knows.
  FileId add(std::string path, std::string portable_name, std::string bytes,
             std::uint32_t first_line = 1);
  // The same for a file on disk. Returns FileId::none and sets `error` if it cannot be read.
  FileId load(std::string path, std::string portable_name, std::error_code& error);
  // Takes text that is clean already and outlives the map, without looking at it.
  FileId add_builtin(std::string name, std::string_view text);

  // FileId::none is an empty built-in file with no name.
  [[nodiscard]] const SourceFile& file(FileId id) const { return entry(id).file; }
  // The ids of the files run from 1 to this, in the order they were added.
  [[nodiscard]] std::size_t file_count() const { return entries_.size() - 1; }

  // Where the span begins. Takes logarithmic time, however long the line.
  [[nodiscard]] Position locate(Span span) const;
  [[nodiscard]] std::string_view text(Span span) const;
  // The line in which the span begins, without its line end.
  [[nodiscard]] Span line_of(Span span) const;

 private:
  struct Entry {
    SourceFile file;
    std::string storage;
    // Both are made when the file is first asked for a position.
    mutable std::vector<std::uint32_t> line_starts;
    mutable std::vector<std::uint32_t> continuation_bytes;
  };

  [[nodiscard]] const Entry& entry(FileId id) const {
    return entries_[static_cast<std::size_t>(id)];
  }
  [[nodiscard]] const Entry& indexed(FileId id) const;

  std::deque<Entry> entries_;
};

}  // namespace scm2cpp::source
