// A libFuzzer target. Any bytes, given to `read`, must give data or errors until they run out. As
// a main file they must give a sound tree or an error. No transformer is run, since one could do
// anything to the machine.
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <unordered_set>

#include "core/control/conditions.hpp"
#include "core/control/trampoline.hpp"
#include "core/memory/collector.hpp"
#include "core/memory/roots.hpp"
#include "expander/expand.hpp"
#include "expander/session.hpp"
#include "platform/large_stack.hpp"
#include "primitives/ports/port.hpp"
#include "reader/reader.hpp"
#include "source/diagnostics.hpp"
#include "source/source_map.hpp"
#include "tree/printer.hpp"
#include "tree/walk.hpp"

namespace scm2cpp {

namespace primitives {
Value read(Value port);
Value close_port(Value port);
}  // namespace primitives

namespace {

// Each local variable is bound once, and none is used that is not bound.
class BindingCheck {
 public:
  explicit BindingCheck(const tree::Program& program) {
    tree::for_each_expression(program.forms, [this](const tree::Expression& expression) {
      std::visit([this](const auto& form) { this->visit(form); }, expression.form);
    });
    for (const tree::Variable* variable : used_) {
      if (!variable->is_global && !bound_.contains(variable)) std::abort();
    }
  }

 private:
  void bind(const tree::Variable* variable) {
    if (variable && !bound_.insert(variable).second && !variable->is_assigned) std::abort();
  }
  void bind(const tree::Formals& formals) {
    for (const tree::Variable* variable : formals.required) bind(variable);
    bind(formals.rest);
  }

  void visit(const tree::Reference& form) { used_.insert(form.variable); }
  void visit(const tree::Assign& form) { used_.insert(form.variable); }
  void visit(const tree::Define& form) { bind(form.variable); }
  void visit(const tree::Receive& form) { bind(form.formals); }
  void visit(const tree::Lambda& form) {
    for (const tree::Lambda::Clause& clause : form.clauses) bind(clause.formals);
  }
  void visit(const tree::Let& form) {
    for (const tree::Let::Binding& binding : form.bindings) bind(binding.variable);
  }
  template <class Other>
  void visit(const Other& /*form*/) {}

  std::unordered_set<const tree::Variable*> bound_;
  std::unordered_set<const tree::Variable*> used_;
};

// A port on a descriptor decodes its bytes, whereas one in memory takes only valid UTF-8.
Value open_pipe_of(const std::string& bytes) {
  const std::string fitting = bytes.substr(0, PIPE_BUF);
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) std::abort();
  if (write(ends[1], fitting.data(), fitting.size()) != std::ssize(fitting)) std::abort();
  close(ends[1]);
  return make_file_input_port(Content::text, ends[0], "in.scm");
}

// Each `read` consumes a byte at least, even if it fails.
void read_bytes(const std::string& bytes) {
  const Outcome collection = run_in_runtime([] {
    collect_garbage(machine.sp, CollectionKind::minor);
    return void_value;
  });
  if (!collection.returned()) std::abort();
  const Root port(open_pipe_of(bytes));
  for (std::size_t count = 0;; ++count) {
    if (count > bytes.size()) std::abort();
    const Outcome outcome = run_in_runtime([&] { return primitives::read(port.get()); });
    if (!outcome.returned() && !is_error(outcome.value)) std::abort();
    if (outcome.value == eof_value) break;
  }
  if (!run_in_runtime([&] { return primitives::close_port(port.get()); }).returned()) std::abort();
}

// These keep runaway macros from taking all the time.
constexpr expander::Limits low_limits{
    .nesting_depth = 500, .expansion_depth = 500, .expansion_size = 100'000};

// Reading the built-in libraries takes far longer than expanding a small input. So most inputs get
// the special forms alone, and only a few are scripts with hints, which read every library. Some
// are scripts that use `eval`.
void expand_bytes(std::string bytes) {
  const bool is_script = bytes.size() % 256 == 0;
  if (bytes.size() % 64 == 1) {
    bytes.insert(0, "(eval 0)\n");
  } else if (!is_script) {
    bytes.insert(0, bytes.size() % 32 == 0 ? "(import (scheme base) (scm2cpp syntax))\n"
                                           : "(import (scm2cpp syntax))\n");
  }
  expander::Options options;
  options.gives_hints = is_script;
  options.allow_unbound = true;
  options.reads_files = false;
  options.limits = low_limits;
  source::SourceMap sources;
  source::Diagnostics diagnostics;
  const expander::Expansion expansion = expander::expand_program(
      sources.add("in.scm", "in.scm", bytes), sources, diagnostics, options);
  if (diagnostics.render(sources).empty() != diagnostics.all().empty()) std::abort();
  if (diagnostics.has_errors()) return;
  const BindingCheck check(expansion.program);
  if (tree::to_text(expansion.program).empty() != expansion.program.forms.empty()) std::abort();
}

// The same text, a form at a time, as the REPL takes it.
void expand_as_typed(const std::string& bytes) {
  expander::Options options;
  options.gives_hints = false;
  options.reads_files = false;
  options.limits = low_limits;
  source::SourceMap sources;
  source::Diagnostics diagnostics;
  reader::SyntaxArena syntax;
  const reader::ReadResult text =
      reader::read_file(sources.add("in.scm", "in.scm", bytes), sources, syntax, diagnostics, {});
  if (!text.ok) return;
  expander::Session session(sources, diagnostics, options);
  for (const reader::Syntax* form : text.forms) {
    diagnostics.clear();
    const expander::Session::Code code = session.expand(*form, session.interaction_environment());
    std::size_t nodes = 0;
    tree::for_each_expression(code.forms, [&](const tree::Expression& /*node*/) { ++nodes; });
    if (nodes == 0) std::abort();
  }
}

// Leaves out what is not printable ASCII, and makes the parentheses match.
std::string tidy(std::string_view bytes) {
  std::string text;
  std::size_t depth = 0;
  for (const char byte : bytes) {
    if (byte < ' ' || byte > '~' || (byte == ')' && depth == 0)) continue;
    if (byte == '(') ++depth;
    if (byte == ')') --depth;
    text += byte;
  }
  return text.append(depth, ')');
}

}  // namespace
}  // namespace scm2cpp

// NOLINTBEGIN(readability-identifier-naming): libFuzzer names these.
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t room);

// Few mutations get past the reader, so three in four are tidied.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t room, unsigned seed) {
  size = LLVMFuzzerMutate(data, size, room);
  if (seed % 4 == 0) return size;
  const std::string text = scm2cpp::tidy(std::string(data, data + size));
  if (text.empty() || text.size() > room) return size;
  std::ranges::copy(text, data);
  return text.size();
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  scm2cpp::read_bytes(bytes);
  scm2cpp::run_on_large_stack([&] {
    scm2cpp::expand_bytes(bytes);
    if (size % 64 == 2) scm2cpp::expand_as_typed(bytes);
  });
  return 0;
}
// NOLINTEND(readability-identifier-naming)
