#include "core/control/backtrace.hpp"

#include <algorithm>
#include <array>

#include "core/control/stack.hpp"

namespace scm2cpp {
namespace {

bool is_users(const Site& site) { return site.origin != nullptr && site.origin->file != nullptr; }

bool is_public_name(const char* name) { return name != nullptr && *name != '\0' && *name != '%'; }

bool is_internal_jump(const Site& site) {
  return site.operation != nullptr && site.operation == jump_to_label;
}

// Turns sites, innermost first, into positions, and gives each to `accept` until that says to stop.
template <class Accept>
class PositionFinder {
 public:
  explicit PositionFinder(Accept& accept) : accept(accept) {}

  void walk(Value* sp, const Site* site) {
    Value captured = stack().captured;
    bool is_failure = true;
    for (const Trampoline* trampoline = stack().trampoline; trampoline != nullptr && wants_more;
         trampoline = trampoline->outer) {
      FrameWalk frame(sp, trampoline->base, captured);
      for (; wants_more; frame.advance()) {
        visit(site);
        if (frame.is_done()) break;
        // The site of a failed call is also that of the frame which the call pushed.
        const Site* const failed_call = is_failure ? site : nullptr;
        is_failure = frame.info().site == &site_in_last_slot;
        site = site_of(frame);
        if (site == failed_call && !is_failure) site = nullptr;
        if (frame.top() == machine.tail_call_sp) visit_tail_call(site);
      }
      if (trampoline->base == machine.tail_call_sp) visit_tail_call(nullptr);
      site = nullptr;
      sp = trampoline->barrier();
      captured = sp[outer_captured];
    }
  }

 private:
  static const Site* site_of(const FrameWalk& frame) {
    const Site* const site = frame.info().site;
    return site == &site_in_last_slot ? site_in(frame.top()[-2]) : site;
  }

  void visit(const Site* site) {
    for (; site != nullptr && wants_more;
         site = site->inlined_at == 0 ? nullptr : site - site->inlined_at) {
      if (is_internal_jump(*site)) continue;
      if (is_users(*site)) {
        const bool names_callee = in_library && is_public_name(site->operation);
        wants_more = accept(Position{site, names_callee ? site->operation : library_procedure});
        // Code given to `eval` as data has no column, and `eval` may have been tail-called.
        in_library = site->column == 0;
        library_procedure = nullptr;
      } else if (site->origin != nullptr) {
        in_library = true;
        if (is_public_name(site->origin->name)) library_procedure = site->origin->name;
      }
    }
  }

  // machine.tail_call_site is never cleared, so it may be stale. It is believed only if library
  // code is running at its `sp`, and the frame below is not the user's own call of that code.
  void visit_tail_call(const Site* below) {
    const bool called_directly =
        below != nullptr && is_users(*below) && below->operation != nullptr;
    if (in_library && !called_directly) visit(machine.tail_call_site);
  }

  Accept& accept;
  bool wants_more = true;
  bool in_library = false;
  const char* library_procedure = nullptr;
};

}  // namespace

// Takes positions one by one, and folds those that repeat in a cycle. If there are still too many,
// it keeps the innermost and the outermost.
class Backtrace {
 public:
  void add(Position position) {
    if (cycle_is_open) {
      BacktraceLine& last = lines[count - 1];
      if (position == lines[count - last.period + matched].position) {
        if (++matched == last.period) {
          ++last.repeats;
          matched = 0;
        }
        return;
      }
      finish();
    }
    append(position);
    open_cycle();
  }

  // Spells out the part of a cycle that was not completed.
  void finish() {
    if (!cycle_is_open) return;
    const std::size_t period = lines[count - 1].period;
    for (; matched != 0; --matched) append(lines[count - period].position);
    cycle_is_open = false;
  }

  [[nodiscard]] std::span<const BacktraceLine> result() const { return {lines.data(), count}; }

 private:
  static constexpr std::size_t longest_period = 6;
  static constexpr std::size_t innermost_kept = 14;

  void append(Position position) {
    if (count == lines.size()) omit_line();
    lines[count++] = {position, 0, 0, 0};
  }

  // Drops the first line after the innermost ones. If it is part of a cycle, the cycle's repeats
  // are counted among the omitted calls.
  void omit_line() {
    const auto gone = lines.begin() + innermost_kept;
    std::size_t calls = gone->omitted_before + 1;
    for (std::size_t ahead = 0; ahead < longest_period; ++ahead) {
      BacktraceLine& line = gone[ahead];
      if (line.period <= ahead) continue;
      calls += line.repeats * line.period;
      line.repeats = line.period = 0;
    }
    std::copy(gone + 1, lines.end(), gone);
    gone->omitted_before = calls;
    --count;
  }

  void open_cycle() {
    for (std::size_t period = 1; period <= longest_period && 2 * period <= count; ++period) {
      const auto second = lines.begin() + (count - period);
      const auto repeats = [](const BacktraceLine& left, const BacktraceLine& right) {
        return left.position == right.position && left.repeats == 0 && right.repeats == 0;
      };
      if (!std::equal(second - period, second, second, repeats)) continue;
      count -= period;
      lines[count - 1].period = period;
      lines[count - 1].repeats = 1;
      cycle_is_open = true;
      return;
    }
  }

  std::array<BacktraceLine, innermost_kept + 2 * longest_period + 2> lines{};
  std::size_t count = 0;
  bool cycle_is_open = false;
  std::size_t matched = 0;  // How much of the open cycle's next turn has come.
};

const char* find_culprit(Value* sp, const Site* site) {
  if (site == nullptr) return nullptr;
  const char* culprit = site->operation;
  if (!is_users(*site)) {
    auto accept = [&](Position position) {
      if (position.library_procedure != nullptr) culprit = position.library_procedure;
      return false;
    };
    PositionFinder(accept).walk(sp, site);
  }
  return is_public_name(culprit) ? culprit : nullptr;
}

void record_backtrace(Value* sp, const Site* site) {
  Backtrace& recorded = *runtime().backtrace = {};
  auto accept = [&](Position position) {
    recorded.add(position);
    return true;
  };
  PositionFinder(accept).walk(sp, site);
  recorded.finish();
}

void reserve_backtrace() { *runtime().backtrace = {}; }

std::span<const BacktraceLine> last_backtrace() { return runtime().backtrace->result(); }

}  // namespace scm2cpp
