// Computes a value once where it was computed twice.
//
//   a = car_of(p);  t = is_kind pair(a);  ...  b = car_of(p)          b is a
//
// This shortens the C++, and lets what a test proved about the first value hold for the second. A
// value is reused only along a path with no join and no call on it, where keeping it costs no slot
// in a frame; a load only if nothing that might change it comes between.

#include <array>
#include <map>
#include <tuple>

#include "cps/graph.hpp"
#include "cps/substitution.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

class Sharer {
 public:
  Sharer(Function& function, Substitution& substitution)
      : function_(function), substitution_(substitution), entry_eras_(function.blocks.size()) {}

  void run() {
    DominatorTree(function_).walk([&](Label label) { enter(label); }, [&](Label) { leave(); });
  }

 private:
  // Two instructions agree only if they belong to the same era. Each kind of memory has its own.
  enum Memory : std::uint8_t { none, cells, cars, cdrs, fields, sequences, memory_kinds };
  using Eras = std::array<std::uint32_t, memory_kinds>;
  using Key = std::tuple<std::uint32_t, Op, Var, Var, std::uint32_t>;

  static Memory memory_of(Op op) {
    switch (op) {
      case Op::cell_ref:
      case Op::cell_set:
      case Op::define_global: return cells;
      case Op::car_of:
      case Op::set_car: return cars;
      case Op::cdr_of:
      case Op::set_cdr: return cdrs;
      case Op::field_ref:
      case Op::field_set: return fields;
      case Op::sequence_ref:
      case Op::sequence_set:
      case Op::float_ref:
      case Op::float_set: return sequences;
      default: return none;
    }
  }

  // A test is cheaper to repeat than to keep, since a branch on it needs no value at all.
  static bool is_shareable(const Instruction& instruction) {
    const Operation& operation = describe(instruction.op);
    return !operation.is_test() && instruction.operands.size() <= 2 &&
           instruction.op != Op::rest_values &&
           (operation.behaviour == Behaviour::pure || operation.behaviour == Behaviour::load ||
            operation.behaviour == Behaviour::arithmetic);
  }

  void enter(Label label) {
    marks_.push_back(added_.size());
    Block& block = function_[label];
    Eras eras;
    eras.fill(++clock_);
    eras = entry_eras_[label].value_or(eras);
    for (Instruction& instruction : block.instructions) {
      substitution_.apply(instruction.operands);
      const Memory memory = memory_of(instruction.op);
      if (is_shareable(instruction)) {
        reuse(instruction, eras[memory]);
      } else if (memory != none) {
        eras[memory] = ++clock_;
      } else if (instruction.may_write()) {
        std::fill(eras.begin() + cars, eras.end(), ++clock_);
      }
    }
    if (block.transfer.control == Control::branch || block.transfer.control == Control::switch_) {
      for (const Label target : block.transfer.targets) entry_eras_[target] = eras;
    }
  }

  void reuse(Instruction& instruction, std::uint32_t era) {
    const Key key{era, instruction.op, instruction.operands.front(), instruction.operands.back(),
                  instruction.number};
    const auto [entry, is_new] = available_.emplace(key, instruction.result);
    if (is_new) return added_.push_back(entry);
    substitution_.replace(instruction.result, entry->second);
    instruction = {};
  }

  void leave() {
    for (; added_.size() > marks_.back(); added_.pop_back()) available_.erase(added_.back());
    marks_.pop_back();
  }

  Function& function_;
  Substitution& substitution_;
  IdMap<Label, std::optional<Eras>> entry_eras_;
  std::uint32_t clock_ = 0;
  std::map<Key, Var> available_;
  std::vector<std::map<Key, Var>::iterator> added_;
  std::vector<std::size_t> marks_;
};

}  // namespace

void share(Program& program) {
  Substitution substitution(program);
  for (const FunctionId id : program.live) Sharer(program[id], substitution).run();
  substitution.apply_everywhere();
}

}  // namespace scm2cpp::passes
