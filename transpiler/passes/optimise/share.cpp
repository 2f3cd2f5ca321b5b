// Eliminates common subexpressions: computes a value once where it was computed twice.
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
      : function_(function), substitution_(substitution), entry_versions_(function.blocks.size()) {}

  void run() {
    DominatorTree(function_).walk([&](Label label) { enter(label); }, [&](Label) { leave(); });
  }

 private:
  // Each alias class has a version, which changes at a write to it, and at a join or a call.
  // Two instructions agree only if they see the same one.
  enum class Version : std::uint32_t {};
  using Versions = std::array<Version, std::size_t(AliasClass::objects)>;
  using Key = std::tuple<Version, Op, Var, Var, std::uint32_t>;

  Version new_version() { return Version(++version_count_); }

  void note_write(Versions& versions, AliasClass memory) {
    if (memory == AliasClass::objects) {
      std::fill(versions.begin() + std::size_t(AliasClass::cars), versions.end(), new_version());
    } else {
      versions.at(std::size_t(memory)) = new_version();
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
    Versions versions;
    versions.fill(new_version());
    versions = entry_versions_[label].value_or(versions);
    for (Instruction& instruction : block.instructions) {
      substitution_.apply(instruction.operands);
      const AliasClass memory = describe(instruction.op).memory;
      if (is_shareable(instruction)) {
        reuse(instruction, versions.at(std::size_t(memory)));
      } else if (instruction.may_write()) {
        note_write(versions, memory);
      }
    }
    if (block.transfer.kind == TransferKind::branch ||
        block.transfer.kind == TransferKind::switch_) {
      for (const Label target : block.transfer.targets) entry_versions_[target] = versions;
    }
  }

  void reuse(Instruction& instruction, Version version) {
    const Key key{version, instruction.op, instruction.operands.front(),
                  instruction.operands.back(), instruction.number};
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
  IdMap<Label, std::optional<Versions>> entry_versions_;
  std::uint32_t version_count_ = 0;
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
