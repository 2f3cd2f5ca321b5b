// Parameter objects. Each holds its current value, which `parameterize` swaps on the way in and
// out, so reading one takes constant time. The current ports keep theirs where C++ can find them.
// As in SRFI 39, calling a parameter with a value assigns to it.
#include "primitives/control/parameters.hpp"

#include <utility>

#include "core/control/conditions.hpp"
#include "core/control/winding.hpp"
#include "core/growing_array.hpp"
#include "core/memory/collector.hpp"
#include "primitives/control/control_primitive.hpp"
#include "primitives/ports/port.hpp"
#include "primitives/ports/port_hooks.hpp"

namespace scm2cpp {
namespace {

// A parameter with a converter also has an assigner, a Scheme procedure of the parameter and a
// value.
enum ParameterField { bound_value, converter_or_false, assigner_or_false, parameter_fields };

constexpr Word parameter_arities = exactly(0) | exactly(1);

Value enter_parameter(Value* sp, Value self, Call call, Value first, Value /*second*/,
                      Value /*third*/) {
  if (SCM2CPP_LIKELY(has_arguments(call, 0))) return free_values(self)[bound_value];
  if (!has_arguments(call, 1)) fail_arity(sp, self, call);
  const Value assigner = free_values(self)[assigner_or_false];
  if (is_procedure(assigner))
    return invoke(sp, assigner, make_call(call_site(call), 2), self, first);
  store(free_values(self)[bound_value], first);
  return void_value;
}

constexpr Origin parameter_origin{"parameter", nullptr, 0};
constexpr ProcedureInfo parameter_info{enter_parameter, &parameter_origin, parameter_arities};

bool is_made_parameter(Value value) {
  return is_procedure(value) && &procedure_info(value) == &parameter_info;
}

template <StandardPort which>
Value enter_current_port(Value* /*sp*/, Value self, Call call, Value first, Value /*second*/,
                         Value /*third*/) {
  if (SCM2CPP_LIKELY(has_arguments(call, 0))) return current_port(which);
  if constexpr (which == StandardPort::input) {
    if (as_input_port(first) == nullptr) reject_argument(self, first, "an input port");
  } else {
    if (as_output_port(first) == nullptr) reject_argument(self, first, "an output port");
  }
  current_port(which) = first;
  return void_value;
}

constexpr ControlPrimitive<PrimitiveId::current_input_port, enter_current_port<StandardPort::input>>
    input_port_row;
constexpr ControlPrimitive<PrimitiveId::current_output_port,
                           enter_current_port<StandardPort::output>>
    output_port_row;
constexpr ControlPrimitive<PrimitiveId::current_error_port, enter_current_port<StandardPort::error>>
    error_port_row;

}  // namespace

namespace primitives {

extern const StaticProcedure current_input_port = input_port_row.procedure();
extern const StaticProcedure current_output_port = output_port_row.procedure();
extern const StaticProcedure current_error_port = error_port_row.procedure();

namespace {

StandardPort expect_port_parameter(Value value) {
  if (value == procedure_value(current_input_port)) return StandardPort::input;
  if (value == procedure_value(current_output_port)) return StandardPort::output;
  if (value == procedure_value(current_error_port)) return StandardPort::error;
  raise_error_from(ErrorKind::assertion, "parameterize", "expected a parameter",
                   make_pair(value, empty_list));
}

}  // namespace

Value make_parameter(Value value, Value converter, Value assigner) {
  Value* const words = allocate_without_raising(2 + parameter_fields);
  words[0] = make_header(Kind::procedure, 1 + parameter_fields);
  words[1] = Value(reinterpret_cast<Word>(&parameter_info));
  const Value parameter = tag_pointer(words, Tag::procedure);
  free_values(parameter)[bound_value] = value;
  free_values(parameter)[converter_or_false] = converter;
  free_values(parameter)[assigner_or_false] = assigner;
  return parameter;
}

Value parameter_converter(Value parameter) {
  if (is_made_parameter(parameter)) return free_values(parameter)[converter_or_false];
  expect_port_parameter(parameter);
  return false_value;
}

Value swap_parameter(Value parameter, Value value) {
  if (is_made_parameter(parameter)) {
    const Value former = free_values(parameter)[bound_value];
    store(free_values(parameter)[bound_value], value);
    return former;
  }
  Value& port = current_port(expect_port_parameter(parameter));
  // In this slot the fixnum zero means "not made yet". #f is stored instead, and is no port either.
  return std::exchange(port, value == Value{} ? false_value : value);
}

}  // namespace primitives

// ---- Bindings. ----

namespace {

// A swapper is both thunks of the extent of a `parameterize`.
enum SwapperField { its_parameter, its_other_value, swapper_fields };

void swap_binding(Value swapper) {
  Value* const fields = free_values(swapper);
  store(fields[its_other_value],
        primitives::swap_parameter(fields[its_parameter], fields[its_other_value]));
}

Value enter_swapper(Value* /*sp*/, Value self, Call /*call*/, Value /*first*/, Value /*second*/,
                    Value /*third*/) {
  swap_binding(self);
  return void_value;
}
constexpr ProcedureInfo swapper_info{enter_swapper, &parameter_origin, at_least(0)};

void swap_if_binding(Value extent) {
  const Value before = extent_before(extent);
  if (&procedure_info(before) == &swapper_info) swap_binding(before);
}

}  // namespace

namespace primitives {

Value make_swapper(Value parameter, Value value) {
  parameter_converter(parameter);  // This checks it.
  Value* const words = allocate(2 + swapper_fields);
  words[0] = make_header(Kind::procedure, 1 + swapper_fields);
  words[1] = Value(reinterpret_cast<Word>(&swapper_info));
  words[2 + its_parameter] = parameter;
  words[2 + its_other_value] = value;
  return tag_pointer(words, Tag::procedure);
}

}  // namespace primitives

void visit_extent(Value target) {
  GrowingArray<Value> to_enter;
  for (Value here = std::exchange(machine.winders, target); here != target;) {
    if (nesting_of(here) > nesting_of(target)) {
      swap_if_binding(std::exchange(here, parent_extent(here)));
    } else {
      to_enter.push(std::exchange(target, parent_extent(target)));
    }
  }
  while (!to_enter.empty()) swap_if_binding(to_enter.pop());
  to_enter.release();
}

}  // namespace scm2cpp
