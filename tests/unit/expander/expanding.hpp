// Runs the expander on text, for the tests of its parts.
#pragma once

#include <doctest/doctest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <string>

#include "expander/expand.hpp"
#include "platform/large_stack.hpp"
#include "source/diagnostics.hpp"
#include "source/source_map.hpp"
#include "tree/printer.hpp"

namespace scm2cpp::expander {

struct Outcome {
  std::string tree;  // Empty after an error.
  // A line for each diagnostic and note: "LINE:COLUMN: text", or just the text if it has no place.
  std::string messages;
  std::size_t errors = 0;
  std::vector<std::string> files_read;
  std::size_t files_opened = 0;  // The built-in ones too.
};

inline std::string summarise(const source::Diagnostics& diagnostics,
                             const source::SourceMap& sources) {
  std::string lines;
  const auto add = [&](source::Span span, const std::string& text) {
    if (span.file != source::FileId::none) {
      const auto [line, column] = sources.locate(span);
      lines += std::to_string(line) + ":" + std::to_string(column) + ": ";
    }
    lines += text + "\n";
  };
  for (const source::Diagnostic& diagnostic : diagnostics.all()) {
    add(diagnostic.span, diagnostic.text);
    for (const source::Note& note : diagnostic.notes) add(note.span, note.text);
  }
  return lines;
}

inline Outcome expand_text(const std::string& text, const Options& options = {},
                           const std::string& path = "main.scm") {
  Outcome outcome;
  run_on_large_stack([&] {
    source::SourceMap sources;
    source::Diagnostics diagnostics;
    const Expansion expansion =
        expand_program(sources.add(path, "main.scm", text), sources, diagnostics, options);
    outcome = {diagnostics.has_errors() ? "" : tree::to_text(expansion.program),
               summarise(diagnostics, sources), diagnostics.error_count(), expansion.files_read,
               sources.file_count()};
  });
  return outcome;
}

inline std::string messages_of(const std::string& text) { return expand_text(text).messages; }

inline std::string first_message_of(const std::string& text, const Options& options = {}) {
  const std::string messages = expand_text(text, options).messages;
  return messages.substr(0, messages.find('\n'));
}

inline std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) result += text;
  return result;
}

// Is the working directory while it lives.
class ScratchFolder {
 public:
  ScratchFolder() : previous_(std::filesystem::current_path()) {
    std::string pattern = std::filesystem::temp_directory_path() / "expander-test-XXXXXX";
    REQUIRE(mkdtemp(pattern.data()) != nullptr);
    path_ = pattern;
    std::filesystem::current_path(path_);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::filesystem::current_path(previous_);
    std::filesystem::remove_all(path_);
  }

  void write(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories((path_ / name).parent_path());
    std::ofstream(path_ / name) << text;
  }

 private:
  std::filesystem::path previous_;
  std::filesystem::path path_;
};

}  // namespace scm2cpp::expander
