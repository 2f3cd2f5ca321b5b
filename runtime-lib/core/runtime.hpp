// All the mutable state of the runtime.
//
// The running Runtime is reached in one way: through `machine`, which holds its registers and a
// pointer to the rest. Making that one variable thread-local would give each thread its own.
//
// Nothing else is mutable, but for:
//  - `machine`, and the Runtime that it starts with. Generated code needs the first at a fixed
//    address, and the second lets C++ intern symbols and print numbers with no set-up.
//  - What belongs to a thread: platform/thread_state.hpp, and the object in large_stack.cpp whose
//    destructor runs when a thread ends.
// tests/globals fails if the runtime or transpiler/hosted gains any other variable.
#pragma once

#include <pthread.h>

#include <span>

#include "core/heap_state.hpp"
#include "core/on_demand.hpp"
#include "core/scheme_stack.hpp"
#include "core/settings.hpp"
#include "scm2cpp/machine.hpp"

namespace scm2cpp {

// The types of the parts that the higher layers define, each in the file that uses it.
class Backtrace;
struct RecordShape;
struct Ports;
class Printer;
struct EqualityScratch;
struct NumberText;
struct ScratchInteger;
struct SavedNumber;
struct HashingScratch;
struct NumeralScratch;
struct SystemScratch;
struct LiteralScratch;
class SyntaxHook;
namespace foreign {
class CallOut;
struct Failures;
}  // namespace foreign
namespace hosted {
class FrontEnd;
struct CompiledParts;
struct EvalState;
struct ReadState;
struct SiteTables;
struct PrimitiveProcedures;
struct ReplState;
struct TransformerClock;
}  // namespace hosted

// Who may run Scheme, in a program that has foreign code or a host. Only the thread that holds the
// lock may touch the rest. See primitives/foreign/threads.cpp.
struct ForeignCalls {
  pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  pthread_cond_t call_has_ended = PTHREAD_COND_INITIALIZER;
  std::size_t waiting_threads = 0;
  foreign::CallOut* innermost_call_out = nullptr;  // Of any thread.
  std::uint64_t last_number = 0;
  bool is_program = false;  // `main` is the Scheme program's, and not a host's.
};

// A new one is a constant, so it costs a program nothing to start. Its stack and heap are mapped by
// start_runtime(). It is never torn down, since a host's static destructors may still call Scheme.
struct Runtime {
  constexpr Runtime() = default;
  Runtime(const Runtime&) = delete;
  Runtime& operator=(const Runtime&) = delete;

  // ---- The core. ----

  SchemeStack stack;
  Heap heap;
  Settings settings;
  PlaceSearch region_places;
  Machine saved_registers;  // What `machine` held when this Runtime last stopped running.
  GrowingArray<Value> call_arguments;       // What machine.arguments points into.
  GrowingArray<Value> primitive_arguments;  // What apply_primitive() passes.
  GrowingArray<RecordShape> record_shapes;
  OnDemand<Backtrace> backtrace;  // That of the last condition that no handler took.

  // ---- The program. ----

  std::span<const char* const> command_line;
  int final_status = 0;  // The exit status if the top level simply ends.
  // Called before a fatal error ends the process, so that buffered output is not lost. May be null.
  bool (*flush_before_fatal_error)() = nullptr;
  OnDemand<LiteralScratch> literal_scratch;

  // ---- The primitives. ----

  OnDemand<Ports> ports;
  OnDemand<Printer> printer;
  OnDemand<EqualityScratch> equality_scratch;
  OnDemand<NumberText> number_text;
  OnDemand<ScratchInteger> scratch_integer;
  OnDemand<SavedNumber> saved_number;
  OnDemand<HashingScratch> hashing_scratch;
  Value* gmp_stack = nullptr;  // Null until GMP is given a large number.
  OnDemand<NumeralScratch> numeral_scratch;
  OnDemand<SystemScratch> system_scratch;
  // Writes a bignum of several limbs and returns the end of its text. Whatever makes such a bignum
  // sets this, so that a program that prints numbers but makes none of these does not link GMP.
  char* (*write_long_digits)(char* out, Value bignum, int radix) = nullptr;
  SyntaxHook* syntax_hook = nullptr;  // Set while a macro's transformer runs.

  // ---- The foreign interface. ----

  ForeignCalls foreign_calls;
  OnDemand<foreign::Failures> foreign_failures;

  // ---- `read`, `eval` and the REPL. ----

  hosted::FrontEnd* front_end = nullptr;
  OnDemand<hosted::CompiledParts> compiled_parts;
  OnDemand<hosted::EvalState> eval;
  OnDemand<hosted::ReadState> read;
  OnDemand<hosted::SiteTables> sites;
  OnDemand<hosted::PrimitiveProcedures> primitive_procedures;
  OnDemand<hosted::ReplState> repl;
  OnDemand<hosted::TransformerClock> transformer_clock;
};

SCM2CPP_INLINE Runtime& runtime() { return *machine.runtime; }
SCM2CPP_INLINE Heap& heap() { return runtime().heap; }
SCM2CPP_INLINE SchemeStack& stack() { return runtime().stack; }

// Makes `next` the running Runtime, and returns the one that was. No other thread may be using
// either. A Value means nothing outside its own Runtime, and a transpiled unit, whose globals are
// C++ variables, can be loaded into only one.
Runtime& switch_runtime(Runtime& next);

}  // namespace scm2cpp
