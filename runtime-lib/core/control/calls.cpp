// Calls whose number of arguments is not known until they are made.
#include "core/control/conditions.hpp"
#include "core/control/multiple_values.hpp"
#include "core/control/trampoline.hpp"
#include "core/objects/list_making.hpp"
#include "core/runtime.hpp"

namespace scm2cpp {
namespace {

void reserve_or_raise(GrowingArray<Value>& buffer, std::size_t count) {
  if (!buffer.try_reserve(count)) {
    raise_error(ErrorKind::resource, "out of memory for the arguments of a call");
  }
}

}  // namespace

void reserve_arguments(std::size_t count) {
  reserve_or_raise(runtime().call_arguments, count);
  machine.arguments = runtime().call_arguments.begin();
}

Arguments gather_arguments(Call call, Value first, Value second, Value third) {
  machine.arguments[0] = first;
  machine.arguments[1] = second;
  machine.arguments[2] = third;
  return {machine.arguments, argument_count(call)};
}

Value invoke_gathered(Value* sp, Value procedure, const Site* site, std::size_t count) {
  if (SCM2CPP_UNLIKELY(!is_procedure(procedure))) {
    machine.sp = sp;
    machine.site = site;
    raise_not_callable(procedure);
  }
  const Value* const items = machine.arguments;
  return invoke(sp, procedure, make_call(site, count), count > 0 ? items[0] : Value{},
                count > 1 ? items[1] : Value{}, count > 2 ? items[2] : Value{});
}

Value invoke_with(Value* sp, Value procedure, const Site* site, Arguments arguments) {
  if (SCM2CPP_UNLIKELY(arguments.size() > argument_capacity)) {
    machine.sp = sp;
    machine.site = site;
    reserve_arguments(arguments.size());
  }
  Value* next = machine.arguments;
  for (const Value argument : arguments) *next++ = argument;
  return invoke_gathered(sp, procedure, site, arguments.size());
}

Value rest_arguments(Value* sp, Call call, Value first, Value second, Value third,
                     std::size_t start) {
  machine.sp = sp;
  machine.site = call_site(call);
  const Arguments all = gather_arguments(call, first, second, third);
  return make_list(start, all.size(), [&](std::size_t index) { return all[index]; });
}

Value arguments_as_values(Value* sp, Call call, Value first, Value second, Value third) {
  machine.sp = sp;
  machine.site = call_site(call);
  return make_values(gather_arguments(call, first, second, third));
}

Value apply_primitive(Value (*primitive)(Arguments), Value list) {
  GrowingArray<Value>& primitive_arguments = runtime().primitive_arguments;
  std::size_t count = 0;
  for (; is_pair(list); list = cdr_of(list)) {
    if (SCM2CPP_UNLIKELY(count == primitive_arguments.size())) {
      reserve_or_raise(primitive_arguments, count + 1);
      primitive_arguments.resize(count + 1);
    }
    primitive_arguments[count++] = car_of(list);
  }
  return primitive({primitive_arguments.begin(), count});
}

}  // namespace scm2cpp
