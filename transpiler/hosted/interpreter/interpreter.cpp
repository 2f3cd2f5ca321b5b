// The interpreter uses the conventions of generated code. A call is a C++ call, with everything
// that is needed afterwards in a frame, so the C++ stack can be dropped at any poll; the trampoline
// then comes back in through a ResumePoint. Nothing else is needed for continuations, collection
// and tail calls to cross freely between interpreted and compiled procedures.
#include "hosted/interpreter/interpreter.hpp"

#include <algorithm>
#include <optional>

#include "core/control/multiple_values.hpp"
#include "core/control/trampoline.hpp"
#include "hosted/interpreter/globals.hpp"
#include "hosted/interpreter/primitive_code.hpp"
#include "primitives/lists/equivalence.hpp"
#include "primitives/support/lists.hpp"
#include "scm2cpp/failures.hpp"

namespace scm2cpp::hosted {
namespace {

Value execute(Value* sp, const Instruction* next);

Value module_of(Value closure) { return free_values(closure)[0]; }
Value& content_of(Value cell) { return fields_of(cell)[0]; }

bool is_interpreted(Value value) {
  return is_procedure(value) && procedure_info(value).entry == enter_interpreter;
}

// Null if there is none for this many arguments.
const Clause* clause_for(Value closure, std::size_t count) {
  for (const Clause& clause : static_cast<const Procedure&>(procedure_info(closure)).clauses) {
    if (clause.accepts(count)) return &clause;
  }
  return nullptr;
}

// The operator and its arguments stand from `sp` up. If it is an interpreted procedure that accepts
// them, makes them the first slots of its frame and returns its code.
SCM2CPP_INLINE const Instruction* enter_in_place(Value* sp, std::size_t count) {
  if (!is_interpreted(sp[0])) return nullptr;
  const Clause* const clause = clause_for(sp[0], count);
  if (clause == nullptr) return nullptr;
  if (clause->has_rest) {
    Value* const rest = sp + 1 + clause->required;
    *rest = list_of({rest, count - clause->required});
  }
  return clause->code.data();
}

// The same for any other operator, which may not even be a procedure.
Value call_out(Value* sp, const Instruction& call) {
  return invoke_with(sp, sp[0], call.site, {sp + 1, call.first});
}

SCM2CPP_INLINE Value call_with_frame(Value* sp, const Instruction& call) {
  sp[call.target] = frame_word(call.detail.resume_point->frame);
  Value* const top = sp + call.target + 1;
  at(sp, *call.site);
  const Instruction* const code = enter_in_place(top, call.first);
  const Value result = code != nullptr ? execute(top, code) : call_out(top, call);
  // A recursion that allocates only while it returns passes no entry check, so poll here.
  return heap_low() ? collect_with(top, result) : result;
}

// Puts a tail call's operator and arguments in place of the activation.
SCM2CPP_INLINE void replace_activation(Value* sp, const Instruction& call) {
  for (std::size_t i = 0; i <= call.first; ++i) sp[i] = sp[call.target + i];
  at(sp, *call.site);
  if (call.site->origin->file != nullptr && is_procedure(sp[0]) &&
      procedure_info(sp[0]).origin->file == nullptr) {
    machine.tail_call_sp = sp;
    machine.tail_call_site = call.site;
  }
}

[[noreturn]] SCM2CPP_COLD void yield_to_trampoline(Value* sp, const Instruction& poll) {
  sp[poll.target] = frame_word(poll.detail.resume_point->frame);
  bounce(sp + poll.target + 1);
}

Value apply_at(Value* sp, const Instruction& instruction, Arguments arguments) {
  at(sp, *instruction.site);
  return instruction.detail.primitive->apply(arguments);
}

// The general case of a primitive that has a common case in line.
[[gnu::noinline]] Value apply_in_general(Value* sp, const Instruction& instruction) {
  const Value operands[] = {sp[instruction.first], sp[instruction.second]};
  return apply_at(sp, instruction, {operands, instruction.operation < Operation::cons ? 1U : 2U});
}

// If the name has no definition, applies the primitive. Otherwise lays out a call of the
// definition, and returns the instruction that makes it.
[[gnu::noinline]] std::optional<Instruction> prepare_overridable(Value* sp,
                                                                 const Instruction& instruction) {
  const OverridableCall& call = *instruction.detail.overridable;
  const Instruction& original = call.original;
  const Value operands[] = {sp[original.first], sp[original.second]};
  const Arguments arguments =
      original.operation == Operation::call_primitive
          ? Arguments{sp + original.target, original.first}
          : Arguments{operands, original.operation < Operation::cons ? 1U : 2U};
  const Value procedure = call.global->get();
  if (procedure == unassigned) {
    sp[original.target] = apply_at(sp, original, arguments);
    return std::nullopt;
  }
  const Instruction& after = *call.resume_point.next;
  const bool is_tail = after.operation == Operation::return_value && after.first == original.target;
  const Slot operator_slot = original.target + (is_tail ? 0 : 1);
  std::copy_backward(arguments.begin(), arguments.end(), sp + operator_slot + 1 + arguments.size());
  sp[operator_slot] = procedure;
  return Instruction{is_tail ? Operation::tail_call : Operation::call,
                     original.target,
                     static_cast<Slot>(arguments.size()),
                     0,
                     {.resume_point = &call.resume_point},
                     original.site};
}

void spread_values(Value* sp, const Instruction& receive) {
  const Value received = sp[receive.target];
  const Arguments values = values_of(received);
  const std::size_t required = receive.first;
  const bool takes_more = receive.second != 0;
  if (values.size() < required || (values.size() > required && !takes_more)) {
    fail_values(sp, *receive.site, received, required, takes_more);
  }
  at(sp, *receive.site);
  std::copy_n(values.begin(), required, sp + receive.target);
  if (takes_more)
    sp[receive.target + required] = list_of({values.begin() + required, values.size() - required});
}

SCM2CPP_INLINE Value& checked(Value* sp, const Instruction& instruction, Value& variable) {
  if (SCM2CPP_UNLIKELY(variable == unassigned)) fail_unassigned(sp, *instruction.site);
  return variable;
}

SCM2CPP_INLINE Value checked_global(Value* sp, const Instruction& instruction) {
  const Global& global = *instruction.detail.global;
  const Value value = global.get();
  if (SCM2CPP_LIKELY(value != unassigned)) return value;
  if (global.has_definition) fail_unassigned(sp, *instruction.site);
  fail_unbound(sp, *instruction.site);
}

Value make_cell_of(Value content) {
  const Value cell = allocate_object(Kind::cell, 1);
  content_of(cell) = content;
  return cell;
}

// The primitives with a common case in line. Tagged fixnums add and compare as they are.
SCM2CPP_INLINE Value apply_in_line(Operation operation, Value* sp, const Instruction& instruction) {
  const Value left = sp[instruction.first];
  const Value right = sp[instruction.second];
  const bool are_fixnums = is_fixnum(Value(Word(left) | Word(right)));
  const auto x = static_cast<std::int64_t>(left);
  const auto y = static_cast<std::int64_t>(right);
  std::int64_t sum = 0;
  const auto unless_general = [&](bool is_common, Value result) {
    return SCM2CPP_LIKELY(is_common) ? result : apply_in_general(sp, instruction);
  };
  switch (operation) {
    case Operation::car: return is_pair(left) ? car_of(left) : apply_in_general(sp, instruction);
    case Operation::cdr: return is_pair(left) ? cdr_of(left) : apply_in_general(sp, instruction);
    case Operation::is_null: return make_boolean(left == empty_list);
    case Operation::is_pair: return make_boolean(is_pair(left));
    case Operation::is_false: return make_boolean(left == false_value);
    case Operation::is_zero: return unless_general(is_fixnum(left), make_boolean(x == 0));
    case Operation::cons:
      return heap_low() ? apply_in_general(sp, instruction) : make_pair(left, right);
    case Operation::is_eq: return make_boolean(left == right);
    case Operation::vector_ref:
      if (is_vector(left) && is_fixnum(right) && Word(fixnum_value(right)) < vector_size(left)) {
        return vector_items(left)[fixnum_value(right)];
      }
      break;
    case Operation::add:
      if (are_fixnums && !__builtin_add_overflow(x, y, &sum)) return Value(sum);
      break;
    case Operation::subtract:
      if (are_fixnums && !__builtin_sub_overflow(x, y, &sum)) return Value(sum);
      break;
    case Operation::equal: return unless_general(are_fixnums, make_boolean(x == y));
    case Operation::less: return unless_general(are_fixnums, make_boolean(x < y));
    case Operation::greater: return unless_general(are_fixnums, make_boolean(x > y));
    case Operation::less_or_equal: return unless_general(are_fixnums, make_boolean(x <= y));
    case Operation::greater_or_equal: return unless_general(are_fixnums, make_boolean(x >= y));
    default: break;
  }
  return apply_in_general(sp, instruction);
}

// Runs an activation to its end, and any interpreted ones that it tail-calls.
Value execute(Value* sp, const Instruction* next) {
  using enum Operation;
  for (;;) {
    const Instruction& now = *next++;
    const Slot target = now.target;
    switch (now.operation) {
      case load_immediate: sp[target] = now.detail.immediate; break;
      case load_constant: sp[target] = native_slots(module_of(sp[0]))[now.first]; break;
      case load_captured: sp[target] = free_values(sp[0])[1 + now.first]; break;
      case load_global: sp[target] = checked_global(sp, now); break;
      case load_or_go_on:
        if (const Value value = now.detail.global->get(); value != unassigned) {
          sp[target] = value;
          next += now.first;
        }
        break;
      case move: sp[target] = sp[now.first]; break;
      case define_global: now.detail.global->set(sp[now.first]); break;
      case assign_global:
        checked_global(sp, now);
        now.detail.global->set(sp[now.first]);
        break;
      case make_cell:
        at(sp, *now.site);
        sp[target] = make_cell_of(sp[target]);
        break;
      case load_cell: sp[target] = checked(sp, now, content_of(sp[now.first])); break;
      case define_cell: store(content_of(sp[now.first]), sp[now.second]); break;
      case assign_cell: store(checked(sp, now, content_of(sp[now.first])), sp[now.second]); break;
      case make_closure:
        at(sp, *now.site);
        sp[target] =
            hosted::make_closure(*now.detail.procedure, module_of(sp[0]), {sp + target, now.first});
        break;
      case receive: spread_values(sp, now); break;

      case jump: next += target; break;
      case jump_if_false:
        if (sp[now.first] == false_value) next += target;
        break;
      case jump_if_eqv:
        if (is_eqv(sp[now.first], sp[now.second])) next += target;
        break;
      case poll:
        if (stack_low(sp)) yield_to_trampoline(sp, now);
        break;
      case call: sp[target] = call_with_frame(sp, now); break;
      case call_overridable:
        if (const std::optional<Instruction> later = prepare_overridable(sp, now)) {
          if (later->operation == call) {
            sp[target] = call_with_frame(sp, *later);
            break;
          }
          replace_activation(sp, *later);
          next = enter_in_place(sp, later->first);
          if (next == nullptr) return call_out(sp, *later);
        }
        break;
      case tail_call:
        replace_activation(sp, now);
        next = enter_in_place(sp, now.first);
        if (next == nullptr) return call_out(sp, now);
        break;
      case return_value: return sp[now.first];
      case call_primitive: sp[target] = apply_at(sp, now, {sp + target, now.first}); break;

      // Each case names its operation again, so that apply_in_line folds down to that one.
      case car: sp[target] = apply_in_line(car, sp, now); break;
      case cdr: sp[target] = apply_in_line(cdr, sp, now); break;
      case is_null: sp[target] = apply_in_line(is_null, sp, now); break;
      case is_pair: sp[target] = apply_in_line(is_pair, sp, now); break;
      case is_false: sp[target] = apply_in_line(is_false, sp, now); break;
      case is_zero: sp[target] = apply_in_line(is_zero, sp, now); break;
      case cons: sp[target] = apply_in_line(cons, sp, now); break;
      case is_eq: sp[target] = apply_in_line(is_eq, sp, now); break;
      case vector_ref: sp[target] = apply_in_line(vector_ref, sp, now); break;
      case add: sp[target] = apply_in_line(add, sp, now); break;
      case subtract: sp[target] = apply_in_line(subtract, sp, now); break;
      case equal: sp[target] = apply_in_line(equal, sp, now); break;
      case less: sp[target] = apply_in_line(less, sp, now); break;
      case greater: sp[target] = apply_in_line(greater, sp, now); break;
      case less_or_equal: sp[target] = apply_in_line(less_or_equal, sp, now); break;
      case greater_or_equal: sp[target] = apply_in_line(greater_or_equal, sp, now); break;
    }
  }
}

}  // namespace

Value enter_interpreter(Value* sp, Value self, Call call, Value first, Value second, Value third) {
  const Clause* const clause = clause_for(self, argument_count(call));
  if (clause == nullptr) fail_arity(sp, self, call);
  if (clause->has_rest) {
    sp[1 + clause->required] = rest_arguments(sp, call, first, second, third, clause->required);
  }
  const Value in_registers[] = {first, second, third};
  sp[0] = self;
  for (std::size_t i = 0; i < clause->required; ++i) {
    sp[1 + i] = i < register_arguments ? in_registers[i] : machine.arguments[i];
  }
  return execute(sp, clause->code.data());
}

Value resume_interpreter(const Routine& routine, Value* sp) {
  const auto& point = static_cast<const ResumePoint&>(routine);
  sp[point.frame.size] = machine.result;
  return execute(sp, point.next);
}

Value make_closure(const Procedure& procedure, Value module, Arguments captured) {
  Value* const words = allocate(3 + captured.size());
  words[0] = make_header(Kind::procedure, 2 + captured.size());
  words[1] = Value(reinterpret_cast<Word>(static_cast<const ProcedureInfo*>(&procedure)));
  words[2] = module;
  std::copy(captured.begin(), captured.end(), words + 3);
  return tag_pointer(words, Tag::procedure);
}

}  // namespace scm2cpp::hosted
