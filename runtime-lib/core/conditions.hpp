// Error objects, and raising any value as a condition.
#pragma once

#include "core/errors.hpp"
#include "core/records.hpp"

namespace scm2cpp {

// The message is a string, which starts with "who: " if someone is to blame.
[[nodiscard]] Value make_error(ErrorKind kind, Value message, Value irritant_list);

inline bool is_error(Value value) { return is_record(value, error_object_type); }
inline ErrorKind error_kind(Value error) { return ErrorKind(fixnum_value(fields_of(error)[0])); }
inline Value error_message(Value error) { return fields_of(error)[1]; }
inline Value error_irritants(Value error) { return fields_of(error)[2]; }

// `raise`, from the place that machine.sp and machine.site describe.
[[noreturn]] void raise_condition(Value condition);

// Like raise_error, but blames `who` and not the site's operation. `who` may be empty.
[[noreturn]] SCM2CPP_COLD void raise_error_from(ErrorKind kind, std::string_view who,
                                                std::string_view message, Value irritant_list);

}  // namespace scm2cpp
