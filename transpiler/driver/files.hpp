// Reading files, and writing them so that a failure leaves the old content in place.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace scm2cpp::driver {

// Throws Failure. The path "-" is standard input.
[[nodiscard]] std::string read_file(const std::string& path);
[[nodiscard]] std::optional<std::string> read_file_if_possible(const std::string& path);

// Throws Failure, which calls the descriptor `name`.
void write_all(int descriptor, std::string_view content, const std::string& name);
void print(std::string_view text);
// There is nowhere to report a failure of this one.
void print_error(std::string_view text);

// Whether writing to one path would change what is at the other. Devices and pipes never count.
[[nodiscard]] bool same_file(const std::string& first, const std::string& second);

enum class FileKind : bool { text, executable };

// New content for a file, held beside it until commit() puts it in place in one step.
//
// A symbolic link is followed, not replaced. What cannot be replaced (a device, a pipe, one of our
// own descriptors, "-" for standard output, a mount point, or a file in a read-only folder) is
// written to directly by commit().
class PendingFile {
 public:
  PendingFile(std::string path, std::string content, FileKind kind = FileKind::text);
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  void commit();

 private:
  void stage();

  std::string path_;
  std::string target_;  // The path with its links followed.
  std::string content_;
  FileKind kind_;
  bool is_regular_ = false;  // Whether the target is a regular file already.
  std::string staged_;       // Empty if the target is written directly.
  std::optional<int> descriptor_;
};

// A new private folder, removed with its content on destruction.
class TemporaryFolder {
 public:
  static constexpr std::string_view prefix = "scm2cpp-";

  // Within $TMPDIR, or /tmp, if `parent` is empty.
  explicit TemporaryFolder(std::string parent = "");
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] std::string file(const std::string& name) const { return path_ + "/" + name; }

 private:
  std::string path_;
};

// The value of an environment variable; empty if it is not set.
[[nodiscard]] std::string environment_variable(const char* name);

}  // namespace scm2cpp::driver
