#include "backend/functions.hpp"

#include <algorithm>
#include <array>

#include "backend/control_flow.hpp"
#include "backend/statements.hpp"
#include "scm2cpp/calls.hpp"

namespace scm2cpp::backend {
namespace {

constexpr std::array<const char*, register_arguments> register_names{"first", "second", "third"};

std::string entry_signature(const std::string& name, const std::vector<std::string>& arguments) {
  std::string text = "Value " + name + "(Value* sp, Value self, Call call";
  for (const std::string& argument : arguments) text += ", Value " + argument;
  return text + ")";
}

std::string arities_of(const Function& function) {
  std::string text;
  for (const Arity arity :
       function.is_dispatcher() ? function.clauses : std::vector{function.arity}) {
    if (!text.empty()) text += " | ";
    text += (arity.takes_more ? "at_least(" : "exactly(") + std::to_string(arity.required) + ")";
  }
  return text.empty() ? "0" : text;
}

class FunctionWriter {
 public:
  FunctionWriter(Catalogue& catalogue, const Function& function, bool has_line_directives)
      : catalogue_(catalogue),
        program_(catalogue.program()),
        function_(function),
        is_own_entry_(catalogue.is_own_entry(function)),
        has_line_directives_(has_line_directives),
        plan_(program_, function),
        descriptors_(catalogue, function),
        statements_(catalogue, function, plan_, descriptors_, has_line_directives) {}

  FunctionText write() {
    const Outline outline = write_control_flow(function_, plan_, statements_);
    const std::string check = entry_check(outline);
    const std::string body = statements_.declarations() + check + statements_.text();
    FunctionText text;
    text.prototypes = attributes() + signature(false) + ";\n";
    text.largest_frame = descriptors_.largest_frame();
    text.definitions = heading();
    if (!outline.resumptions.empty() || (!check.empty() && !is_own_entry_)) {
      text.definitions += (is_own_entry_ ? "constexpr Entrance " : "constexpr Function ") +
                          name('r') + "{" + name('f') + "};\n";
    }
    text.definitions += descriptors_.definitions();
    if (has_line_directives_)
      text.definitions += line_directive(catalogue_.sources(), program_[function_.origin].span);
    text.definitions += signature(true) + " {\n" + body + "}\n";
    if (function_.escapes || function_.takes_closure) describe_procedure(text);
    return text;
  }

 private:
  [[nodiscard]] std::string name(char letter) const {
    return catalogue_.function_name(function_.id, letter);
  }

  [[nodiscard]] std::string heading() const {
    const cps::Origin& origin = program_[function_.origin];
    if (!origin.name) return "// Top-level forms.\n";
    const std::string what =
        origin.name->empty() ? "A lambda expression" : "`" + comment_text(*origin.name) + "`";
    if (origin.is_builtin) return "// " + what + " of the standard library.\n";
    return "// " + what + " in " +
           comment_text(catalogue_.sources().file(origin.span.file).portable_name) + ".\n";
  }

  // Top-level code with no loop runs once, and is not worth the C++ compiler's time.
  [[nodiscard]] std::string attributes() const {
    return function_.role == Role::top_level && !has_loop(function_) ? "SCM2CPP_RUNS_ONCE " : "";
  }

  // The parameters that a caller who does not know the function supplies.
  [[nodiscard]] std::span<const Var> visible_parameters() const {
    return std::span(function_.parameters).subspan(function_.takes_closure ? 1 : 0);
  }

  std::vector<std::string> entry_arguments() {
    std::vector<std::string> names(register_names.begin(), register_names.end());
    for (std::size_t i = 0; i < visible_parameters().size(); ++i)
      names[i] = statements_.local(visible_parameters()[i]);
    return names;
  }

  std::string signature(bool is_definition) {
    if (is_own_entry_) {
      const bool ignores_arguments = function_.is_dispatcher() && function_.clauses.empty();
      return entry_signature(name('f'), ignores_arguments
                                            ? std::vector<std::string>(register_arguments)
                                            : entry_arguments());
    }
    std::vector<std::string> parameters{
        function_.is_simple && is_definition ? "[[maybe_unused]] Value* sp" : "Value* sp"};
    for (const Var parameter : function_.parameters) {
      const bool is_named = statements_.is_used(parameter) || !function_.is_simple;
      parameters.push_back(cpp_type(program_[parameter].representation) +
                           (is_named ? " " + statements_.local(parameter) : ""));
    }
    return cpp_type(function_.result) + " " + name('f') + "(" + joined(parameters) + ")";
  }

  // A function that calls nothing cannot make the stacks grow.
  std::string entry_condition() {
    const bool makes_calls =
        std::any_of(function_.blocks.begin(), function_.blocks.end(),
                    [](const Block& block) { return block.transfer.is_call(); });
    std::string condition = makes_calls || !function_.polls_on_entry ? "stack_low(sp)" : "";
    if (function_.polls_on_entry) condition += condition.empty() ? "heap_low()" : " || heap_low()";
    for (const Instruction& instruction : function_[Label::entry].instructions) {
      if (instruction.op != Op::capture) continue;
      condition += " || !capture(sp, " + statements_.local(instruction.result) + ")";
    }
    if (!is_own_entry_) return condition;
    return "lacks_arguments(call, " + std::to_string(function_.arity.required) + ") || " +
           condition;
  }

  std::string call_of_enter() {
    if (is_own_entry_) return "enter_procedure(sp, self, call, " + joined(entry_arguments()) + ")";
    std::string text = name('r') + ".enter(sp";
    for (const Var parameter : function_.parameters) text += ", " + statements_.local(parameter);
    return text + ")";
  }

  std::string entry_check(const Outline& outline) {
    if (function_.is_simple || function_.is_dispatcher()) return "";
    const std::vector<Resumption>& resumptions = outline.resumptions;
    const bool has_choice = resumptions.size() > 1;
    std::string text = outline.recursive_frame ? "  Value* base = sp;\nrecur:\n" : "";
    text += "  if (" + entry_condition() + ") {\n";
    text += (has_choice ? "    const auto label = " : "    ") + call_of_enter() + ";\n";
    if (outline.recursive_frame)
      text += "    base = take_frames(sp, " + *outline.recursive_frame + ");\n";
    if (resumptions.empty()) return text + "    __builtin_unreachable();\n  }\n";
    if (!has_choice) return text + "    " + resume(resumptions.front()) + "\n  }\n";
    text += "    switch (label) {\n";
    for (std::size_t i = 0; i < resumptions.size(); ++i) {
      text += i + 1 < resumptions.size() ? "      case " + std::to_string(i + 1) + ": "
                                         : "      default: ";
      text += resume(resumptions[i]) + "\n";
    }
    return text + "    }\n  }\n";
  }

  std::string resume(const Resumption& resumption) {
    std::string jump = "goto " + resumption.label + ";";
    if (!statements_.is_used(resumption.result)) return jump;
    const bool is_raw = program_[resumption.result].representation == Representation::raw_double;
    return statements_.local(resumption.result) +
           (is_raw ? " = flonum_value(machine.result); " : " = machine.result; ") + jump;
  }

  void describe_procedure(FunctionText& text) {
    // A closure that only known calls use needs no entry, since nothing asks it for one.
    if (!function_.escapes) {
      text.procedure_info = "ProcedureInfo " + name('p') + "{};\n";
      return;
    }
    text.procedure_info =
        "ProcedureInfo " + name('p') + "{" +
        joined({name('e'), "&" + catalogue_.origin(function_.origin), arities_of(function_)}) +
        "};\n";
    if (!function_.takes_closure)
      text.static_closure = "StaticProcedure " + name('c') + "{" + name('p') + "};\n";
    if (is_own_entry_) return;
    const std::string header = entry_signature(name('e'), stub_parameters());
    text.prototypes += header + ";\n";
    text.definitions += header + " {\n" + stub_body() + "}\n";
  }

  [[nodiscard]] std::vector<std::string> stub_parameters() const {
    std::vector<std::string> names(register_names.begin(), register_names.end());
    if (function_.arity.takes_more) return names;
    for (std::size_t i = function_.arity.required; i < names.size(); ++i) names[i] = "/*unused*/";
    return names;
  }

  [[nodiscard]] std::string stub_body() const {
    const Arity arity = function_.arity;
    const std::string required = std::to_string(arity.required);
    std::string text =
        (arity.takes_more ? "  if (!has_at_least(call, " : "  if (lacks_arguments(call, ") +
        required + ")) fail_arity(sp, self, call);\n";
    if (program_[function_.origin].is_builtin && function_.role == Role::definition) {
      text += "  note_tail_call(sp, call_site(call));\n";
    }
    std::vector<std::string> arguments{"sp"};
    if (function_.takes_closure) arguments.emplace_back("self");
    for (std::size_t i = 0; i < arity.required; ++i) {
      arguments.push_back(i < register_arguments ? register_names.at(i)
                                                 : "machine.arguments[" + std::to_string(i) + "]");
    }
    if (arity.takes_more)
      arguments.push_back("rest_arguments(sp, call, first, second, third, " + required + ")");
    return text + "  return " + name('f') + "(" + joined(arguments) + ");\n";
  }

  Catalogue& catalogue_;
  const Program& program_;
  const Function& function_;
  bool is_own_entry_;
  bool has_line_directives_;
  FramePlan plan_;
  Descriptors descriptors_;
  Statements statements_;
};

}  // namespace

FunctionText write_function(Catalogue& catalogue, const Function& function,
                            bool has_line_directives) {
  return FunctionWriter(catalogue, function, has_line_directives).write();
}

}  // namespace scm2cpp::backend
