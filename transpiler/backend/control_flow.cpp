#include "backend/control_flow.hpp"

#include <algorithm>
#include <optional>
#include <set>

namespace scm2cpp::backend {
namespace {

// Compilers limit the nesting of braces, so anything deeper gets a label instead.
constexpr std::size_t max_nesting = 16;
// A consequent this small stays first, as in the source, even if the alternative is smaller.
constexpr std::size_t short_consequent = 12;

// A tail call would return past the frames that the function has yet to pop.
const Transfer* call_to_make_in_place(const Function& function) {
  const Transfer* found = nullptr;
  for (const Block& block : function.blocks) {
    if (block.transfer.is_tail_call()) return nullptr;
    if (block.transfer.callee != function.id) continue;
    if (found != nullptr) return nullptr;
    found = &block.transfer;
  }
  return found;
}

class Layout {
 public:
  Layout(const Function& function, const FramePlan& plan, Statements& out)
      : function_(function),
        plan_(plan),
        out_(out),
        recursion_(call_to_make_in_place(function)),
        sizes_(function.blocks.size()) {
    for (std::size_t index = function.blocks.size(); index-- > 0;) {
      const Block& block = function.blocks[index];
      std::size_t size = 1 + block.instructions.size();
      for (const Label target : block.transfer.targets)
        size += is_join(target) ? 0 : sizes_[target];
      sizes_[Label(index)] = size;
    }
  }

  Outline write() {
    write_from(Label::entry);
    while (!waiting_.empty()) {
      const Label label = *waiting_.begin();
      waiting_.erase(waiting_.begin());
      const Labels& sources = plan_.sources(label);
      const bool is_loop = std::any_of(sources.begin(), sources.end(),
                                       [&](Label source) { return is_back_edge(source, label); });
      if (is_loop || names_.contains(label)) out_.label(name_of(label, is_loop));
      write_from(label);
    }
    if (recursion_ != nullptr) {
      write_unwinding();
    } else if (!has_return_) {
      // g++ warns of a function with no such statement, even one that loops for ever.
      out_.line("return {};  // Never reached.");
    }
    return std::move(outline_);
  }

 private:
  [[nodiscard]] bool is_join(Label label) const { return plan_.sources(label).size() > 1; }

  const std::string& name_of(Label label, bool is_loop = false) {
    std::string& name = names_[label];
    if (name.empty()) name = (is_loop ? "loop_" : "join_") + std::to_string(names_.size());
    return name;
  }

  // Writes a block and all that follows from it alone.
  void write_from(Label start) {
    for (std::optional<Label> label = start; label;) {
      out_.write_instructions(*label);
      label = write_transfer(*label, function_[*label].transfer);
    }
  }

  void write_nested(const std::string& header, Label label) {
    if (out_.depth() >= max_nesting) {
      waiting_.insert(label);
      return out_.line(header + " goto " + name_of(label) + ";");
    }
    out_.open(header);
    write_from(label);
    out_.close();
  }

  // Returns the block that goes on in line, if any.
  std::optional<Label> write_transfer(Label from, const Transfer& transfer) {
    switch (transfer.kind) {
      case TransferKind::unreachable: out_.line("__builtin_unreachable();"); break;
      case TransferKind::return_:
        write_return(out_.operand(transfer.operands[0], function_.result));
        break;
      case TransferKind::jump: return write_jump(from, transfer);
      case TransferKind::branch: return write_branch(transfer);
      case TransferKind::switch_: return write_switch(transfer);
      case TransferKind::dispatch: write_dispatch(transfer); break;
      default: return &transfer == recursion_ ? write_recursion() : write_call(transfer);
    }
    return std::nullopt;
  }

  std::optional<Label> write_jump(Label from, const Transfer& jump) {
    const Label target = jump.targets[0];
    out_.prepare_jump(jump);
    if (!is_join(target)) return target;
    if (is_back_edge(from, target)) {
      out_.line("keep_looping();");
    } else {
      waiting_.insert(target);
      if (out_.depth() == 1 && *waiting_.begin() == target) return std::nullopt;
    }
    out_.line("goto " + name_of(target) + ";");
    return std::nullopt;
  }

  Label write_branch(const Transfer& branch) {
    const bool nests_consequent =
        sizes_[branch.targets[0]] <= std::max(short_consequent, sizes_[branch.targets[1]]);
    write_nested("if (" + out_.condition(branch.operands[0], nests_consequent) + ")",
                 branch.targets[nests_consequent ? 0 : 1]);
    return branch.targets[nests_consequent ? 1 : 0];
  }

  // The switch is on the value's bits as an integer, since compilers warn of a case that the
  // enumeration Value does not list.
  Label write_switch(const Transfer& selection) {
    out_.open("switch (bits_of(" + out_.operand(selection.operands[0]) + "))");
    for (std::size_t i = 1; i < selection.operands.size(); ++i) {
      write_nested("case bits_of(" + out_.operand(selection.operands[i]) + "):",
                   selection.targets[i - 1]);
    }
    out_.line("default: break;");
    out_.close();
    return selection.targets.back();
  }

  void write_dispatch(const Transfer& dispatch) {
    for (std::size_t i = 0; i < function_.clauses.size(); ++i) {
      const Arity arity = function_.clauses[i];
      const std::string count = std::to_string(arity.required);
      const std::string call = "return invoke(sp, " + out_.operand(dispatch.operands[i]) +
                               ", call, first, second, third);";
      out_.line((arity.takes_more ? "if (has_at_least(call, " : "if (has_arguments(call, ") +
                count + ")) " + call);
    }
    out_.line("fail_arity(sp, self, call);");
  }

  std::optional<Label> write_call(const Transfer& call) {
    const std::string expression = out_.prepare_call(call);
    if (call.is_tail_call()) {
      write_return(expression);
      return std::nullopt;
    }
    const Var result = function_[call.targets[0]].parameters[0];
    out_.line((out_.is_used(result) ? out_.local(result) + " = " : "") + expression + ";");
    if (plan_.needs_frame(call)) write_resumption(result);
    return call.targets[0];
  }

  const std::string& write_resumption(Var result) {
    std::vector<Resumption>& resumptions = outline_.resumptions;
    resumptions.push_back({"resume_" + std::to_string(resumptions.size() + 1), result});
    out_.label(resumptions.back().label);
    return resumptions.back().label;
  }

  void write_return(const std::string& value) {
    has_return_ = true;
    if (recursion_ == nullptr) return out_.line("return " + value + ";");
    const std::string& result = out_.local(recursion_result());
    if (result != value) out_.line(result + " = " + value + ";");
    out_.line("goto unwind;");
  }

  [[nodiscard]] Var recursion_result() const {
    return function_[recursion_->targets[0]].parameters[0];
  }

  Label write_recursion() {
    const PushedFrame frame = out_.prepare_recursion(*recursion_);
    out_.line("goto recur;");
    outline_.recursive_frame = frame.descriptor;
    unwinding_step_ =
        "sp -= " + frame.words + "; goto " + write_resumption(recursion_result()) + ";";
    return recursion_->targets[0];
  }

  void write_unwinding() {
    if (has_return_) out_.label("unwind");
    out_.line("if (sp == base) return " + out_.local(recursion_result()) + ";");
    out_.line(unwinding_step_);
  }

  const Function& function_;
  const FramePlan& plan_;
  Statements& out_;
  const Transfer* recursion_;
  std::string unwinding_step_;
  bool has_return_ = false;
  IdMap<Label, std::size_t> sizes_;  // Of each block with all that is nested under it.
  std::set<Label> waiting_;
  std::map<Label, std::string> names_;
  Outline outline_;
};

}  // namespace

Outline write_control_flow(const Function& function, const FramePlan& plan,
                           Statements& statements) {
  return Layout(function, plan, statements).write();
}

}  // namespace scm2cpp::backend
