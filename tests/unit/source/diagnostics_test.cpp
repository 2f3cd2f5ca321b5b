#include "source/diagnostics.hpp"

#include <doctest/doctest.h>

#include <ostream>

#include "source/source_map.hpp"

namespace scm2cpp::source {
namespace {

// Reports a bad number at the first `#` of the text, three bytes long.
std::string rendered(const std::string& text, Colour colour = Colour::off) {
  SourceMap sources;
  const auto begin = static_cast<std::uint32_t>(text.find('#'));
  Diagnostics diagnostics;
  diagnostics.report(Message::bad_number, {sources.add("a.scm", "a.scm", text), begin, begin + 3},
                     "#b2");
  return diagnostics.render(sources, colour);
}

std::string excerpt_of(const std::string& text) {
  const std::string whole = rendered(text);
  return whole.substr(whole.find('\n') + 1);
}

}  // namespace

TEST_CASE("a position counts lines and characters from one") {
  SourceMap sources;
  const FileId file = sources.add("a.scm", "a.scm", "λ\r\n日本 x\n");
  CHECK(sources.locate({file, 0, 0}) == Position{1, 1});
  CHECK(sources.locate({file, 2, 2}) == Position{1, 2});
  CHECK(sources.locate({file, 10, 11}) == Position{2, 4});
  CHECK(sources.locate({file, 12, 12}) == Position{3, 1});
  CHECK(sources.locate({}) == Position{1, 1});
}

TEST_CASE("a file that cannot be read says why") {
  SourceMap sources;
  std::error_code error;
  CHECK(sources.load("no such file.scm", "", error) == FileId::none);
  CHECK(error == std::errc::no_such_file_or_directory);
  CHECK(sources.load(".", "", error) == FileId::none);
  CHECK(error == std::errc::is_a_directory);
}

TEST_CASE("a diagnostic shows its line and a caret") {
  CHECK(rendered("\n(f #b2)\n") ==
        "a.scm:2:4: error: `#b2` is not a valid number\n"
        "    2 | (f #b2)\n"
        "      |    ^~~\n");
}

TEST_CASE("the caret lines up after tabs, wide characters and combining marks") {
  CHECK(excerpt_of("a\t#b2") == "    1 | a       #b2\n      |         ^~~\n");
  CHECK(excerpt_of("日本 #b2") == "    1 | 日本 #b2\n      |      ^~~\n");
  CHECK(excerpt_of("e\u0301 #b2") == "    1 | e\u0301 #b2\n      |   ^~~\n");
}

TEST_CASE("control characters never reach the terminal") {
  CHECK(excerpt_of("\x1B[2J #b2") == "    1 | ␛[2J #b2\n      |      ^~~\n");
}

TEST_CASE("a long line is clipped around the caret") {
  CHECK(excerpt_of(std::string(500, 'a') + "#b2" + std::string(500, 'z')) ==
        "    1 | ..." + std::string(60, 'a') + "#b2" + std::string(57, 'z') + "...\n      | " +
            std::string(63, ' ') + "^~~\n");
}

TEST_CASE("colour is only added when asked for") {
  CHECK(rendered("#b2").find('\x1B') == std::string::npos);
  CHECK(rendered("#b2", Colour::on).find("\x1B[1;31merror:\x1B[0m") != std::string::npos);
}

TEST_CASE("notes follow their diagnostic, with or without a place") {
  SourceMap sources;
  const FileId file = sources.add("a.scm", "a.scm", "x y");
  Diagnostics diagnostics;
  diagnostics.report(Message::bad_number, {file, whole_file, whole_file}, 7)
      .note(Message::first_label, {file, 2, 3})
      .note(Message::first_label, {});
  CHECK(diagnostics.render(sources) ==
        "a.scm: error: `7` is not a valid number\n"
        "a.scm:1:3: note: the label is first defined here\n"
        "    1 | x y\n"
        "      |   ^\n"
        "note: the label is first defined here\n");
}

TEST_CASE("the policy decides what becomes of a warning") {
  const auto outcome = [](WarningPolicy policy) {
    Diagnostics diagnostics(policy);
    diagnostics.report(Message::curly_quote, {}, "x");
    return diagnostics.render(SourceMap()).substr(0, 6) + std::to_string(diagnostics.error_count());
  };
  CHECK(outcome(WarningPolicy::show) == "warnin0");
  CHECK(outcome(WarningPolicy::ignore) == "0");
  CHECK(outcome(WarningPolicy::as_errors) == "error:1");
}

TEST_CASE("repeats are dropped, and a long list is cut") {
  Diagnostics diagnostics;
  for (int i = 0; i < 40; ++i) diagnostics.report(Message::bad_number, {}, i / 2);
  CHECK(diagnostics.error_count() == 20);
  CHECK_FALSE(diagnostics.is_full());
  for (int i = 0; i < 200; ++i) {
    diagnostics.report(Message::bad_number, {}, i);
    diagnostics.report(Message::curly_quote, {}, i);
  }
  CHECK(diagnostics.is_full());
  CHECK(diagnostics.all().size() == 120);
  CHECK(diagnostics.render(SourceMap())
            .ends_with("note: there are more warnings; only the first 100 are shown\n"
                       "note: there are more errors; only the first 20 are shown\n"));
}

}  // namespace scm2cpp::source
