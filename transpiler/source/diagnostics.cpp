#include "source/diagnostics.hpp"

#include <utility>

#include <utility>

#include "source/utf8.hpp"

namespace scm2cpp::source {
namespace {

constexpr MessageInfo messages[] = {
#define ERROR(name, text) {#name, Severity::error, text},
#define WARNING(name, text) {#name, Severity::warning, text},
#define NOTE(name, text) {#name, Severity::note, text},
#include "source/messages/all.def"
#undef ERROR
#undef WARNING
#undef NOTE
};

const MessageInfo& info_of(Message message) { return messages[static_cast<std::size_t>(message)]; }

// An argument can be a name or a datum from the input, which may be of any size.
void append_clipped(std::string& text, std::string_view argument) {
  constexpr std::size_t max_argument_size = 1000;
  if (argument.size() <= max_argument_size) {
    text += argument;
    return;
  }
  std::size_t size = max_argument_size;
  while (size > 0 && is_continuation_byte(argument[size])) --size;
  text.append(argument.substr(0, size)).append("...");
}

}  // namespace

std::span<const MessageInfo> all_messages() { return messages; }

std::string format(Message message, std::initializer_list<Argument> arguments) {
  std::string_view rest = info_of(message).format;
  std::string text;
  for (const Argument& argument : arguments) {
    const std::size_t hole = rest.find("{}");
    if (hole == std::string_view::npos) break;
    text += rest.substr(0, hole);
    append_clipped(text, argument.text());
    rest.remove_prefix(hole + 2);
  }
  return text.append(rest);
}

Diagnostic& Diagnostics::add(Diagnostic diagnostic) {
  dropped_.notes.clear();
  diagnostic.severity = info_of(diagnostic.message).severity;
  if (diagnostic.severity == Severity::warning) {
    if (policy_ == WarningPolicy::ignore) return dropped_;
    if (policy_ == WarningPolicy::as_errors) diagnostic.severity = Severity::error;
  }
  const bool is_error = diagnostic.severity == Severity::error;
  std::size_t& count = is_error ? errors_ : warnings_;
  const std::size_t limit = is_error ? max_errors_shown : max_warnings_shown;
  if (count > limit) {
    ++count;
    return dropped_;
  }
  if (!seen_.emplace(diagnostic.span.file, diagnostic.span.begin, diagnostic.text).second) {
    return dropped_;
  }
  return ++count > limit ? dropped_ : kept_.emplace_back(std::move(diagnostic));
}

void Diagnostics::demote_errors(Message note) {
  if (policy_ == WarningPolicy::as_errors) return;
  for (Diagnostic& diagnostic : kept_) {
    if (diagnostic.severity != Severity::error) continue;
    diagnostic.severity = Severity::warning;
    diagnostic.note(note, {});
  }
  warnings_ += std::exchange(errors_, 0);
  if (policy_ == WarningPolicy::ignore) kept_.clear();
}

}  // namespace scm2cpp::source
