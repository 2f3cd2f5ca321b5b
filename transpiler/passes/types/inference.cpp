#include "passes/types/inference.hpp"

#include <algorithm>
#include <utility>

#include "cps/analysis/reentry.hpp"
#include "cps/prefetching_walk.hpp"
#include "passes/types/ranges.hpp"

namespace scm2cpp::passes {
namespace {

// A range may grow this often before it is widened.
constexpr std::uint8_t exact_growths = 3;

bool keeps_key_private(Op op) {
  return op == Op::make_record || op == Op::is_record || op == Op::check_record ||
         op == Op::define_global;
}

// A definition may run again if it comes after a call that can return twice.
IdMap<Var, bool> globals_defined_once(const Program& program) {
  const Reentry reentry(program);
  IdMap<Var, bool> is_defined_once;
  for (const FunctionId id : program.live) {
    if (program[id].role != Role::top_level) continue;
    for (const Block& block : program[id].blocks) {
      for (const Instruction& instruction : block.instructions) {
        if (instruction.op == Op::define_global) is_defined_once[instruction.operands[0]] = true;
      }
      if (reentry.may_return_twice(block.transfer)) return is_defined_once;
    }
  }
  return is_defined_once;
}

}  // namespace

bool Inference::Summary::absorb(const Type& more, bool may_widen) {
  const Type grown = type.join(more);
  if (grown == type) return false;
  const bool widens = may_widen && type.may_be(Kinds::integer) && ++growths >= exact_growths;
  type = widens ? grown.join(Type::integer(widen(type.range(), grown.range()))) : grown;
  return true;
}

// ---- The fixed point. ----

Inference::Inference(const Program& program)
    : program_(program),
      census_(program),
      rules_(globals_defined_once(program)),
      bindings_(program.variable_count()),
      users_(program.variable_count()),
      facts_(program.variable_count()) {
  for_each_live_function(program, [&](const Function& function) { prepare(function); });
  for (const FunctionId id : program.live) {
    const Function& function = program[id];
    if (!census_.escapes(function)) continue;
    is_called_[id] = true;
    for (const Var parameter : function.parameters) {
      const bool is_rest = function.arity.takes_more && parameter == function.parameters.back();
      bindings_[parameter].type = is_rest ? Type(Kinds::list) : Type::any();
    }
    schedule(id);
  }
  while (!schedule_.empty()) {
    const FunctionId id = schedule_.front();
    schedule_.pop_front();
    is_scheduled_[id] = false;
    walk(program[id], nullptr);
  }
}

void Inference::prepare(const Function& function) {
  trees_[function.id].emplace(function);
  bindings_[function.self].type = Type(Kinds::procedure);
  const auto note_use = [&](Var var) {
    if (var == Var::none || program_[var].storage == Storage::constant) return;
    SmallVector<FunctionId>& users = users_[var];
    if (users.empty() || users.back() != function.id) users.push_back(function.id);
  };
  for_each_operand(function, note_use);
  for (const Block& block : function.blocks) {
    for (const Instruction& instruction : block.instructions) {
      note_use(instruction.record_key);
      has_unknown_field_store_ |=
          instruction.op == Op::field_set && instruction.record_key == Var::none;
      if (keeps_key_private(instruction.op)) continue;
      for (const Var operand : instruction.operands) is_public_key_[operand] = true;
    }
    for (const Var operand : block.transfer.operands) is_public_key_[operand] = true;
  }
}

// The function being walked goes first, while it is still in the processor's cache.
void Inference::schedule(FunctionId function) {
  if (!is_called_[function] || std::exchange(is_scheduled_[function], true)) return;
  schedule_.insert(&program_[function] == function_ ? schedule_.begin() : schedule_.end(),
                   function);
}

// Adds to the type of a variable, and schedules the functions that use it. `may_widen` is set on
// the edges that can close a cycle (back edges, calls and stores), which is enough to make the
// analysis end. Along any other edge the current walk has yet to reach the uses, so its function
// need not be walked again.
void Inference::flow_into(Var var, const Type& type, bool may_widen) {
  if (!bindings_[var].absorb(type, may_widen)) return;
  for (const FunctionId user : std::as_const(users_)[var]) {
    if (may_widen || user != function_->id) schedule(user);
  }
}

void Inference::flow_into_field(Field field, const Type& type) {
  if (!fields_[field].absorb(type, true)) return;
  for (const FunctionId user : std::as_const(users_)[field.first]) schedule(user);
}

void Inference::flow_into_result(const Type& type) {
  if (!results_[function_->id].absorb(type, true)) return;
  for (const FunctionId user : std::as_const(users_)[function_->self]) schedule(user);
}

// ---- One walk through a function. ----

void Inference::replay(const Function& function, const Observer& observer) {
  if (is_called_[function.id]) walk(function, &observer);
}

void Inference::walk(const Function& function, const Observer* observer) {
  function_ = &function;
  arrivals_.assign(function.blocks.size(), {});
  arrivals_[0].is_reached = true;
  std::vector<std::size_t> marks;
  // In a loop with two ways in, a block may turn out to be reached after it was passed over.
  const auto arrives_late = [&](Label label) {
    return reached_late_.contains({function.id, label});
  };
  trees_[function.id]->walk(
      [&](Label label) {
        marks.push_back(superseded_.size());
        if (arrivals_[index_of(label)].is_reached || arrives_late(label)) {
          arrivals_[index_of(label)].is_reached = true;
          enter(label, observer);
        }
      },
      [&](Label) {
        for (; superseded_.size() > marks.back(); superseded_.pop_back()) {
          facts_[superseded_.back().first] = superseded_.back().second;
        }
        marks.pop_back();
      });
}

void Inference::enter(Label label, const Observer* observer) {
  const Arrival arrival = arrivals_[index_of(label)];
  if (arrival.equal_to != Var::none) {
    if (!narrow(arrival.test, type_of(arrival.equal_to))) return;
  } else if (arrival.test != Var::none && !assume(arrival.test, arrival.outcome)) {
    return;
  }
  const auto have_values = [&](const Vars& operands) {
    return std::none_of(operands.begin(), operands.end(),
                        [&](Var var) { return type_of(var).is_empty(); });
  };
  const Block& block = (*function_)[label];
  for (const Instruction& instruction : block.instructions) {
    if (instruction.op != Op::define_global && !have_values(instruction.operands)) return;
    if (observer != nullptr) observer->instruction(label, instruction);
    if (!step(instruction)) return;
  }
  if (!have_values(block.transfer.operands)) return;
  if (observer != nullptr) observer->transfer(label, block.transfer);
  leave_block(label, block.transfer);
}

// False if the instruction never completes.
bool Inference::step(const Instruction& instruction) {
  if (instruction.op == Op::fail_unbound) return false;
  if (instruction.may_raise()) {
    for (std::size_t i = 0; i < instruction.operands.size(); ++i) {
      if (!narrow(instruction.operands[i], rules_.requirement(instruction, i))) return false;
    }
  }
  if (instruction.op == Op::check_index) {
    learn(instruction.operands[1], {type_of(instruction.operands[1]), instruction.operands[0]});
  }
  store(instruction);
  if (instruction.result == Var::none) return true;
  const Type type = result_type(instruction);
  flow_into(instruction.result, type, false);
  return !type.is_empty();
}

Type Inference::result_type(const Instruction& instruction) {
  const AliasClass memory = describe(instruction.op).memory;
  const bool is_load = describe(instruction.op).behaviour == Behaviour::load;
  if (is_load && memory == AliasClass::cells) return contents_[instruction.operands[0]].type;
  if (is_load && memory == AliasClass::fields) {
    const Var key = instruction.record_key;
    if (key == Var::none || is_public_key_[key] || has_unknown_field_store_) return Type::any();
    return fields_[{key, instruction.number}].type;
  }
  operand_types_.clear();
  for (const Var operand : instruction.operands) operand_types_.push_back(type_of(operand));
  return rules_.result(instruction, operand_types_);
}

// The contents of cells and fields are followed. Anything else may hold any value.
void Inference::store(const Instruction& instruction) {
  const Operation& operation = describe(instruction.op);
  if (operation.behaviour == Behaviour::load) return;
  const bool is_new = operation.behaviour == Behaviour::make;
  const Vars& operands = instruction.operands;
  if (operation.memory == AliasClass::cells) {
    const Var place = is_new ? instruction.result : operands[0];
    const Type content = type_of(operands.back());
    if (program_[place].storage == Storage::global) return flow_into(place, content, true);
    if (!contents_[place].absorb(content, true)) return;
    for (const FunctionId user : std::as_const(users_)[place]) schedule(user);
  } else if (operation.memory == AliasClass::fields && is_new) {
    for (std::uint32_t i = 1; i < operands.size(); ++i) {
      flow_into_field({operands[0], i - 1}, type_of(operands[i]));
    }
  } else if (operation.memory == AliasClass::fields) {
    flow_into_field({instruction.record_key, instruction.number}, type_of(operands[1]));
  }
}

void Inference::leave_block(Label label, const Transfer& transfer) {
  const Vars& operands = transfer.operands;
  const auto arrive = [&](std::size_t target, Arrival arrival) {
    arrivals_[index_of(transfer.targets[target])] = arrival;
  };
  switch (transfer.kind) {
    case TransferKind::unreachable: return;
    case TransferKind::return_: return flow_into_result(type_of(operands[0]));
    case TransferKind::dispatch: return flow_into_result(Type::any());
    case TransferKind::jump: {
      const Label target = transfer.targets[0];
      const bool goes_back = is_back_edge(label, target);
      for (std::size_t i = 0; i < operands.size(); ++i) {
        flow_into((*function_)[target].parameters[i], type_of(operands[i]), goes_back);
      }
      const bool is_news = !arrivals_[index_of(target)].is_reached;
      if (goes_back && is_news && reached_late_.emplace(function_->id, target).second) {
        schedule(function_->id);
      }
      return arrive(0, {true});
    }
    case TransferKind::branch:
      arrive(0, {true, operands[0], true});
      return arrive(1, {true, operands[0], false});
    case TransferKind::switch_:
      for (std::size_t i = 1; i < operands.size(); ++i)
        arrive(i - 1, {true, operands[0], true, operands[i]});
      return arrive(operands.size() - 1, {true});
    default: return leave_by_call(transfer);
  }
}

void Inference::leave_by_call(const Transfer& call) {
  Type result = Type::any();
  if (call.kind == TransferKind::known_call) {
    const Function& callee = program_[program_.function_of(call.operands[0])];
    if (!std::exchange(is_called_[callee.id], true)) schedule(callee.id);
    for (std::size_t i = 0; i < callee.parameters.size(); ++i) {
      flow_into(callee.parameters[i], type_of(call.operands[i + 1]), true);
    }
    result = results_[callee.id].type;
  }
  if (call.is_tail_call()) return flow_into_result(result);
  flow_into((*function_)[call.targets[0]].parameters[0], result, false);
  arrivals_[index_of(call.targets[0])].is_reached = !result.is_empty();
}

// ---- Facts. ----

Type Inference::type_of(Var var) const {
  if (const std::optional<Type>& narrowed = facts_[var].type) return *narrowed;
  const Variable& variable = program_[var];
  switch (variable.storage) {
    case Storage::local:
    case Storage::global: return bindings_[var].type;
    case Storage::constant:
      if (variable.type.is(Kinds::integer)) return Type::integer(plain(variable.type.range()));
      return variable.type;
    default: return variable.type;
  }
}

bool Inference::is_index_of(Var index, Var sequence) const {
  return facts_[index].indexes == sequence && type_of(index).is_integer_in({0, Range::highest});
}

void Inference::learn(Var var, const Fact& fact) {
  const Storage storage = program_[var].storage;
  if (storage != Storage::local && (storage != Storage::global || program_.may_reenter)) return;
  superseded_.emplace_back(var, std::exchange(facts_[var], fact));
}

// This and the `assume` functions return false if the fact contradicts what is known, which means
// that the code ahead cannot be reached.
bool Inference::narrow(Var var, const Type& type) {
  const Type known = type_of(var);
  const Type narrowed = known.meet(type);
  if (narrowed != known) learn(var, {narrowed, facts_[var].indexes});
  return !narrowed.is_empty();
}

bool Inference::assume(Var test, bool outcome) {
  if (!narrow(test, Type(outcome ? ~Kinds::false_ : Kinds::false_))) return false;
  // A test made in an enclosing function is not used: if its operands' types grew later, nothing
  // would schedule this function to be walked again.
  const Instruction* definition =
      census_.owner(test) == function_->id ? census_.definition(test) : nullptr;
  if (definition == nullptr || !describe(definition->op).is_test()) return true;
  const Var left = definition->operands.front();
  const Var right = definition->operands.back();
  switch (definition->op) {
    case Op::is_kind:
      if (definition->kinds == Kinds::false_) return assume(left, !outcome);
      return narrow(left, Type(outcome ? definition->kinds : ~definition->kinds));
    case Op::is_record: return !outcome || narrow(left, rules_.record_type(right));
    case Op::both: return !outcome || (assume(left, true) && assume(right, true));
    case Op::is_eq:
    case Op::is_eqv:
    case Op::is_equal: return assume_equivalence(left, right, outcome);
    case Op::equal:
      if (outcome) return assume_order(left, right, false) && assume_order(right, left, false);
      return assume_equivalence(left, right, false);
    case Op::less:
    case Op::fixnum_less:
      return outcome ? assume_order(left, right, true) : assume_order(right, left, false);
    case Op::less_or_equal:
    case Op::fixnum_less_or_equal:
      return outcome ? assume_order(left, right, false) : assume_order(right, left, true);
    default: return true;
  }
}

bool Inference::assume_equivalence(Var left, Var right, bool outcome) {
  if (outcome) return narrow(left, type_of(right)) && narrow(right, type_of(left));
  const auto exclude = [&](Var var, const Type& other) {
    if (other.is(Kinds::null) || other.is(Kinds::false_)) return narrow(var, Type(~other.kinds()));
    const Range value = other.range();
    if (!other.is(Kinds::integer) || value.low != value.high) return true;
    const Range range = type_of(var).range();
    if (range.low == value.low) return narrow(var, Type::any().with_range(above(value, true)));
    return range.high != value.high || narrow(var, Type::any().with_range(below(value, true)));
  };
  return exclude(left, type_of(right)) && exclude(right, type_of(left));
}

// Narrows the range of each side, provided that the other side is known to be an exact integer.
bool Inference::assume_order(Var lesser, Var greater, bool strictly) {
  const Type low = type_of(lesser);
  const Type high = type_of(greater);
  if (high.is(Kinds::integer) && !narrow(lesser, low.with_range(below(high.range(), strictly)))) {
    return false;
  }
  if (low.is(Kinds::integer) && !narrow(greater, high.with_range(above(low.range(), strictly)))) {
    return false;
  }
  const Instruction* length = census_.definition(greater);
  if (strictly && length != nullptr && length->op == Op::sequence_length) {
    learn(lesser, {type_of(lesser), length->operands[0]});
  }
  return true;
}

}  // namespace scm2cpp::passes
