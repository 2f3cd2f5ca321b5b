// The code that the interpreter runs: instructions on the slots of a frame.
//
// An activation lives on the Scheme stack, as a compiled one does. Slot 0 holds the closure, the
// parameters follow, and then variables and temporaries come and go in stack order. So at a call,
// the slots below its operands are the frame of its continuation:
//
//   | closure  parameters  variables | frame word | operator  arguments |
//   `sp`                              target       the callee's `sp`
//
// An interpreted callee finds its own first slots in place, and the result replaces the frame word.
#pragma once

#include <boost/intrusive/list.hpp>
#include <cstdint>
#include <deque>
#include <list>
#include <vector>

#include "core/memory/natives.hpp"
#include "scm2cpp/calls.hpp"

namespace scm2cpp::hosted {

class Global;
struct OverridableCall;
struct PrimitiveCode;
struct Procedure;
struct ResumePoint;

using Slot = std::uint32_t;

// T, A and B stand for an instruction's target, first and second; [T] is that slot.
enum class Operation : std::uint8_t {
  load_immediate,  // [T] = the immediate
  load_constant,   // [T] = the module's constant A
  load_captured,   // [T] = the closure's captured value A
  load_global,     // [T] = the global, which must have a value
  load_or_go_on,   // If the global has a value, [T] = it and goes A instructions on.
  move,            // [T] = [A]
  define_global,   // the global = [A]
  assign_global,   // The same, but it must have a value already.
  make_cell,       // [T] = a new cell that holds [T]
  load_cell,       // [T] = what the cell [A] holds, which must be a value
  define_cell,     // The cell [A] holds [B].
  assign_cell,     // The same, but it must hold a value already.
  make_closure,    // [T] = a closure of the procedure over the A slots from T
  receive,  // Spreads the values [T] over A slots from T, and a list of the rest if B is set.

  jump,              // Goes T instructions on. No jump goes back: a loop is a tail call.
  jump_if_false,     // The same if [A] is #f.
  jump_if_eqv,       // The same if [A] and [B] are eqv?.
  poll,              // The entry check, with a frame of T slots.
  call,              // [T] = the result of calling [T + 1] with the A slots after it
  tail_call,         // Calls [T] with the A slots after it.
  return_value,      // Returns [A].
  call_primitive,    // [T] = the primitive, applied to the A slots from T
  call_overridable,  // In place of a call of a primitive whose name may have a new meaning.

  // [T] = the primitive, applied to [A] or to [A] and [B], with the common case in line.
  car,
  cdr,
  is_null,
  is_pair,
  is_false,
  is_zero,
  cons,
  is_eq,
  vector_ref,
  add,
  subtract,
  equal,
  less,
  greater,
  less_or_equal,
  greater_or_equal,
};

struct Instruction {
  // The operation says which of these it has.
  union Detail {
    Value immediate;
    Global* global;
    const Procedure* procedure;
    const PrimitiveCode* primitive;
    const ResumePoint* resume_point;
    const OverridableCall* overridable;
  };

  Operation operation;
  Slot target = 0;
  Slot first = 0;
  Slot second = 0;
  Detail detail = {};
  const Site* site = nullptr;  // If it can fail.
};

// How the trampoline gets back into an activation, after a call or a poll.
struct ResumePoint : Routine {
  FrameInfo frame;
  const Instruction* next;
};

// A call of a primitive by a name that may yet be defined: see overriding.hpp.
struct OverridableCall
    : boost::intrusive::list_base_hook<boost::intrusive::link_mode<boost::intrusive::auto_unlink>> {
  Global* global = nullptr;
  Instruction* instruction = nullptr;
  Word dead_slots = 0;
  // These are set when the instruction is replaced.
  Instruction original = {};
  ResumePoint resume_point = {};
};
using OverridableCalls =
    boost::intrusive::list<OverridableCall, boost::intrusive::constant_time_size<false>>;

struct Clause {
  std::uint32_t required;
  bool has_rest;
  std::vector<Instruction> code;

  [[nodiscard]] bool accepts(std::size_t count) const {
    return count == required || (has_rest && count > required);
  }
};

// A closure's first free value is its module, and the values that it captured follow.
struct Procedure : ProcedureInfo {
  std::vector<Clause> clauses;
};

// All the code of one evaluation. It is a native object whose slots are its constants, so the
// collector frees it once no closure is left: a frame keeps it alive through slot 0.
struct Module : Native {
  std::deque<Procedure> procedures;  // The first takes no arguments and runs the top-level forms.
  std::deque<ResumePoint> resume_points;
  std::list<OverridableCall> overridable_calls;
};

}  // namespace scm2cpp::hosted
