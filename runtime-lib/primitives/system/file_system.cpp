// Directories, links, temporary files and file information.
#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

#include "core/objects/strings.hpp"
#include "platform/files.hpp"
#include "primitives/numbers/number.hpp"
#include "primitives/support/lists.hpp"
#include "primitives/support/syntax_hook.hpp"
#include "primitives/system/scratch.hpp"
#include "primitives/system/system_calls.hpp"

namespace scm2cpp::primitives {
namespace {

// Returns false, with errno set, if the directory cannot be read to its end.
bool read_directory(const char* path, bool with_dot_files, std::vector<std::string>& names) {
  DIR* const directory = ::opendir(path);
  if (directory == nullptr) return false;
  for (const dirent* entry = nullptr; errno = 0, (entry = ::readdir(directory)) != nullptr;) {
    const std::string_view name = entry->d_name;
    if (name != "." && name != ".." && (with_dot_files || name[0] != '.')) names.emplace_back(name);
  }
  const int error_number = errno;
  ::closedir(directory);
  errno = error_number;
  return error_number == 0;
}

Value seconds_of(const timespec& time) {
  return make_flonum(static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9);
}

}  // namespace

Value list_directory(Value path, Value dot_files, Value may_retry) {
  std::vector<std::string>& names = runtime().system_scratch->file_names;
  names.clear();
  note_path_consulted(expect_system_string(path));
  if (!read_directory(expect_system_string(path), is_true(dot_files), names)) {
    if (will_retry(may_retry)) return false_value;
    raise_system_error("list the directory", {path}, "directory-files");
  }
  std::sort(names.begin(), names.end());
  ListBuilder list;
  for (const std::string& name : names) list.add(string_from_utf8(name));
  return list.finish();
}

Value create_directory(Value path, Value permissions) {
  const mode_t mode = permissions == absent ? 0775 : expect_permissions(permissions);
  return expect_success(::mkdir(expect_system_string(path), mode), "create the directory", {path});
}

Value delete_directory(Value path) {
  return expect_success(::rmdir(expect_system_string(path)), "delete the directory", {path});
}

Value rename_file(Value from, Value to) {
  return expect_success(::rename(expect_system_string(from), expect_system_string(to)),
                        "rename the file", {from, to});
}

Value create_hard_link(Value target, Value path) {
  return expect_success(::link(expect_system_string(target), expect_system_string(path)),
                        "create the link", {target, path});
}

Value create_symlink(Value target, Value path) {
  return expect_success(::symlink(expect_system_string(target), expect_system_string(path)),
                        "create the link", {target, path});
}

Value read_symlink(Value path) {
  PathBuffer target;
  const ssize_t size = ::readlink(expect_system_string(path), target.data(), target.size());
  if (size < 0) raise_system_error("read the link", {path});
  return string_from_utf8({target.data(), static_cast<std::size_t>(size)});
}

Value real_path(Value path) {
  PathBuffer resolved;
  if (::realpath(expect_system_string(path), resolved.data()) == nullptr) {
    raise_system_error("resolve the path", {path});
  }
  return string_from_utf8(resolved.data());
}

Value set_file_mode(Value path, Value permissions) {
  return expect_success(::chmod(expect_system_string(path), expect_permissions(permissions)),
                        "set the mode", {path});
}

Value file_status(Value path, Value follow) {
  struct stat status {};
  note_path_consulted(expect_system_string(path));
  const int flags = is_true(follow) ? 0 : AT_SYMLINK_NOFOLLOW;
  if (::fstatat(AT_FDCWD, expect_system_string(path), &status, flags) != 0) {
    raise_system_error("examine the file", {path}, "file-info");
  }
  const std::array fields = {
      make_unsigned_integer(status.st_dev),  make_unsigned_integer(status.st_ino),
      make_unsigned_integer(status.st_mode), make_unsigned_integer(status.st_nlink),
      make_unsigned_integer(status.st_uid),  make_unsigned_integer(status.st_gid),
      make_unsigned_integer(status.st_rdev), make_integer(status.st_size),
      make_integer(status.st_blksize),       make_integer(status.st_blocks),
      seconds_of(access_time(status)),       seconds_of(modification_time(status)),
      seconds_of(change_time(status))};
  return list_of({fields.data(), fields.size()});
}

Value create_temporary(Value prefix, Value as_directory, Value may_retry) {
  PathBuffer path;
  // A prefix that is too long loses the X's, and the system refuses the rest.
  std::snprintf(path.data(), path.size(), "%sXXXXXX", expect_system_string(prefix));
  if (is_true(as_directory)) {
    if (::mkdtemp(path.data()) == nullptr) {
      raise_system_error("create the directory", {prefix}, "create-temp-directory");
    }
  } else {
    const int descriptor = ::mkstemp(path.data());
    if (descriptor < 0 && will_retry(may_retry)) return false_value;
    if (descriptor < 0) raise_system_error("create the file", {prefix}, "create-temp-file");
    ::close(descriptor);
  }
  return string_from_utf8(path.data());
}

}  // namespace scm2cpp::primitives
