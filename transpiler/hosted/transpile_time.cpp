#include "hosted/transpile_time.hpp"

#include <sys/time.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <filesystem>
#include <set>

#include "core/control/trampoline.hpp"
#include "core/runtime.hpp"
#include "hosted/transformers.hpp"
#include "primitives/ports/flushing.hpp"
#include "primitives/ports/port.hpp"
#include "primitives/ports/port_hooks.hpp"
#include "tree/walk.hpp"

namespace scm2cpp::hosted {

// What the timer's signal handler shares with the evaluator.
struct TransformerClock {
  volatile std::sig_atomic_t ticks_left = 0;
  volatile std::sig_atomic_t transformers_running = 0;
};

namespace {

using std::chrono::milliseconds;

// SCM2CPP_MAX_HEAP and SCM2CPP_MAX_STACK override these.
constexpr std::size_t transformer_heap = 1024 * megabyte;
constexpr std::size_t transformer_stack = 256 * megabyte;

// The clock ticks in processor time, so a busy machine does not shorten the limit.
constexpr milliseconds tick_length{50};

// Once the time is up, every tick interrupts again, in case a dynamic-wind thunk never ends either.
void on_tick(int /*signal*/) {
  if (!runtime().transformer_clock.is_made()) return;
  TransformerClock& clock = *runtime().transformer_clock;
  if (clock.transformers_running == 0) return;
  if (clock.ticks_left > 0) clock.ticks_left = clock.ticks_left - 1;
  if (clock.ticks_left == 0) request_interrupt();
}

void set_clock(milliseconds period) {
  const timeval time{0, static_cast<suseconds_t>(std::chrono::microseconds(period).count())};
  const itimerval timer{time, time};
  setitimer(ITIMER_VIRTUAL, &timer, nullptr);
}

// These answer from something other than the content of files, or change what a path means.
constexpr auto untracked_primitives = std::to_array<PrimitiveId>({
    PrimitiveId::capture_child,
    PrimitiveId::create_temporary,
    PrimitiveId::current_directory,
    PrimitiveId::current_jiffy,
    PrimitiveId::current_second,
    PrimitiveId::list_directory,
    PrimitiveId::file_mode_mask,
    PrimitiveId::file_status,
    PrimitiveId::get_environment_variable,
    PrimitiveId::get_environment_variables,
    PrimitiveId::group_id,
    PrimitiveId::process_id,
    PrimitiveId::random_randomize,
    PrimitiveId::read_symlink,
    PrimitiveId::real_path,
    PrimitiveId::rename_file,
    PrimitiveId::run_child,
    PrimitiveId::set_current_directory,
    PrimitiveId::terminal_p,
    PrimitiveId::user_id,
});

bool is_untracked(const tree::Expression& expression) {
  const auto* reference = std::get_if<tree::PrimitiveReference>(&expression.form);
  return reference != nullptr &&
         (reference->primitive->has(Flag::evaluates) ||
          std::ranges::count(untracked_primitives, reference->primitive->id) != 0);
}

// Notes what the transformers take from outside the program.
class WatchingEvaluator final : public MacroEvaluator {
 public:
  using MacroEvaluator::MacroEvaluator;

  Result evaluate(std::span<const tree::Expression* const> forms, tree::Arena& arena,
                  const SyntaxOperation& operation) override {
    tree::for_each_expression(forms, [this](const tree::Expression& expression) {
      has_others_ = has_others_ || is_untracked(expression);
    });
    return MacroEvaluator::evaluate(forms, arena, operation);
  }

  [[nodiscard]] Inputs inputs() const override {
    return {{paths_.begin(), paths_.end()}, has_others_};
  }

 private:
  // A device or a pipe gives something new each time.
  void note_path(std::string_view path) override {
    std::error_code error;
    if (paths_.emplace(path).second && std::filesystem::is_other(path, error)) has_others_ = true;
  }

  std::set<std::string> paths_;
  bool has_others_ = false;
};

class TranspileTimeEvaluator : public expander::Evaluator {
 public:
  TranspileTimeEvaluator(const source::SourceMap& sources, milliseconds time_limit)
      : time_limit_(time_limit), evaluator_(sources, globals_, embedded_) {}

  ~TranspileTimeEvaluator() override {
    if (!is_started_) return;
    set_clock({});
    static_cast<void>(flush_all_ports());  // It reports its own failure.
  }

  Result evaluate(std::span<const tree::Expression* const> forms, tree::Arena& arena,
                  const SyntaxOperation& operation) override {
    if (!is_started_) start();
    TransformerClock& clock = *runtime().transformer_clock;
    clock.transformers_running = clock.transformers_running + 1;
    Result result = evaluator_.evaluate(forms, arena, operation);
    clock.transformers_running = clock.transformers_running - 1;
    if (result.value == nullptr && clock.ticks_left == 0) {
      char text[80];
      std::snprintf(text, sizeof text,
                    "it did not finish in the %g seconds that macros may take in all",
                    std::chrono::duration<double>(time_limit_).count());
      result.failure = text;
      result.is_fatal = true;
    }
    return result;
  }

  [[nodiscard]] Inputs inputs() const override { return evaluator_.inputs(); }

 private:
  void start() {
    is_started_ = true;
    runtime().settings.max_heap = transformer_heap;
    runtime().settings.max_stack = transformer_stack;
    start_runtime();
    current_port(StandardPort::output) = current_port(StandardPort::error);
    current_port(StandardPort::input) = make_memory_input_port(Content::text, {});

    runtime().transformer_clock->ticks_left =
        static_cast<std::sig_atomic_t>(time_limit_ / tick_length);
    struct sigaction action {};
    action.sa_handler = on_tick;
    action.sa_flags = SA_RESTART;
    sigaction(SIGVTALRM, &action, nullptr);
    set_clock(tick_length);
  }

  milliseconds time_limit_;
  bool is_started_ = false;
  Globals globals_;
  EmbeddedObjects embedded_;
  WatchingEvaluator evaluator_;
};

}  // namespace

std::unique_ptr<expander::Evaluator> make_transpile_time_evaluator(const source::SourceMap& sources,
                                                                   milliseconds time_limit) {
  return std::make_unique<TranspileTimeEvaluator>(sources, time_limit);
}

}  // namespace scm2cpp::hosted
