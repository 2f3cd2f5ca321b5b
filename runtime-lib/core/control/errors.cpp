// The wording of the errors that primitives and generated code raise.
#include "core/control/errors.hpp"

#include <bit>

#include "core/control/backtrace.hpp"
#include "core/control/conditions.hpp"
#include "core/control/multiple_values.hpp"
#include "core/objects/message.hpp"
#include "core/objects/strings.hpp"
#include "core/objects/symbols.hpp"

namespace scm2cpp {
namespace {

std::string_view text_or_empty(const char* text) { return text == nullptr ? "" : text; }

Value irritant_list_of(Arguments irritants) {
  Value list = empty_list;
  for (std::size_t index = irritants.size(); index > 0; --index) {
    list = make_pair(irritants[index - 1], list);
  }
  return list;
}

std::string_view plural_for(std::size_t count) { return count == 1 ? "" : "s"; }

// Such as "1 argument", "2 to 4 arguments" or "0, 2 or at least 4 arguments".
std::string_view describe_arities(Word arities) {
  if (arities == 0) return "no call at all";
  const bool is_just_one = arities == exactly(1) || arities == at_least(1);
  std::string_view text;
  while (arities != 0) {
    const std::size_t least = std::countr_zero(arities);
    const std::size_t run = std::countr_one(arities >> least);
    const bool is_open = least + run == 64;
    const std::size_t taken = is_open || run > 2 ? run : 1;
    arities = is_open ? 0 : arities & at_least(least + taken);
    const std::string_view separator = text.empty() ? "" : arities == 0 ? " or " : ", ";
    text = join_text({text, separator, is_open ? "at least " : "", Decimal(least)});
    if (!is_open && taken > 1) text = join_text({text, " to ", Decimal(least + taken - 1)});
  }
  return join_text({text, is_just_one ? " argument" : " arguments"});
}

std::string_view describe_procedure(const Origin* origin) {
  if (origin != nullptr && !text_or_empty(origin->name).empty()) return origin->name;
  if (origin == nullptr || origin->file == nullptr) return "an anonymous procedure";
  return join_text({"the procedure at ", origin->file, ":", Decimal(origin->line)});
}

[[noreturn]] void raise_about_variable(const Site& site, std::string_view problem) {
  raise_error_from(ErrorKind::assertion, {}, problem,
                   make_pair(intern(text_or_empty(site.operation)), empty_list));
}

}  // namespace

void raise_error_from(ErrorKind kind, std::string_view who, std::string_view message,
                      Value irritant_list) {
  if (!who.empty()) message = join_text({who, ": ", message});
  raise_condition(make_error(kind, string_from_utf8(message), irritant_list));
}

void raise_error(ErrorKind kind, std::string_view message, std::initializer_list<Value> irritants) {
  raise_error_from(kind, text_or_empty(find_culprit(machine.sp, machine.site)), message,
                   irritant_list_of({irritants.begin(), irritants.size()}));
}

void raise_heap_exhausted(const char* message) { raise_error(ErrorKind::resource, message); }

void raise_type_error(Value value, const char* expected) {
  raise_error(ErrorKind::assertion, join_text({"expected ", expected}), {value});
}

void raise_index_error(Value container, Value index) {
  if (!is_fixnum(index) && !has_kind(index, Kind::bignum)) {
    raise_type_error(index, "an exact integer as the index");
  }
  const bool has_length =
      is_vector(container) || is_string(container) || has_kind(container, Kind::bytevector);
  if (!has_length) raise_error(ErrorKind::assertion, "index out of range", {index, container});
  const std::size_t length = is_vector(container) ? vector_size(container) : length_of(container);
  raise_error(ErrorKind::assertion, join_text({"index out of range for length ", Decimal(length)}),
              {index, container});
}

void raise_not_callable(Value value) {
  raise_error(ErrorKind::assertion, "attempt to call something that is not a procedure", {value});
}

void raise_record_error(Value value, Value key) {
  raise_error(ErrorKind::assertion,
              join_text({"expected a record of type ", symbol_name(record_type_name(key))}),
              {value});
}

void fail_type(Value* sp, const Site& site, Value value, const char* expected) {
  at(sp, site);
  raise_type_error(value, expected);
}

void fail_record(Value* sp, const Site& site, Value value, Value key) {
  at(sp, site);
  raise_record_error(value, key);
}

void fail_index(Value* sp, const Site& site, Value container, Value index) {
  at(sp, site);
  raise_index_error(container, index);
}

void fail_call(Value* sp, const Site& site, Value not_a_procedure) {
  at(sp, site);
  raise_not_callable(not_a_procedure);
}

void fail_arity(Value* sp, Value procedure, Call call) {
  machine.sp = sp;
  machine.site = call_site(call);
  const ProcedureInfo& info = procedure_info(procedure);
  raise_error_from(ErrorKind::assertion, describe_procedure(info.origin),
                   join_text({"expected ", describe_arities(info.arities), ", got ",
                              Decimal(argument_count(call))}),
                   empty_list);
}

void fail_values(Value* sp, const Site& site, Value received, std::size_t required,
                 bool takes_more) {
  at(sp, site);
  raise_error(ErrorKind::assertion,
              join_text({"expected ", takes_more ? "at least " : "", Decimal(required), " value",
                         plural_for(required), ", got ", Decimal(values_of(received).size())}));
}

void fail_unassigned(Value* sp, const Site& site) {
  at(sp, site);
  raise_about_variable(site, "variable used before it is initialised");
}

void fail_unbound(Value* sp, const Site& site) {
  at(sp, site);
  raise_about_variable(site, "unbound variable");
}

}  // namespace scm2cpp
