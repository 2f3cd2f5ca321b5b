#include "primitives/printer/conditions.hpp"

#include <utility>

#include "core/control/conditions.hpp"
#include "primitives/printer/printer.hpp"

namespace scm2cpp {
namespace {

constexpr std::size_t longest_message = 2000;
constexpr std::size_t longest_value = 200;
constexpr std::size_t most_irritants = 12;

// What to print between the message and the first irritant. A program words its own messages to be
// followed by a space, while the runtime's need ": " or ", got ".
std::string_view link_to_irritants(Value error, std::string_view message) {
  if (message.empty() || message.ends_with(' ')) return "";
  if (error_kind(error) == ErrorKind::general || message.ends_with(':')) return " ";
  const bool is_expectation =
      message.starts_with("expected ") || message.find(": expected ") != message.npos;
  return is_expectation && message.find(", got") == message.npos ? ", got " : ": ";
}

}  // namespace

void print_condition(OutputPort& port, Value condition) {
  if (!is_error(condition)) {
    port.put("uncaught exception: ");
    port.put(print_to_text(condition, Notation::write, longest_value));
    return;
  }
  const std::string_view message =
      print_to_text(error_message(condition), Notation::display, longest_message);
  std::string_view separator = link_to_irritants(condition, message);
  port.put(message);
  Value rest = error_irritants(condition);
  for (std::size_t count = 0; is_pair(rest) && count < most_irritants; ++count) {
    port.put(std::exchange(separator, " "));
    port.put(print_to_text(car_of(rest), Notation::write, longest_value));
    rest = cdr_of(rest);
  }
  if (is_pair(rest)) port.put(" ...");
}

}  // namespace scm2cpp
