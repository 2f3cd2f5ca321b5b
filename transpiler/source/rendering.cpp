// Diagnostics as text:
//
//   prog.scm:12:9: error: `#\spcae` is not a character
//      12 |   (list #\spcae)
//         |         ^~~~~~~
#include <unistd.h>
#include <uniwidth.h>

#include <algorithm>
#include <cstdlib>

#include "source/diagnostics.hpp"
#include "source/source_map.hpp"
#include "source/utf8.hpp"

namespace scm2cpp::source {
namespace {

constexpr std::size_t tab_width = 8;
constexpr std::size_t gutter_width = 5;
// A longer line is cut down to this many characters, with the caret no further in than half of it.
constexpr std::size_t max_line_characters = 120;
constexpr std::string_view ellipsis = "...";

struct Appearance {
  std::string_view label;
  std::string_view escape;
};

constexpr std::string_view bold = "\x1B[1m";

Appearance appearance_of(Severity severity) {
  switch (severity) {
    case Severity::error: return {"error:", "\x1B[1;31m"};
    case Severity::warning: return {"warning:", "\x1B[1;35m"};
    case Severity::note: break;
  }
  return {"note:", "\x1B[1;36m"};
}

std::string paint(std::string_view text, std::string_view escape, Colour colour) {
  if (colour == Colour::off) return std::string(text);
  return std::string(escape).append(text).append("\x1B[0m");
}

// Control characters and changes of writing direction would act on the terminal, not show in it.
char32_t visible(char32_t code) {
  constexpr char32_t control_pictures = 0x2400;
  if (code < ' ') return control_pictures + code;
  const bool turns_text = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return (code >= 0x7F && code < 0xA0) || turns_text ? replacement_character : code;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const Utf8Character character = leading_character(text);
    append_utf8(result, character.code == '\n' ? '\n' : visible(character.code));
    text.remove_prefix(character.size);
  }
  return result;
}

// A line of source as a terminal shows it.
struct ShownLine {
  std::string text;
  std::size_t width = 0;

  void append(std::string_view source) {
    while (!source.empty()) {
      const Utf8Character character = leading_character(source);
      source.remove_prefix(character.size);
      if (character.code == '\t') {
        const std::size_t spaces = tab_width - width % tab_width;
        text.append(spaces, ' ');
        width += spaces;
      } else {
        const char32_t code = visible(character.code);
        append_utf8(text, code);
        width += static_cast<std::size_t>(std::max(uc_width(code, "UTF-8"), 0));
      }
    }
  }
};

// The offset that is `count` characters on, or the end of the line.
std::size_t step_forward(std::string_view line, std::size_t offset, std::size_t count) {
  for (; count > 0 && offset < line.size(); --count) {
    offset += leading_character(line.substr(offset)).size;
  }
  return offset;
}

std::size_t step_back(std::string_view line, std::size_t offset, std::size_t count) {
  while (count > 0 && offset > 0) {
    if (!is_continuation_byte(line[--offset])) --count;
  }
  return offset;
}

std::string excerpt(Span span, const SourceMap& sources, std::string_view escape, Colour colour) {
  const Span line_span = sources.line_of(span);
  const std::string_view line = sources.text(line_span);
  const std::size_t caret = std::min<std::size_t>(span.begin - line_span.begin, line.size());
  const bool fits = step_forward(line, 0, max_line_characters) == line.size();
  const std::size_t first = fits ? 0 : step_back(line, caret, max_line_characters / 2);
  const std::size_t last = step_forward(line, first, max_line_characters);
  const std::size_t marked_end = std::clamp<std::size_t>(span.end - line_span.begin, caret, last);

  ShownLine shown;
  if (first > 0) shown.append(ellipsis);
  shown.append(line.substr(first, caret - first));
  const std::size_t indentation = shown.width;
  shown.append(line.substr(caret, marked_end - caret));
  std::string marker(std::max<std::size_t>(shown.width - indentation, 1), '~');
  marker.front() = '^';
  shown.append(line.substr(marked_end, last - marked_end));
  if (last < line.size()) shown.append(ellipsis);

  std::string number = std::to_string(sources.locate(span).line);
  if (number.size() < gutter_width) number.insert(0, gutter_width - number.size(), ' ');
  return number + " | " + shown.text + '\n' + std::string(number.size(), ' ') + " | " +
         std::string(indentation, ' ') + paint(marker, escape, colour) + '\n';
}

bool has_line(Span span) { return span.file != FileId::none && span.begin != whole_file; }

std::string place_of(Span span, const SourceMap& sources) {
  if (span.file == FileId::none) return "";
  std::string place = printable(sources.file(span.file).path) + ':';
  if (has_line(span)) {
    const Position position = sources.locate(span);
    place += std::to_string(position.line) + ':' + std::to_string(position.column) + ':';
  }
  return place;
}

std::string render_message(Severity severity, Span span, std::string_view text,
                           const SourceMap& sources, Colour colour) {
  const Appearance appearance = appearance_of(severity);
  std::string result = place_of(span, sources);
  if (!result.empty()) result = paint(result, bold, colour) + ' ';
  result += paint(appearance.label, appearance.escape, colour) + ' ';
  result += paint(printable(text), bold, colour) + '\n';
  if (has_line(span)) result += excerpt(span, sources, appearance.escape, colour);
  return result;
}

}  // namespace

std::string render(const Diagnostic& diagnostic, const SourceMap& sources, Colour colour) {
  std::string result =
      render_message(diagnostic.severity, diagnostic.span, diagnostic.text, sources, colour);
  for (const Note& note : diagnostic.notes) {
    // A note about the very place of its diagnostic need not show it again.
    const Span span = note.span == diagnostic.span ? Span{} : note.span;
    result += render_message(Severity::note, span, note.text, sources, colour);
  }
  return result;
}

std::string Diagnostics::render(const SourceMap& sources, Colour colour) const {
  std::string result;
  for (const Diagnostic& diagnostic : kept_) result += source::render(diagnostic, sources, colour);
  const auto add_note = [&](Message message, std::size_t count) {
    result +=
        render_message(Severity::note, {}, format(message, {Argument(count)}), sources, colour);
  };
  if (warnings_ > max_warnings_shown) add_note(Message::too_many_warnings, max_warnings_shown);
  if (is_full()) add_note(Message::too_many_errors, max_errors_shown);
  return result;
}

Colour colour_for_standard_error() {
  const char* const refusal = std::getenv("NO_COLOR");
  if (refusal != nullptr && *refusal != '\0') return Colour::off;
  const char* const terminal = std::getenv("TERM");
  if (terminal != nullptr && std::string_view(terminal) == "dumb") return Colour::off;
  return isatty(STDERR_FILENO) != 0 ? Colour::on : Colour::off;
}

}  // namespace scm2cpp::source
