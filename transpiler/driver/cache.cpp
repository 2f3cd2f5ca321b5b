#include "driver/cache.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <boost/uuid/name_generator_sha1.hpp>
#include <boost/uuid/uuid_io.hpp>
#include <chrono>
#include <filesystem>

#include "driver/failure.hpp"
#include "driver/files.hpp"

namespace scm2cpp::driver {
namespace {

namespace fs = std::filesystem;

std::string content_digest(const std::string& path) {
  const std::optional<std::string> content = read_file_if_possible(path);
  if (content) return digest({*content});
  return access(path.c_str(), F_OK) == 0 ? "unreadable" : "";
}

// A manifest is a list of fields, each ended by a NUL, which no path contains.
Words manifest_fields(const std::string& text) {
  Words fields;
  for (std::size_t start = 0, end = 0; (end = text.find('\0', start)) != std::string::npos;
       start = end + 1) {
    fields.push_back(text.substr(start, end - start));
  }
  return fields;
}

// The time of last change serves as the time of last use.
void mark_used(const std::string& path) { utimensat(AT_FDCWD, path.c_str(), nullptr, 0); }

struct CachedFile {
  fs::file_time_type last_used;
  std::uintmax_t size;
  fs::path path;
};

}  // namespace

std::string digest(const Words& words) {
  std::string text;
  for (const std::string& word : words) text += std::to_string(word.size()) + ":" + word;
  return to_string(
      boost::uuids::name_generator_sha1(boost::uuids::uuid{})(text.data(), text.size()));
}

Words fingerprint(const Words& paths) {
  Words words;
  for (const std::string& path : paths) words.insert(words.end(), {path, content_digest(path)});
  return words;
}

std::optional<Cache> Cache::open() {
  const std::string cache_home = environment_variable("XDG_CACHE_HOME");
  if (cache_home.starts_with('/')) return open(cache_home + "/scm2cpp");
  const std::string home = environment_variable("HOME");
  if (home.starts_with('/')) return open(home + "/.cache/scm2cpp");
  return std::nullopt;
}

std::optional<Cache> Cache::open(const std::string& folder) {
  struct stat status {};
  if (stat(folder.c_str(), &status) != 0) {
    std::error_code ignored;
    fs::create_directories(fs::path(folder).parent_path(), ignored);
    mkdir(folder.c_str(), S_IRWXU);
    if (stat(folder.c_str(), &status) != 0) return std::nullopt;
  }
  // We run what is in here, so a folder that others could have written to is never used.
  const bool is_ours = S_ISDIR(status.st_mode) && status.st_uid == geteuid() &&
                       (status.st_mode & (S_IWGRP | S_IWOTH)) == 0;
  if (!is_ours || access(folder.c_str(), W_OK) != 0) return std::nullopt;
  if ((status.st_mode & (S_IRWXG | S_IRWXO)) != 0) chmod(folder.c_str(), S_IRWXU);
  return Cache(folder);
}

std::string Cache::path_of(const std::string& key, const char* extension) const {
  return folder_ + "/" + key + extension;
}

std::optional<std::string> Cache::look_up(const std::string& manifest_key) const {
  const std::string path = path_of(manifest_key, ".manifest");
  const Words fields = manifest_fields(read_file_if_possible(path).value_or(""));
  // The program's key comes last, so a manifest that was cut short names none.
  if (fields.size() % 2 == 0) return std::nullopt;
  for (std::size_t index = 0; index + 1 < fields.size(); index += 2) {
    if (content_digest(fields[index]) != fields[index + 1]) return std::nullopt;
  }
  mark_used(path);
  return fields.back();
}

void Cache::record(const std::string& manifest_key, const std::string& program_key,
                   const Words& input_fingerprint) const {
  std::string text;
  for (const std::string& field : input_fingerprint) text += field + '\0';
  PendingFile(path_of(manifest_key, ".manifest"), text + program_key + '\0').commit();
}

std::optional<int> Cache::open_program(const std::string& key) const {
  const std::string path = path_of(key, ".program");
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return std::nullopt;
  // A power failure soon after a build can leave an empty file.
  if (lseek(descriptor, 0, SEEK_END) <= 0) {
    close(descriptor);
    return std::nullopt;
  }
  mark_used(path);
  return descriptor;
}

void Cache::store_program(const std::string& key, const std::string& executable) const {
  const std::string path = path_of(key, ".program");
  if (rename(executable.c_str(), path.c_str()) != 0) throw file_failure("write", path);
}

void Cache::trim(std::uintmax_t capacity) const {
  constexpr std::uintmax_t block_size = 4096;
  const auto abandoned_before = fs::file_time_type::clock::now() - std::chrono::hours(6);
  std::error_code vanished;  // Other runs may be trimming too.
  std::vector<CachedFile> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_, vanished)) {
    const fs::path& path = entry.path();
    const fs::file_time_type time = entry.last_write_time(vanished);
    if (vanished) continue;
    if (path.extension() == ".program" || path.extension() == ".manifest") {
      const std::uintmax_t size = entry.file_size(vanished);
      if (!vanished) files.push_back({time, std::max(size, block_size), path});
    } else if (path.filename().string().find(TemporaryFolder::prefix) != std::string::npos &&
               time < abandoned_before) {
      fs::remove_all(path, vanished);
    }
  }
  std::sort(files.begin(), files.end(), [](const CachedFile& first, const CachedFile& second) {
    return first.last_used > second.last_used;
  });
  std::uintmax_t total = 0;
  for (const CachedFile& file : files) {
    total += file.size;
    if (total > capacity) fs::remove(file.path, vanished);
  }
}

std::optional<std::string> Cache::plain_alias(const std::string& target) const {
  const std::string alias = path_of(digest({target}), ".link");
  if (shell_quoted(alias) != alias) return std::nullopt;
  if (symlink(target.c_str(), alias.c_str()) != 0 && errno != EEXIST) return std::nullopt;
  return alias;
}

}  // namespace scm2cpp::driver
