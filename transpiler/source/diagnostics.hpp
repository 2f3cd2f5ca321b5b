// Errors, warnings and notes: the registered messages, and the list that a run collects.
//
// Every message is a row in messages/STAGE.def:
//
//   ERROR(duplicate_variable, "`{}` is bound twice")     also WARNING(...) and NOTE(...)
//
// and is reported with an argument for each `{}`:
//
//   diagnostics.report(Message::duplicate_variable, second, name)
//       .note(Message::first_bound_here, first);
//
// A test fails unless each row's text stands in some test, with anything in place of the `{}`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <initializer_list>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "source/span.hpp"

namespace scm2cpp::source {

class SourceMap;

enum class Severity : std::uint8_t { error, warning, note };

enum class Message : std::uint16_t {
#define ERROR(name, text) name,
#define WARNING(name, text) name,
#define NOTE(name, text) name,
#include "source/messages/all.def"
#undef ERROR
#undef WARNING
#undef NOTE
};

struct MessageInfo {
  std::string_view name;
  Severity severity;
  std::string_view format;
};

// Indexed by Message.
[[nodiscard]] std::span<const MessageInfo> all_messages();

// What fills one `{}`: text or a count.
class Argument {
 public:
  template <class Type>
  explicit Argument(const Type& value) {
    if constexpr (std::is_integral_v<Type>) {
      text_ = std::to_string(value);
    } else {
      text_ = value;
    }
  }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_;
};

[[nodiscard]] std::string format(Message message, std::initializer_list<Argument> arguments);

// A span in no file is shown as a bare message. A span that starts and ends at `whole_file` names
// its file and no line.
inline constexpr std::uint32_t whole_file = UINT32_MAX;

struct Note {
  Span span;
  std::string text;
};

struct Diagnostic {
  Message message;
  Severity severity;
  Span span;
  std::string text;
  std::vector<Note> notes;

  template <class... Types>
  Diagnostic& note(Message what, Span where, const Types&... arguments) {
    notes.push_back({where, format(what, {Argument(arguments)...})});
    return *this;
  }
};

enum class WarningPolicy : std::uint8_t {
  show,
  ignore,    // -w
  as_errors  // -Werror
};

enum class Colour : bool { off, on };

inline constexpr std::size_t max_errors_shown = 20;
inline constexpr std::size_t max_warnings_shown = 100;

class Diagnostics {
 public:
  explicit Diagnostics(WarningPolicy policy = WarningPolicy::show) : policy_(policy) {}

  // The same text at the same span is kept only once, so a faulty macro that is used often is one
  // error. The result is for adding notes, until the next report.
  template <class... Types>
  Diagnostic& report(Message message, Span span, const Types&... arguments) {
    return add({message, Severity::error, span, format(message, {Argument(arguments)...}), {}});
  }
  // The same for a complete Diagnostic. Its message and the policy decide its severity.
  Diagnostic& add(Diagnostic diagnostic);
  // Counts an error that another Diagnostics dropped, for a caller that copies from it.
  void count_unshown_error() { ++errors_; }

  // Makes warnings of the errors so far, none of which was dropped, and adds the note to each.
  void demote_errors(Message note);

  [[nodiscard]] std::size_t error_count() const { return errors_; }
  [[nodiscard]] bool has_errors() const { return errors_ > 0; }
  // More errors have come than will be shown, so a stage may as well stop.
  [[nodiscard]] bool is_full() const { return errors_ > max_errors_shown; }

  // Those that will be shown, in the order they were reported.
  [[nodiscard]] const std::deque<Diagnostic>& all() const { return kept_; }
  void clear() { *this = Diagnostics(policy_); }

  // All of them, as they go to standard error. Empty if there are none.
  [[nodiscard]] std::string render(const SourceMap& sources, Colour colour = Colour::off) const;

 private:
  WarningPolicy policy_;
  std::size_t errors_ = 0;
  std::size_t warnings_ = 0;
  std::deque<Diagnostic> kept_;
  Diagnostic dropped_{};
  std::set<std::tuple<FileId, std::uint32_t, std::string>> seen_;
};

// One diagnostic and its notes, each with its source line and caret.
[[nodiscard]] std::string render(const Diagnostic& diagnostic, const SourceMap& sources,
                                 Colour colour = Colour::off);

// On if standard error is a terminal that can show colour, and NO_COLOR is not set.
[[nodiscard]] Colour colour_for_standard_error();

}  // namespace scm2cpp::source
