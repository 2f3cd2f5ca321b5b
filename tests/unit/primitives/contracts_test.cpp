// Calls every primitive in the table with a spread of values. None may crash, and each must keep
// the promises of its row, because the optimiser relies on them.
#include <doctest/doctest.h>
#include <unistd.h>

#include <cstdlib>
#include <deque>
#include <filesystem>
#include <random>
#include <set>
#include <string>
#include <utility>

#include "core/control/trampoline.hpp"
#include "primitives/printer/printer.hpp"
#include "primitives/sample_values.hpp"
#include "primitives/table/table.hpp"
#include "primitives/trait_checks.hpp"

namespace scm2cpp {
namespace {

template <std::size_t>
using ValueAt = Value;

template <std::size_t... Index>
auto fixed_function(std::index_sequence<Index...>) -> Value (*)(ValueAt<Index>...);

template <std::size_t Count>
using FixedFunction =
    std::remove_pointer_t<decltype(fixed_function(std::make_index_sequence<Count>{}))>;

}  // namespace

namespace primitives {
#define PRIMITIVE(name, function, least, most, ...) FixedFunction<most> function;
#define VARIADIC(name, function, least, ...) Value function(Arguments);
#define CONTROL(name, object, ...)
#include "primitives/table/all.def"
#undef PRIMITIVE
#undef VARIADIC
}  // namespace primitives

namespace {

template <std::size_t Count>
Value call_fixed(FixedFunction<Count>* function, Arguments arguments) {
  return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
    return function((Index < arguments.size() ? arguments[Index] : absent)...);
  }
  (std::make_index_sequence<Count>{});
}

struct Callable {
  PrimitiveId id;
  Value (*call)(Arguments);
};

constexpr Callable callables[] = {
#define PRIMITIVE(name, function, least, most, ...) \
  {PrimitiveId::function,                           \
   [](Arguments arguments) { return call_fixed<most>(primitives::function, arguments); }},
#define VARIADIC(name, function, ...) {PrimitiveId::function, primitives::function},
#include "primitives/table/all.def"
#undef PRIMITIVE
#undef VARIADIC
#undef CONTROL
};

// A call that these accept would end or disturb the test's own process, so they get only those
// that their signatures say they refuse.
const std::set disruptive{PrimitiveId::emergency_exit, PrimitiveId::set_exit_status,
                          PrimitiveId::set_file_mode_mask, PrimitiveId::set_file_mode,
                          PrimitiveId::set_current_directory};

// These trust the standard library, their only caller, to pass a real extent or record type.
const std::set trusting{PrimitiveId::enter_extent,    PrimitiveId::leave_extent,
                        PrimitiveId::make_record_key, PrimitiveId::make_record,
                        PrimitiveId::record_type,     PrimitiveId::record_ref,
                        PrimitiveId::record_set,      PrimitiveId::record_field_index};

class ContractCheck {
 public:
  explicit ContractCheck(const Callable& callable)
      : callable_(callable), row_(primitive_row(callable.id)) {}

  // The first broken promise, or nothing.
  std::string run() {
    const bool is_variadic = row_.convention == Convention::variadic;
    const std::size_t most =
        is_variadic ? std::max<std::size_t>(row_.min_arguments, 3) : row_.max_arguments;
    for (std::size_t count = row_.min_arguments; count <= most; ++count) sweep(count);
    return fault_;
  }

 private:
  using Makers = std::vector<samples::Maker>;

  [[nodiscard]] TypeUnion type_at(std::size_t position) const {
    return row_.signature.parameter(position);
  }

  static const Makers& makers_of(TypeUnion type) {
    static std::deque<std::pair<TypeUnion, Makers>> by_type;
    for (const auto& [known, makers] : by_type) {
      if (known == type) return makers;
    }
    Makers& makers = by_type.emplace_back(type, Makers{}).second;
    for (const samples::Maker make : samples::makers) {
      if (samples::has_type(run_in_runtime(make).value, type)) makers.push_back(make);
    }
    return makers;
  }

  // Puts every sample in every position, among others that have the right types. With two
  // arguments, that is each of those in turn; with more, a few chosen at random.
  void sweep(std::size_t count) {
    if (count == 0) try_call({});
    Makers chosen(count);
    for (std::size_t position = 0; position < count; ++position) {
      const std::size_t rounds =
          count == 2 ? makers_of(type_at(1 - position)).size() : 2 * count - 1;
      for (std::size_t round = 0; round < rounds; ++round) {
        for (const samples::Maker make : samples::makers) {
          for (std::size_t i = 0; i < count; ++i) {
            const Makers& suitable = makers_of(type_at(i));
            chosen[i] =
                i == position ? make : suitable[(count == 2 ? round : random_()) % suitable.size()];
          }
          if (fault_.empty()) try_call(chosen);
        }
      }
    }
  }

  static std::string text_of(const std::vector<Value>& values) {
    std::string text;
    for (const Value value : values) (text += ' ') += print_to_text(value, Notation::write, 60);
    return text;
  }

  // Empty if the call, which returned, kept its promises.
  std::string judge_return(Value result, bool well_typed, bool allocated, bool changed) const {
    if (!well_typed) return "accepted";
    if (!samples::has_type(result, row_.signature.result))
      return "returned" + text_of({result}) + " for";
    if (allocated && row_.effect == Effect::reads) return "allocated for";
    return changed && row_.effect != Effect::writes ? "changed" : "";
  }

  void try_call(const Makers& makers) {
    // The report lets this one call go on for ever.
    if (row_.id == PrimitiveId::write_simple && makers[0] == samples::circular_list) return;
    // These outlive the body, which is not unwound if it raises.
    std::vector<Value> arguments;
    std::string before;
    std::string verdict;
    bool was_called = false;
    const Outcome outcome = run_in_runtime([&] {
      bool well_typed = true;
      for (const samples::Maker make : makers) {
        arguments.push_back(make());
        well_typed &= samples::has_type(arguments.back(), type_at(arguments.size() - 1));
      }
      if (well_typed && disruptive.contains(row_.id)) return void_value;
      before = text_of(arguments);
      machine.current_ports[0] = samples::input_port(Content::text);
      machine.current_ports[1] = make_memory_output_port(Content::text);
      const Value* const heap_before = machine.heap_next;
      was_called = true;
      const Value result = callable_.call({arguments.data(), arguments.size()});
      const bool allocated = machine.heap_next != heap_before;
      verdict = judge_return(result, well_typed, allocated, text_of(arguments) != before);
      if (verdict.empty() && !samples::keeps_traits(row_, callable_.call, arguments, result)) {
        verdict = "broke a trait's promise for";
      }
      return void_value;
    });
    machine.current_ports[0] = machine.current_ports[1] = Value{};
    if (!outcome.returned() && (!was_called || row_.effect == Effect::total))
      verdict = "raised for";
    if (!verdict.empty()) fault_ = verdict + before;
  }

  const Callable& callable_;
  const Primitive& row_;
  std::minstd_rand random_;
  std::string fault_;
};

// Makes an empty folder the working one, and the only place to look for programs.
class EmptyFolder {
 public:
  EmptyFolder() {
    REQUIRE(mkdtemp(path_.data()) != nullptr);
    std::filesystem::current_path(path_);
    setenv("PATH", path_.c_str(), 1);
  }
  ~EmptyFolder() {
    std::filesystem::current_path(old_folder_);
    setenv("PATH", old_search_path_.c_str(), 1);
    std::filesystem::remove_all(path_);
  }

 private:
  std::string path_ = std::filesystem::temp_directory_path() / "scm2cpp-contracts-XXXXXX";
  std::filesystem::path old_folder_ = std::filesystem::current_path();
  std::string old_search_path_ = std::getenv("PATH") != nullptr ? std::getenv("PATH") : "";
};

TEST_CASE("every primitive keeps the promises of its row") {
  const EmptyFolder folder;
  for (const Callable& callable : callables) {
    if (trusting.contains(callable.id)) continue;
    const std::string name(primitive_row(callable.id).name);
    CAPTURE(name);
    CHECK(ContractCheck(callable).run() == "");
  }
}

}  // namespace
}  // namespace scm2cpp
