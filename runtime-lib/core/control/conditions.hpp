// Error objects, and raising any value as a condition.
#pragma once

#include "core/control/errors.hpp"
#include "core/objects/records.hpp"

namespace scm2cpp {

// The message is a string, which starts with "who: " if the error is in a named procedure.
[[nodiscard]] Value make_error(ErrorKind kind, Value message, Value irritant_list);

inline bool is_error(Value value) { return is_record(value, error_object_type); }
inline ErrorKind error_kind(Value error) { return ErrorKind(fixnum_value(fields_of(error)[0])); }
inline Value error_message(Value error) { return fields_of(error)[1]; }
inline Value error_irritants(Value error) { return fields_of(error)[2]; }

// `raise`, from the place that machine.sp and machine.site describe.
[[noreturn]] void raise_condition(Value condition);

// The same for a condition that ended an inner trampoline, whose backtrace is kept.
[[noreturn]] void raise_again(Value condition);

// These three are calls to Scheme, made in tail position.
Value raise_continuably(Value* sp, const Site* site, Value condition);
Value call_with_handler(Value* sp, const Site* site, Value handler, Value thunk);
// Drops the frames up to and including the call_with_handler that installed this handler, and
// calls the thunk in its place. The caller has already left any extents of dynamic-wind.
[[noreturn]] void escape_from_handler(Value* sp, Value handler, Value thunk);
// Continues such an escape in the outer trampoline, given the value of the Outcome that ended the
// inner one. This is a call to Scheme.
Value continue_escape(Value* sp, Value escape);

// Like raise_error, but the message starts with `who` and not the site's operation. `who` may be
// empty.
[[noreturn]] SCM2CPP_COLD void raise_error_from(ErrorKind kind, std::string_view who,
                                                std::string_view message, Value irritant_list);

[[noreturn]] SCM2CPP_COLD void raise_not_callable(Value value);
[[noreturn]] SCM2CPP_COLD void raise_record_error(Value value, Value key);

}  // namespace scm2cpp
