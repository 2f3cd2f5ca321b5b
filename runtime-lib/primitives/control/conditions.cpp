// The rows of table/control.def for raising, handling and examining conditions.
#include "core/control/conditions.hpp"

#include "core/objects/message.hpp"
#include "core/objects/symbols.hpp"
#include "primitives/control/control_primitive.hpp"
#include "primitives/support/lists.hpp"
#include "primitives/text/strings.hpp"

namespace scm2cpp {
namespace {

Value enter_raise_continuable(Value* sp, Value /*self*/, Call call, Value condition,
                              Value /*second*/, Value /*third*/) {
  return raise_continuably(sp, call_site(call), condition);
}

Value enter_with_handler(Value* sp, Value self, Call call, Value handler, Value thunk,
                         Value /*third*/) {
  expect_procedure_for(self, handler);
  return call_with_handler(sp, call_site(call), handler, expect_procedure_for(self, thunk));
}

constexpr ControlPrimitive<PrimitiveId::raise_continuable, enter_raise_continuable>
    raise_continuable_row;
constexpr ControlPrimitive<PrimitiveId::with_exception_handler, enter_with_handler>
    with_handler_row;

std::string_view name_of_culprit(Value who) {
  if (is_string(who)) return utf8_view(who);
  return is_symbol(who) ? symbol_name(who) : "";
}

Value arguments_from(Arguments arguments, std::size_t start) {
  return list_of({arguments.items + start, arguments.size() - start});
}

Value expect_error(Value value) { return expect(is_error(value), value, "an error object"); }

Value is_error_of_kind(Value value, ErrorKind kind) {
  return make_boolean(is_error(value) && error_kind(value) == kind);
}

}  // namespace

namespace primitives {

extern const StaticProcedure raise_continuable = raise_continuable_row.procedure();
extern const StaticProcedure with_exception_handler = with_handler_row.procedure();

Value raise(Value condition) { raise_condition(condition); }

// (error message irritant ...), or as in R6RS, (error who message irritant ...). The message of the
// error object is a string whatever comes first.
Value error(Arguments arguments) {
  const Value first = arguments[0];
  if (is_string(first)) {
    raise_condition(make_error(ErrorKind::general, first, arguments_from(arguments, 1)));
  }
  const bool names_culprit = is_symbol(first) || first == false_value;
  if (names_culprit && arguments.size() > 1 && is_string(arguments[1])) {
    raise_error_from(ErrorKind::general, name_of_culprit(first), utf8_view(arguments[1]),
                     arguments_from(arguments, 2));
  }
  raise_error_from(ErrorKind::general, {}, name_of_culprit(first),
                   arguments_from(arguments, is_symbol(first) ? 1 : 0));
}

Value type_error(Value who, Value expected, Value value) {
  raise_error_from(ErrorKind::assertion, symbol_name(expect_symbol(who)),
                   join_text({"expected ", utf8_view(expect_string(expected))}),
                   make_pair(value, empty_list));
}

Value violation(Arguments arguments) {
  raise_error_from(ErrorKind::assertion, name_of_culprit(arguments[0]),
                   utf8_view(expect_string(arguments[1])), arguments_from(arguments, 2));
}

Value escape_from(Value handler, Value thunk) {
  escape_from_handler(machine.sp, expect_procedure(handler), expect_procedure(thunk));
}

Value is_error_object(Value value) { return make_boolean(is_error(value)); }
Value error_object_message(Value object) { return error_message(expect_error(object)); }
Value error_object_irritants(Value object) { return error_irritants(expect_error(object)); }
Value is_read_error(Value value) { return is_error_of_kind(value, ErrorKind::read); }
Value is_file_error(Value value) { return is_error_of_kind(value, ErrorKind::file); }
Value is_assertion_violation(Value value) { return is_error_of_kind(value, ErrorKind::assertion); }

}  // namespace primitives
}  // namespace scm2cpp
