#include "core/settings.hpp"

#include <algorithm>
#include <cstdlib>

#include "core/fatal.hpp"
#include "core/runtime.hpp"
#include "platform/memory_limits.hpp"

namespace scm2cpp {
namespace {

constexpr std::size_t default_max_stack = 1024 * megabyte;

// Far above any real memory, and far enough below SIZE_MAX that sums of sizes cannot wrap.
constexpr std::size_t largest_size = std::size_t{1} << 56;

std::optional<unsigned> shift_for_unit(std::string_view unit) {
  if (unit.ends_with('B') || unit.ends_with('b')) unit.remove_suffix(1);
  if (unit.empty()) return 0;
  const std::size_t place = std::string_view("KkMmGgTt").find(unit.front());
  if (unit.size() > 1 || place == std::string_view::npos) return std::nullopt;
  return 10 * (place / 2 + 1);
}

void read_size(const char* variable, std::size_t& setting) {
  const char* const text = std::getenv(variable);
  if (text == nullptr || *text == '\0') return;
  const std::optional<std::size_t> size = parse_size(text);
  if (!size) fatal_error({variable, " must be a size such as 512M or 2G, not \"", text, "\""});
  setting = *size;
}

// The kernel grants more memory than it has, and kills a process that uses it all. So a program has
// to stop itself before that.
std::size_t system_memory() {
  Settings& settings = runtime().settings;
  if (settings.system_memory == 0) settings.system_memory = available_memory();
  return settings.system_memory;
}

}  // namespace

std::optional<std::size_t> parse_size(std::string_view text) {
  std::size_t number = 0;
  for (; !text.empty() && text.front() >= '0' && text.front() <= '9'; text.remove_prefix(1)) {
    number = std::min(number * 10 + (text.front() - '0'), largest_size);
  }
  const std::optional<unsigned> shift = shift_for_unit(text);
  if (number == 0 || !shift) return std::nullopt;
  return std::min(number, largest_size >> *shift) << *shift;
}

void read_settings() {
  Settings& settings = runtime().settings;
  read_size("SCM2CPP_MAX_STACK", settings.max_stack);
  read_size("SCM2CPP_MAX_HEAP", settings.max_heap);
  const char* const stress = std::getenv("SCM2CPP_GC_STRESS");
  settings.stress = stress != nullptr && *stress != '\0' && std::string_view(stress) != "0";
}

std::size_t heap_ceiling() {
  if (runtime().settings.max_heap != 0) return runtime().settings.max_heap;
  return system_memory() / 8 * 7 - std::min(stack().region.size(), system_memory() / 8 * 5);
}

std::size_t stack_ceiling() {
  if (runtime().settings.max_stack != 0) return runtime().settings.max_stack;
  return std::min(default_max_stack, system_memory() / 2);
}

bool is_address_space_limited() {
  Settings& settings = runtime().settings;
  if (settings.address_space == 0) settings.address_space = address_space_limit();
  return settings.address_space < largest_size;
}

}  // namespace scm2cpp
