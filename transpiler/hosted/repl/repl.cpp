// Each form runs in a trampoline of its own, so an error or an interrupt simply ends that one.
#include "hosted/repl/repl.hpp"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <utility>

#include "core/control/multiple_values.hpp"
#include "core/fatal.hpp"
#include "hosted/front_end.hpp"
#include "hosted/repl/line_editor.hpp"
#include "hosted/repl/repl_state.hpp"
#include "hosted/repl/typed_entry.hpp"
#include "primitives/ports/flushing.hpp"
#include "primitives/printer/printer.hpp"
#include "startup/program.hpp"

namespace scm2cpp::hosted {
namespace {

void on_interrupt(int /*signal*/) {
  if (runtime().repl.is_made() && runtime().repl->is_evaluating != 0) request_interrupt();
}

// Without SA_RESTART, so that Ctrl-C also ends a wait at the prompt.
void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  sigaction(SIGINT, &action, nullptr);
}

// Runs an action on the ports, which can fail as they do for a program.
template <class Action>
void use_ports(Action action) {
  const Outcome outcome = run_in_runtime([&] {
    action();
    return void_value;
  });
  if (outcome.ending != Outcome::Ending::raised) return;
  runtime().repl->has_console_failed = true;
  report_uncaught(outcome.value);
}

void say(OutputPort& port, std::string_view text) {
  use_ports([&] {
    if (standard_output().is_open()) standard_output().flush();
    if (!port.is_open()) return;
    port.put(text);
    port.flush();
  });
}

// Lines come through the program's own port, so that `read-line` gets those after its form. They
// are taken as bytes, since the reader decides where invalid UTF-8 is an error.
std::optional<std::string> read_plain_line() {
  std::string line;
  use_ports([&] {
    InputPort& port = standard_input();
    while (port.is_open() && !line.ends_with('\n') &&
           (!port.bytes().empty() || port.read_more_bytes())) {
      const std::string_view bytes = port.bytes();
      const std::string_view piece = bytes.substr(0, std::min(bytes.find('\n'), bytes.size()) + 1);
      line += piece;
      port.consume_bytes(piece.size());
    }
  });
  if (line.empty()) return std::nullopt;
  return line.ends_with('\n') ? line : line + '\n';
}

class Repl {
 public:
  Repl(const expander::Options& options, source::WarningPolicy warnings)
      : front_end_(FrontEnd::start(options, warnings)),
        environment_(front_end_.interaction_environment()) {
    if (!is_interactive_) return;
    catch_interrupts();
    editor_ = LineEditor::open([this] { return front_end_.names(environment_); });
    say(standard_output(), "Type a Scheme expression. Tab completes a name; Ctrl-D leaves.\n");
  }

  int run() {
    while (!status_) {
      const std::uint32_t first_line = next_line_;
      const bool is_last = !read_entry();
      evaluate_entry(first_line);
      if (is_last && !status_) {
        if (is_interactive_) say(standard_output(), "\n");
        status_ = 0;
      }
    }
    return flush_all_ports() && !runtime().repl->has_console_failed ? *status_ : failure_status;
  }

 private:
  std::optional<std::string> read_line(std::string_view prompt) {
    if (editor_) return editor_->read_line(prompt);
    if (is_interactive_) say(standard_output(), prompt);
    return read_plain_line();
  }

  // False if the input has ended.
  bool read_entry() {
    entry_ = {};
    do {
      const std::optional<std::string> line = read_line(entry_.text().empty() ? "> " : "  ");
      if (!line) return false;
      if (line->empty()) {
        say(standard_output(), "\n");
        entry_ = {};
        return true;
      }
      entry_.add_line(*line);
      next_line_ += static_cast<std::uint32_t>(std::ranges::count(*line, '\n'));
    } while (!entry_.is_complete());
    if (editor_) editor_->remember(entry_.text());
    return true;
  }

  void evaluate_entry(std::uint32_t first_line) {
    const source::FileId file =
        front_end_.sources().add("<stdin>", "<stdin>", entry_.text(), first_line);
    const reader::ReadResult result = front_end_.read(file, {.fold_case = folds_case_});
    folds_case_ = result.folds_case;
    if (!show_diagnostics() || !result.ok) return;
    for (const reader::Syntax* form : result.forms) {
      // At the prompt, an error skips the rest of the line, which probably depends on this form.
      const bool has_worked = evaluate(*form);
      if (status_ || (!has_worked && is_interactive_)) return;
    }
  }

  // False if there was an error among them.
  bool show_diagnostics() {
    const source::Diagnostics& diagnostics = front_end_.diagnostics();

    if (!diagnostics.all().empty()) {
      say(standard_error(),
          diagnostics.render(front_end_.sources(), source::colour_for_standard_error()));
    }
    return !diagnostics.has_errors();
  }

  bool evaluate(const reader::Syntax& form) {
    runtime().repl->is_evaluating = 1;
    front_end_.compile(form, environment_);
    runtime().repl->is_evaluating = 0;
    const bool is_accepted = show_diagnostics();
    Outcome outcome = run_in_runtime([this] { return front_end_.take_thunk(); });
    if (outcome.returned()) {
      runtime().repl->is_evaluating = 1;
      outcome = call_procedure(outcome.value);
      runtime().repl->is_evaluating = 0;
    }
    const Root value(outcome.value);
    // This takes any interrupt that came too late, which would otherwise stop the next form.
    use_ports([this] { end_partial_line(); });
    switch (outcome.ending) {
      case Outcome::Ending::returned:
        if (is_accepted) use_ports([&] { print_values(value.get()); });
        return is_accepted;
      case Outcome::Ending::raised: report_uncaught(value.get()); break;
      case Outcome::Ending::exited: status_ = static_cast<int>(fixnum_value(value.get())); break;
      case Outcome::Ending::interrupted: say(standard_error(), "\ninterrupted\n"); break;
      case Outcome::Ending::handled:
      case Outcome::Ending::escaped: break;
    }
    return false;
  }

  // Output to a terminal is flushed at each line feed, so anything in the buffer is a partial line.
  void end_partial_line() const {
    OutputPort& port = standard_output();
    if (!is_interactive_ || !port.is_open() || port.contents().empty()) return;
    port.put('\n');
    port.flush();
  }

  static void print_values(const Value& result) {
    OutputPort& port = standard_output();
    for (const Value value : values_of(result)) {
      if (value == void_value || !port.is_open()) continue;
      print(port, value, Notation::write);
      port.put('\n');
      port.finish();
    }
  }

  FrontEnd& front_end_;
  Environment environment_;
  bool is_interactive_ = isatty(STDIN_FILENO) != 0 && isatty(STDOUT_FILENO) != 0;
  std::unique_ptr<LineEditor> editor_;
  TypedEntry entry_;
  std::uint32_t next_line_ = 1;
  bool folds_case_ = false;
  std::optional<int> status_;  // Set when it is time to leave.
};

}  // namespace

int run_repl(const expander::Options& options, source::WarningPolicy warnings) {
  static constexpr const char* arguments[] = {"scm2cpp"};
  runtime().command_line = arguments;
  runtime().flush_before_fatal_error = flush_all_ports;
  start_runtime();
  return Repl(options, warnings).run();
}

}  // namespace scm2cpp::hosted
