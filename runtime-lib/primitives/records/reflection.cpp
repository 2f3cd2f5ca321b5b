// The rows of table/reflection.def.
#include <algorithm>

#include "core/control/errors.hpp"
#include "core/objects/records.hpp"
#include "scm2cpp/calls.hpp"

namespace scm2cpp::primitives {

Value procedure_accepts(Value procedure, Value count) {
  expect_procedure(procedure);
  expect(is_fixnum(count) && fixnum_value(count) >= 0, count, "a number of arguments");
  const Word wanted = exactly(static_cast<std::size_t>(fixnum_value(count)));
  return make_boolean((procedure_info(procedure).arities & wanted) != 0);
}

Value record_field_index(Value key, Value field) {
  expect(is_fixnum(key), key, "a record type's key");
  if (is_fixnum(field)) {
    const std::size_t fields = header_length(key) & max_record_fields;
    return Word(fixnum_value(field)) < fields ? field : false_value;
  }
  const std::span<const Value> names = record_field_names(key);
  const auto found = std::find(names.begin(), names.end(), field);
  return found == names.end() ? false_value : make_fixnum(found - names.begin());
}

}  // namespace scm2cpp::primitives
