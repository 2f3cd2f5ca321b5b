// No jump goes back, so one pass from the end of the code finds what is live.
#include "hosted/interpreter/liveness.hpp"

namespace scm2cpp::hosted {
namespace {

Word slots_below(std::size_t end) { return end < analysed_slots ? (Word{1} << end) - 1 : ~Word{0}; }

Word slot_range(std::size_t first, std::size_t count) {
  return slots_below(first + count) & ~slots_below(first);
}

struct SlotUse {
  Word read = 0;
  Word written = 0;
};

SlotUse slots_used_by(const Instruction& instruction) {
  const Word target = slot_range(instruction.target, 1);
  const Word first = slot_range(instruction.first, 1);
  const Word both = first | slot_range(instruction.second, 1);
  switch (instruction.operation) {
    case Operation::jump:
    case Operation::poll: return {};
    case Operation::load_immediate:
    case Operation::load_constant:
    case Operation::load_captured:
    case Operation::load_or_go_on:  // If it goes on, what follows writes the same slot.
    case Operation::load_global: return {0, target};
    case Operation::define_global:
    case Operation::assign_global:
    case Operation::jump_if_false:
    case Operation::return_value: return {first};
    case Operation::define_cell:
    case Operation::assign_cell:
    case Operation::jump_if_eqv: return {both};
    case Operation::make_cell: return {target, target};
    case Operation::make_closure:
    case Operation::call_primitive:
      return {slot_range(instruction.target, instruction.first), target};
    case Operation::receive:
      return {target, slot_range(instruction.target, instruction.first + instruction.second)};
    case Operation::call:
      return {slot_range(instruction.target + 1, instruction.first + 1), target};
    case Operation::tail_call: return {slot_range(instruction.target, instruction.first + 1)};
    // The rest read one operand or two. An unused second is slot 0.
    default: return {both, target};
  }
}

}  // namespace

std::vector<Word> dead_slots_after(std::span<const Instruction> code) {
  std::vector<Word> live_before(code.size() + 1);
  std::vector<Word> dead_after(code.size());
  for (std::size_t index = code.size(); index-- > 0;) {
    const Instruction& instruction = code[index];
    const Operation operation = instruction.operation;
    const bool may_jump = operation == Operation::jump || operation == Operation::jump_if_false ||
                          operation == Operation::jump_if_eqv;
    const bool may_go_on = operation != Operation::jump && operation != Operation::tail_call &&
                           operation != Operation::return_value;
    Word live = 1;  // The closure keeps the code alive.
    if (may_go_on) live |= live_before[index + 1];
    if (may_jump) live |= live_before[index + 1 + instruction.target];
    if (operation == Operation::load_or_go_on) live |= live_before[index + 1 + instruction.first];
    const SlotUse use = slots_used_by(instruction);
    dead_after[index] = ~live;
    live_before[index] = (live & ~use.written) | use.read;
  }
  return dead_after;
}

}  // namespace scm2cpp::hosted
