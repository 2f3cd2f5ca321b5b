// Starting a program that has foreign functions, and loading a library for a C++ host.
#include <utility>

#include "primitives/foreign/boundary.hpp"
#include "startup/program.hpp"

namespace scm2cpp::foreign {
namespace {

void prepare_for_foreign_code() {
  runtime().foreign_failures->noted = {};
  standard_output().share_with_stdio();
}

}  // namespace

CallIn::CallIn(Library& library) {
  take_turn(true);
  if (SCM2CPP_LIKELY(library.unit == nullptr && library.failure == nullptr)) return;
  try {
    load(library);
  } catch (...) {
    end_turn();
    throw;
  }
}

// A top level that failed is not run again, and every call gets its error.
void CallIn::load(Library& library) {
  if (library.failure != nullptr) std::rethrow_exception(*library.failure);
  prepare_for_foreign_code();
  // Another library may be loaded later, and look at a bytevector that this one has made.
  pin_bytevectors();
  const Outcome outcome = run_unit(*std::exchange(library.unit, nullptr), Purpose::foreign_call);
  try {
    if (!outcome.returned()) throw_outcome(outcome);
  } catch (const Error&) {
    library.failure = new std::exception_ptr(std::current_exception());
    throw;
  }
}

int run_main(const Unit& unit, int argc, char** argv) {
  const RuntimeLock lock;
  calls().is_program = true;
  prepare_for_foreign_code();
  return scm2cpp::run_program(unit, argc, argv);
}

}  // namespace scm2cpp::foreign
