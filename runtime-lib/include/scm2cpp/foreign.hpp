// Calls between Scheme and C++, as the code that (scm2cpp foreign) generates makes them.
//
// Neither language's way of leaving a call passes through the other's frames. An exception is
// caught at the boundary and raised in Scheme once the C++ objects are gone. A raise or an escape
// ends its own trampoline, and is thrown from there.
#pragma once

#include <functional>
#include <tuple>

#include "scm2cpp/failures.hpp"
#include "scm2cpp/foreign_types.hpp"
#include "scm2cpp/unit.hpp"

// g++ would quietly pass a string to `printf` as an object, where clang++ refuses.
#ifdef __clang__
#define SCM2CPP_FORBID_OBJECTS_IN_ELLIPSIS _Pragma("GCC diagnostic push")
#else
#define SCM2CPP_FORBID_OBJECTS_IN_ELLIPSIS \
  _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic error \"-Wconditionally-supported\"")
#endif

namespace scm2cpp::foreign {

// ---- The parts that are out of line. ----

// In a `catch`: keeps what the exception means for Scheme, for one of the next two.
SCM2CPP_COLD void note_exception();
[[noreturn]] SCM2CPP_COLD void raise_noted();
// For a control primitive, which returns the result. It can also continue an escape.
SCM2CPP_COLD Value propagate_noted(Value* sp, Call call);

// Each call out has a new one. A callback remembers that of the call that it was passed to.
enum class CallNumber : std::uint64_t { none };
[[nodiscard]] CallNumber next_call_number();

// The last slots of the frame of a call out.
enum CallOutSlot { called_procedure, callers_winders, callers_handlers, call_out_slots };

// While it lives, running out of memory throws, so that C++ objects are destroyed.
struct ThrowsIfHeapIsFull {
  ThrowsIfHeapIsFull();
  ThrowsIfHeapIsFull(const ThrowsIfHeapIsFull&) = delete;
  ThrowsIfHeapIsFull& operator=(const ThrowsIfHeapIsFull&) = delete;
  ~ThrowsIfHeapIsFull();
};

// Releases the runtime's lock while it lives, so that the C++ function that Scheme is calling can
// call back, from any thread.
class CallOut {
 public:
  // `top` is that of the last complete frame.
  explicit CallOut(Value* top);
  CallOut(const CallOut&) = delete;
  CallOut& operator=(const CallOut&) = delete;
  ~CallOut();

 private:
  friend class CallIn;

  Value* top_;
  Value* base_;
  CallOut* outer_;
  CallOut* outer_on_thread_;
  CallNumber number_;
};

// What a host's first call loads.
struct Library {
  const Unit* unit;  // Null once its top level has started, or if it is the program.
  std::exception_ptr* failure = nullptr;
};

// Holds the runtime's lock while it lives. Every member throws Error where it cannot do its job.
class CallIn {
 public:
  // For a procedure that was passed to C++.
  explicit CallIn(CallNumber passed_to);
  // For an exported one. Waits until no other thread is in the middle of a call.
  explicit CallIn(Library& library);
  CallIn(const CallIn&) = delete;
  CallIn& operator=(const CallIn&) = delete;
  ~CallIn();

  [[nodiscard]] Value run(const Routine& routine);
  // In a `catch`: throws an Error for a result that did not fit.
  [[noreturn]] SCM2CPP_COLD void reject_result(Value procedure);

 private:
  void take_turn(bool is_export);
  void load(Library& library);
  void end_turn();
  [[nodiscard]] const CallOut* find_sponsor() const;
  [[nodiscard]] Value run_among_other_threads(const Routine& routine);

  CallNumber passed_to_ = CallNumber::none;
};

// Makes `slot` a root that holds the procedure.
Value publish(Value& slot, Value procedure);
[[noreturn]] SCM2CPP_COLD void reject_unpublished(const char* name);

// No bytevector made after this ever moves. The result is only there to initialise a variable.
bool pin_bytevectors();

// The whole of `main`, for a program that has foreign functions.
int run_main(const Unit& unit, int argc, char** argv);

// ---- From Scheme to C++. ----

template <class Converter>
using Parameter = decltype(Converter::parameter(Value{}));

template <class Result, class Callable>
SCM2CPP_INLINE auto converted_result(Callable&& callable) {
  if constexpr (std::is_same_v<Result, Void>) {
    static_cast<void>(callable());
    return void_value;
  } else if constexpr (std::is_arithmetic_v<decltype(callable())>) {
    return Result::to_scheme(callable());
  } else {
    auto&& result = callable();
    const ThrowsIfHeapIsFull meanwhile;
    return Result::to_scheme(std::forward<decltype(result)>(result));
  }
}

// For `&T::member`, whose first argument may have been #f.
template <class Member, class Receiver, class... Rest>
decltype(auto) invoke_member(Member member, Receiver& receiver, Rest&... rest) {
  if constexpr (std::is_member_pointer_v<Member> && std::is_pointer_v<Receiver>) {
    if (receiver == nullptr) reject(false_value, "a pointer that is not null");
  }
  return std::invoke(member, receiver, rest...);
}
template <class Function>
decltype(auto) invoke_member(Function function) {
  return function();
}

// Calls C++ as a primitive would: the function cannot reach Scheme, so nothing moves and no frame
// is needed.
template <class Result, class... Parameters, class Callable, class... Values>
SCM2CPP_INLINE auto call_leaf(Callable&& callable, Values... values) {
  try {
    std::tuple<decltype(Parameters::parameter(values))...> arguments{
        Parameters::parameter(values)...};
    return converted_result<Result>(
        [&]() -> decltype(auto) { return std::apply(callable, arguments); });
  } catch (...) {
    note_exception();
  }
  raise_noted();
}

template <class... Parameters, std::size_t... Index>
std::tuple<Parameter<Parameters>...> parameters_from([[maybe_unused]] const Value* slots,
                                                     std::index_sequence<Index...> /*indices*/) {
  return {Parameters::parameter(slots[Index])...};
}

// Calls C++ that may call back, as the entry of a procedure. A frame keeps the procedure and its
// arguments alive meanwhile.
template <class Result, class... Parameters, class Callable>
Value call_reentrant(Callable&& callable, Value* sp, Value self, Call call, Value first,
                     Value second, Value third) {
  constexpr std::size_t count = sizeof...(Parameters);
  static constexpr FrameInfo frame{nullptr, nullptr, count + call_out_slots};
  if (SCM2CPP_UNLIKELY(!has_arguments(call, count))) fail_arity(sp, self, call);
  const Value in_registers[] = {first, second, third};
  for (std::size_t index = 0; index != count; ++index) {
    sp[index] = index < register_arguments ? in_registers[index] : machine.arguments[index];
  }
  sp[count + called_procedure] = self;
  sp[count + callers_winders] = machine.winders;
  sp[count + callers_handlers] = machine.handlers;
  sp[frame.size] = frame_word(frame);
  Value* const top = machine.sp = sp + frame.size + 1;
  machine.site = call_site(call);
  try {
    auto arguments = parameters_from<Parameters...>(sp, std::index_sequence_for<Parameters...>{});
    return converted_result<Result>([&]() -> decltype(auto) {
      const CallOut out(top);
      return std::apply(callable, arguments);
    });
  } catch (...) {
    note_exception();
  }
  return propagate_noted(sp, call);
}

// ---- From C++ to Scheme. ----

// The arguments are converted inside the trampoline, where running out of memory can be raised.
template <std::size_t count, class Fill>
struct FirstCall : Routine {
  FirstCall(Value callee, Fill& filler) : Routine{start}, procedure(callee), fill(filler) {}

  static Value start(const Routine& routine, Value* sp) {
    const auto& self = static_cast<const FirstCall&>(routine);
    Value arguments[count + register_arguments]{};
    if (!self.try_to_fill(arguments)) raise_noted();
    for (std::size_t index = register_arguments; index < count; ++index) {
      machine.arguments[index] = arguments[index];
    }
    return scm2cpp::invoke(sp, self.procedure, make_call(nullptr, count), arguments[0],
                           arguments[1], arguments[2]);
  }

  bool try_to_fill(Value* arguments) const {
    try {
      fill(arguments);
      return true;
    } catch (...) {
      note_exception();
      return false;
    }
  }

  Value procedure;
  Fill& fill;
};

// `procedure` is a function that returns the procedure, since that may move during the call.
template <class Result, class... Parameters, class Locate, class... Inputs>
typename Result::Type call_scheme(CallIn& in, Locate procedure, Inputs&&... inputs) {
  auto fill = [&]([[maybe_unused]] Value* next) {
    ((*next++ = Parameters::to_scheme(std::forward<Inputs>(inputs))), ...);
  };
  const Value result = in.run(FirstCall<sizeof...(Parameters), decltype(fill)>(procedure(), fill));
  try {
    return Result::from_scheme(result);
  } catch (...) {
    in.reject_result(procedure());
  }
}

template <class Result, class... Parameters, class... Inputs>
typename Result::Type call_export(Library& library, const Value& slot, const char* name,
                                  Inputs&&... inputs) {
  CallIn in(library);
  if (SCM2CPP_UNLIKELY(!is_procedure(slot))) reject_unpublished(name);
  return call_scheme<Result, Parameters...>(
      in, [&] { return slot; }, std::forward<Inputs>(inputs)...);
}

// ---- Procedures as values. ----

template <class Result, class... Parameters>
struct Procedure : Copied<Procedure<Result, Parameters...>,
                          std::function<typename Result::Type(typename Parameters::Input...)>> {
  static std::function<typename Result::Type(typename Parameters::Input...)> from_scheme(
      Value value) {
    if (!is_procedure(value)) reject(value, "a procedure");
    return [held = Handles::hold(value),
            passed_to = next_call_number()](typename Parameters::Input... inputs) {
      // The call may destroy this very function object.
      const Object procedure = held;  // NOLINT(performance-unnecessary-copy-initialization)
      CallIn in(passed_to);
      return call_scheme<Result, Parameters...>(
          in, [&] { return Handles::value_of(procedure); },
          std::forward<typename Parameters::Input>(inputs)...);
    };
  }

  template <class Callable>
  static Value to_scheme(Callable callable) {
    static constexpr Pointee pointee{&TypeIdentity<Callable>::tag, false, "C++ function"};
    static constexpr Origin origin{"C++ function", nullptr, 0};
    static constexpr ProcedureInfo info{
        [](Value* sp, Value self, Call call, Value first, Value second, Value third) {
          auto& target = *static_cast<Callable*>(address_in(free_values(self)[0], pointee));
          return call_reentrant<Result, Parameters...>(target, sp, self, call, first, second,
                                                       third);
        },
        &origin, exactly(sizeof...(Parameters))};

    if (is_empty(callable)) return false_value;
    const auto owner = std::make_shared<Callable>(std::move(callable));
    const Value target = make_pointer(owner.get(), pointee, owner);
    Value* const words = allocate(3);
    words[0] = make_header(Kind::procedure, 2);
    words[1] = Value(reinterpret_cast<Word>(&info));
    words[2] = target;
    return tag_pointer(words, Tag::procedure);
  }

 private:
  template <class Callable>
  static bool is_empty(const Callable& /*callable*/) {
    return false;
  }
  template <class Signature>
  static bool is_empty(const std::function<Signature>& function) {
    return !function;
  }
  template <class Signature>
  static bool is_empty(Signature* function) {
    return function == nullptr;
  }
};

}  // namespace scm2cpp::foreign
