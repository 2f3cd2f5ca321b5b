// Opening, finding and deleting files.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "core/control/conditions.hpp"
#include "core/objects/message.hpp"
#include "core/objects/strings.hpp"
#include "core/objects/symbols.hpp"
#include "primitives/ports/port.hpp"
#include "primitives/support/syntax_hook.hpp"

namespace scm2cpp::primitives {
namespace {

// Makes a call that takes a path and fails with -1. A name that holds a NUL is no file's name.
template <class SystemCall>
int call_with_path(std::string_view path, SystemCall call) {
  if (path.find('\0') != std::string_view::npos) {
    errno = EINVAL;
    return -1;
  }
  int result = 0;
  do {
    result = call(path.data());
  } while (result < 0 && errno == EINTR);
  return result;
}

[[noreturn]] void raise_file_error(std::string_view who, const char* action, Value name) {
  const std::string_view message =
      join_text({"cannot ", action, " the file (", std::strerror(errno), ")"});
  raise_error_from(ErrorKind::file, who, message, make_pair(name, empty_list));
}

// The system lets a directory be opened for reading, and fails only at the first read.
int open_for_reading(const char* path) {
  const int descriptor = ::open(path, O_RDONLY | O_CLOEXEC);
  struct stat status {};
  if (descriptor < 0 || ::fstat(descriptor, &status) != 0 || !S_ISDIR(status.st_mode)) {
    return descriptor;
  }
  ::close(descriptor);
  errno = EISDIR;
  return -1;
}

int open_for_writing(const char* path) {
  return ::open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
}

}  // namespace

Value open_file(Value who, Value name, Value for_output, Value binary, Value may_retry) {
  const std::string_view operation = symbol_name(expect_symbol(who));
  const std::string_view path = temporary_utf8(expect_string(name));
  if (!is_true(for_output)) note_path_consulted(path);
  const int descriptor =
      call_with_path(path, is_true(for_output) ? open_for_writing : open_for_reading);
  if (descriptor < 0) {
    if (is_true(may_retry) && (errno == EMFILE || errno == ENFILE)) return false_value;
    raise_file_error(operation, "open", name);
  }
  const Content content = is_true(binary) ? Content::bytes : Content::text;
  return (is_true(for_output) ? make_file_output_port : make_file_input_port)(content, descriptor,
                                                                              path);
}

Value file_exists_p(Value name) {
  const auto check = [](const char* path) { return ::access(path, F_OK); };
  const std::string_view path = temporary_utf8(expect_string(name));
  note_path_consulted(path);
  return make_boolean(call_with_path(path, check) == 0);
}

Value delete_file(Value name) {
  if (call_with_path(temporary_utf8(expect_string(name)), ::unlink) != 0) {
    raise_file_error("delete-file", "delete", name);
  }
  return void_value;
}

}  // namespace scm2cpp::primitives
