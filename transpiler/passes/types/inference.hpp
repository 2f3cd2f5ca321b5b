// Flow-sensitive type inference, over the whole program.
//
// Each variable has the type that it is bound with. Within a function, a check or a test narrows
// that for as far as it dominates. The parameters of a function that does not escape, its result,
// and the contents of cells, globals and record fields have the union of what flows into them.
// Every type starts empty and grows until nothing changes, so code that only an impossible value
// could reach is never entered.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <set>

#include "cps/analysis/census.hpp"
#include "cps/graph.hpp"
#include "passes/passes.hpp"
#include "passes/types/rules.hpp"

namespace scm2cpp::passes {

class Inference {
 public:
  explicit Inference(const Program& program);

  // Told of each instruction and transfer that can be reached, just before it is carried out.
  struct Observer {
    std::function<void(Label, const Instruction&)> instruction;
    std::function<void(Label, const Transfer&)> transfer;
  };
  void replay(const Function& function, const Observer& observer);

  // As far as is known at the current point of a replay; outside one, as the variable is bound.
  [[nodiscard]] Type type_of(Var var) const;
  [[nodiscard]] bool is_index_of(Var index, Var sequence) const;

  [[nodiscard]] Type result_of(FunctionId function) const { return results_[function].type; }
  [[nodiscard]] const Rules& rules() const { return rules_; }

 private:
  // A type that other code depends on.
  struct Summary {
    Type type;
    std::uint8_t growths = 0;

    bool absorb(const Type& more, bool may_widen);
  };
  // What has been learnt about a variable on the way to the current point.
  struct Fact {
    std::optional<Type> type;
    Var indexes = Var::none;  // A sequence whose length it is less than.
  };
  using Field = std::pair<Var, std::uint32_t>;

  void prepare(const Function& function);
  void schedule(FunctionId function);
  void flow_into(Var var, const Type& type, bool may_widen);
  void flow_into_field(Field field, const Type& type);
  void flow_into_result(const Type& type);

  void enter(Label label, const Observer* observer);
  bool step(const Instruction& instruction);
  [[nodiscard]] Type result_type(const Instruction& instruction);
  void store(const Instruction& instruction);
  void leave_block(Label label, const Transfer& transfer);
  void leave_by_call(const Transfer& call);
  void walk(const Function& function, const Observer* observer);

  void learn(Var var, const Fact& fact);
  bool narrow(Var var, const Type& type);
  bool assume(Var test, bool outcome);
  bool assume_equivalence(Var left, Var right, bool outcome);
  bool assume_order(Var lesser, Var greater, bool strictly);

  const Program& program_;
  const Census census_;
  Rules rules_;

  IdMap<Var, Summary> bindings_;
  IdMap<Var, Summary> contents_;  // Of cells.
  IdMap<FunctionId, Summary> results_;
  std::map<Field, Summary> fields_;
  // Record keys that reach code which could put anything in a field.
  IdMap<Var, bool> is_public_key_;
  bool has_unknown_field_store_ = false;

  IdMap<Var, SmallVector<FunctionId>> users_;
  IdMap<FunctionId, std::optional<DominatorTree>> trees_;
  IdMap<FunctionId, bool> is_called_;
  IdMap<FunctionId, bool> is_scheduled_;
  std::deque<FunctionId> schedule_;
  std::set<std::pair<FunctionId, Label>> reached_late_;

  // The state of one walk.
  struct Arrival {
    bool is_reached = false;
    Var test = Var::none;
    bool outcome = false;
    Var equal_to = Var::none;
  };
  const Function* function_ = nullptr;
  std::vector<Arrival> arrivals_;
  IdMap<Var, Fact> facts_;
  std::vector<std::pair<Var, Fact>> superseded_;
  std::vector<Type> operand_types_;
};

}  // namespace scm2cpp::passes
