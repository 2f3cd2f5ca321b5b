// The failed checks of generated code. None returns, so none needs a frame: each makes an error
// object that satisfies assertion-violation? and raises it. The site names the operation that
// failed.
#pragma once

#include "scm2cpp/calls.hpp"

namespace scm2cpp {

// `expected` reads like "a pair".
[[noreturn]] SCM2CPP_COLD void fail_type(Value* sp, const Site& site, Value value,
                                         const char* expected);
[[noreturn]] SCM2CPP_COLD void fail_record(Value* sp, const Site& site, Value value, Value key);
// The index is out of the container's range, or no exact integer at all.
[[noreturn]] SCM2CPP_COLD void fail_index(Value* sp, const Site& site, Value container,
                                          Value index);
[[noreturn]] SCM2CPP_COLD void fail_call(Value* sp, const Site& site, Value not_a_procedure);
[[noreturn]] SCM2CPP_COLD void fail_arity(Value* sp, Value procedure, Call call);
// `received` is a single value, or an object of Kind::values.
[[noreturn]] SCM2CPP_COLD void fail_values(Value* sp, const Site& site, Value received,
                                           std::size_t required, bool takes_more);
// The site's operation is the name of the variable.
[[noreturn]] SCM2CPP_COLD void fail_unassigned(Value* sp, const Site& site);
[[noreturn]] SCM2CPP_COLD void fail_unbound(Value* sp, const Site& site);

}  // namespace scm2cpp
