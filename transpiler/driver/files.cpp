#include "driver/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <tuple>
#include <utility>

#include "driver/failure.hpp"
#include "platform/files.hpp"
#include "source/source_map.hpp"

namespace scm2cpp::driver {
namespace {

namespace fs = std::filesystem;

// Paths such as /dev/stdout name a descriptor. Replacing or reopening the file behind one would
// lose what the shell has already put there.
std::optional<int> own_descriptor(const fs::path& path) {
  std::error_code error;
  if (!fs::equivalent(path.parent_path(), descriptor_folder(), error)) return std::nullopt;
  const std::string name = path.filename();
  int descriptor = -1;
  std::from_chars(name.data(), name.data() + name.size(), descriptor);
  return descriptor;
}

// Unlike fs::canonical, this follows a link to a file that does not exist yet.
fs::path follow_links(const std::string& start) {
  constexpr int max_links = 40;
  fs::path path = start;
  for (int count = 0; count < max_links; ++count) {
    std::error_code not_a_link;
    const fs::path next = fs::read_symlink(path, not_a_link);
    if (not_a_link || own_descriptor(path)) return path;
    path = path.parent_path() / next;
  }
  throw file_failure("write", start, ELOOP);
}

mode_t default_permissions(FileKind kind) {
  const mode_t mask = umask(0);
  umask(mask);
  return (kind == FileKind::executable ? 0777 : 0666) & ~mask;
}

void write_and_close(int descriptor, std::string_view content, const std::string& name) {
  if (descriptor < 0) throw file_failure("write", name);
  try {
    write_all(descriptor, content, name);
  } catch (const Failure&) {
    close(descriptor);
    throw;
  }
  if (close(descriptor) != 0) throw file_failure("write", name);
}

// For a file that can be written but not replaced. It grows first, so that a full disk leaves the
// old content whole.
void overwrite(const std::string& path, std::string_view content, FileKind kind,
               const std::string& name) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  struct stat old {};
  if (descriptor < 0 || fstat(descriptor, &old) != 0) throw file_failure("write", name);
  const std::size_t overlap = std::min(content.size(), static_cast<std::size_t>(old.st_size));
  try {
    lseek(descriptor, 0, SEEK_END);
    write_all(descriptor, content.substr(overlap), name);
    if (ftruncate(descriptor, static_cast<off_t>(content.size())) != 0) {
      throw file_failure("write", name);
    }
  } catch (const Failure&) {
    std::ignore = ftruncate(descriptor, old.st_size);
    close(descriptor);
    throw;
  }
  if (kind == FileKind::executable) fchmod(descriptor, default_permissions(kind));
  lseek(descriptor, 0, SEEK_SET);
  write_and_close(descriptor, content.substr(0, overlap), name);
}

// Whether an error says that a folder's entries cannot be changed, or that one is a mount point.
bool forbids_replacing(int error) {
  return error == EBUSY || error == EXDEV || error == EROFS || error == EACCES || error == EPERM;
}

std::string read_standard_input() {
  std::string content;
  char block[1 << 16];
  while (const std::size_t count = std::fread(block, 1, sizeof block, stdin)) {
    content.append(block, count);
    if (content.size() > source::max_file_size) throw file_failure("read", "-", EFBIG);
  }
  if (std::ferror(stdin) != 0) throw file_failure("read", "-");
  return content;
}

}  // namespace

std::string read_file(const std::string& path) {
  if (path == "-") return read_standard_input();
  std::error_code error;
  std::string content = source::read_bytes(path, error);
  if (error) throw file_failure("read", path, error.value());
  return content;
}

std::optional<std::string> read_file_if_possible(const std::string& path) {
  std::error_code error;
  std::string content = source::read_bytes(path, error);
  if (error) return std::nullopt;
  return content;
}

void write_all(int descriptor, std::string_view content, const std::string& name) {
  while (!content.empty()) {
    const ssize_t count = write(descriptor, content.data(), content.size());
    if (count < 0 && errno != EINTR) throw file_failure("write", name);
    if (count > 0) content.remove_prefix(static_cast<std::size_t>(count));
  }
}

void print(std::string_view text) { write_all(STDOUT_FILENO, text, "standard output"); }

void print_error(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

bool same_file(const std::string& first, const std::string& second) {
  if (first == "-" || second == "-") return false;
  std::error_code error;
  if (fs::exists(first, error) || fs::exists(second, error)) {
    return fs::is_regular_file(first, error) && fs::equivalent(first, second, error);
  }
  const auto resolved = [&](const std::string& path) {
    return fs::weakly_canonical(fs::absolute(follow_links(path), error), error);
  };
  return resolved(first) == resolved(second) && !error;
}

PendingFile::PendingFile(std::string path, std::string content, FileKind kind)
    : path_(std::move(path)), content_(std::move(content)), kind_(kind) {
  if (path_ == "-") {
    path_ = "standard output";
    descriptor_ = STDOUT_FILENO;
    return;
  }
  target_ = follow_links(path_);
  descriptor_ = own_descriptor(target_);
  if (!descriptor_) stage();
}

void PendingFile::stage() {
  mode_t permissions = default_permissions(kind_);
  struct stat old {};
  if (stat(target_.c_str(), &old) == 0) {
    if (S_ISDIR(old.st_mode)) throw file_failure("write", path_, EISDIR);
    if (!S_ISREG(old.st_mode)) return;
    // Renaming over a read-only file would succeed, against its owner's wish.
    if (access(target_.c_str(), W_OK) != 0 && (errno == EACCES || errno == EROFS)) {
      throw file_failure("write", path_);
    }
    is_regular_ = true;
    if (kind_ == FileKind::text) permissions = old.st_mode & 0777;
  }
  std::string staged = fs::path(target_).parent_path() / ".scm2cpp-XXXXXX";
  const int descriptor = mkostemp(staged.data(), O_CLOEXEC);
  if (descriptor < 0 && is_regular_ && forbids_replacing(errno)) return;
  if (descriptor < 0) throw file_failure("write", path_);
  // Some file systems have no permissions to set, which is no reason to fail.
  fchmod(descriptor, permissions);
  try {
    write_and_close(descriptor, content_, path_);
  } catch (const Failure&) {
    unlink(staged.c_str());
    throw;
  }
  staged_ = staged;
}

PendingFile::~PendingFile() {
  if (!staged_.empty()) unlink(staged_.c_str());
}

void PendingFile::commit() {
  if (descriptor_) {
    write_all(*descriptor_, content_, path_);
  } else if (staged_.empty() && !is_regular_) {
    write_and_close(open(target_.c_str(), O_WRONLY | O_CLOEXEC), content_, path_);
  } else if (!staged_.empty() && rename(staged_.c_str(), target_.c_str()) == 0) {
    staged_.clear();
  } else if (staged_.empty() || (is_regular_ && forbids_replacing(errno))) {
    overwrite(target_, content_, kind_, path_);
  } else {
    throw file_failure("write", path_);
  }
}

TemporaryFolder::TemporaryFolder(std::string parent) {
  if (parent.empty()) parent = environment_variable("TMPDIR");
  if (parent.empty()) parent = "/tmp";
  path_ = fs::absolute(parent) / (std::string(prefix) + "XXXXXX");
  if (mkdtemp(path_.data()) == nullptr) throw file_failure("create a temporary folder in", parent);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string environment_variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace scm2cpp::driver
