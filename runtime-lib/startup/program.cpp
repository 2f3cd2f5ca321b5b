#include "startup/program.hpp"

#include "core/fatal.hpp"
#include "core/memory/roots.hpp"
#include "core/objects/symbols.hpp"
#include "core/runtime.hpp"
#include "primitives/ports/flushing.hpp"
#include "startup/literals.hpp"

namespace scm2cpp {
namespace {

struct UnitLoader : Routine {
  const Unit& unit;
};

Value load_unit(const Routine& self, Value* sp) {
  const Unit& unit = static_cast<const UnitLoader&>(self).unit;
  for (const Text& name : unit.symbols) register_symbol_constant({name.data, name.size});
  add_static_roots({unit.globals.begin(), unit.globals.end()});
  for (const auto& [variable, encoding] : unit.literals) {
    *variable = decode_literal({encoding.data, encoding.size}, unit.numeral_reader);
    add_constant_root(*variable);
  }
  return unit.top_level(sp);
}

}  // namespace

const char SCM2CPP_LINK_GUARD = 0;

Outcome run_unit(const Unit& unit, Purpose purpose) {
  allow_frames_of(unit.largest_frame);
  runtime().flush_before_fatal_error = flush_all_ports;
  return run_routine(UnitLoader{{load_unit}, unit}, purpose);
}

int run_program(const Unit& unit, int argc, char** argv) {
  runtime().command_line = {argv, argv + argc};
  const Outcome outcome = run_unit(unit, Purpose::program);
  if (outcome.ending == Outcome::Ending::raised) {
    report_uncaught(outcome.value);
    return failure_status;
  }
  if (!flush_all_ports()) return failure_status;
  if (outcome.ending == Outcome::Ending::exited)
    return static_cast<int>(fixnum_value(outcome.value));
  return outcome.returned() ? runtime().final_status : failure_status;
}

}  // namespace scm2cpp
