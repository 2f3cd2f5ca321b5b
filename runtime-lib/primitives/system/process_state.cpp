// The running process's directory, environment and identity.
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdlib>
#include <cstring>

#include "core/objects/strings.hpp"
#include "primitives/ports/port.hpp"
#include "primitives/system/system_calls.hpp"

namespace scm2cpp::primitives {
namespace {

const char* expect_variable_name(Value name) {
  const char* const text = expect_system_string(name);
  expect(*text != '\0' && std::strchr(text, '=') == nullptr, name,
         "a non-empty name without \"=\"");
  return text;
}

}  // namespace

Value current_directory() {
  std::array<char, PATH_MAX> path;
  if (::getcwd(path.data(), path.size()) == nullptr) {
    raise_system_error("find the current directory", {});
  }
  return string_from_utf8(path.data());
}

Value set_current_directory(Value path) {
  return expect_success(::chdir(expect_system_string(path)), "enter the directory", {path});
}

Value set_environment_variable(Value name, Value value) {
  return expect_success(::setenv(expect_variable_name(name), expect_system_string(value), 1),
                        "set the variable", {name});
}

Value delete_environment_variable(Value name) {
  return expect_success(::unsetenv(expect_variable_name(name)), "delete the variable", {name});
}

Value file_mode_mask() {
  const mode_t mask = ::umask(0);
  ::umask(mask);
  return make_fixnum(mask);
}

Value set_file_mode_mask(Value mask) {
  ::umask(expect_permissions(mask));
  return void_value;
}

Value process_id() { return make_fixnum(::getpid()); }
Value user_id() { return make_fixnum(::getuid()); }
Value group_id() { return make_fixnum(::getgid()); }

Value terminal_p(Value value) {
  const Port* port = as_input_port(value);
  if (port == nullptr) port = as_output_port(value);
  if (port == nullptr) raise_type_error(value, "a port");
  return make_boolean(port->is_open() && port->medium() != Medium::memory &&
                      ::isatty(port->descriptor()) != 0);
}

}  // namespace scm2cpp::primitives
