#include "driver/script.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "driver/cache.hpp"
#include "driver/failure.hpp"
#include "driver/processes.hpp"
#include "driver/toolchain.hpp"
#include "driver/translation.hpp"
#include "platform/files.hpp"
#include "platform/this_process.hpp"

namespace scm2cpp::driver {
namespace {

int open_executable(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw file_failure("open", path);
  return descriptor;
}

bool any_changed_since(const Words& paths, const timespec& moment) {
  return std::any_of(paths.begin(), paths.end(), [&](const std::string& path) {
    struct stat status {};
    return stat(path.c_str(), &status) == 0 && !is_earlier(change_time(status), moment);
  });
}

int build_without_cache(const CommandLine& line, const Toolchain& toolchain,
                        const std::string& text) {
  const TemporaryFolder folder;
  const Translation translation = translate(line, text, processor_count());
  return open_executable(toolchain.build(translation, folder).executable);
}

int build_into_cache(const CommandLine& line, const Toolchain& toolchain, const std::string& text,
                     const Cache& cache, const std::string& manifest_key) {
  const timespec start = file_clock_now();
  const Translation translation = translate(line, text, processor_count());
  Words inputs = translation.files_read;
  inputs.insert(inputs.end(), translation.paths_missed.begin(), translation.paths_missed.end());

  // The same C++ comes of another path to the script, or of an edit to a comment.
  std::string program_key = digest({digest(toolchain.identity()), digest(translation.parts)});
  std::optional<int> program = cache.open_program(program_key);
  if (!program) {
    const TemporaryFolder folder(cache.folder());
    const BuiltProgram built = toolchain.build(translation, folder);
    program = open_executable(built.executable);
    if (!built.native_inputs.empty()) {
      if (any_changed_since(built.native_inputs, start)) return *program;
      program_key = digest({program_key, digest(fingerprint(built.native_inputs))});
      inputs.insert(inputs.end(), built.native_inputs.begin(), built.native_inputs.end());
    }
    cache.store_program(program_key, built.executable);
  }
  // A file that was saved meanwhile may not be what the program was built from.
  const Words input_fingerprint = fingerprint(inputs);
  const bool none_vanished =
      std::all_of(translation.files_read.begin(), translation.files_read.end(),
                  [](const std::string& path) { return access(path.c_str(), F_OK) == 0; });
  if (none_vanished && !translation.has_untracked_inputs && !any_changed_since(inputs, start)) {
    cache.record(manifest_key, program_key, input_fingerprint);
  }
  cache.trim();
  return *program;
}

int open_current_program(const CommandLine& line) {
  const std::string text = read_file(line.input);
  BuildOptions options = line.build;
  for (const std::string& folder : options.library_folders) {
    std::error_code error;
    const std::string absolute = std::filesystem::absolute(folder, error);
    if (!error && !options.link_statically) options.run_time_folders.push_back(absolute);
  }
  const Toolchain toolchain(options, line.input);
  const std::optional<Cache> cache = Cache::open();
  if (!cache) return build_without_cache(line, toolchain, text);

  // Libraries are found beside the target of a link too.
  std::error_code error;
  const std::string target = std::filesystem::is_symlink(line.input, error)
                                 ? std::filesystem::canonical(line.input, error).string()
                                 : "";
  const std::string key =
      digest({digest(toolchain.identity()), digest(line.own_arguments), text, target});
  if (const std::optional<std::string> program_key = cache->look_up(key)) {
    if (const std::optional<int> program = cache->open_program(*program_key)) return *program;
  }
  return build_into_cache(line, toolchain, text, *cache, key);
}

}  // namespace

void run_script(const CommandLine& line) {
  Words arguments = line.script_arguments;
  arguments.insert(arguments.begin(), line.input);
  become(open_current_program(line), arguments);
}

}  // namespace scm2cpp::driver
