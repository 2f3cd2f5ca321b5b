#include "driver/installation.hpp"

#include <algorithm>
#include <filesystem>

#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "platform/names.hpp"
#include "platform/this_process.hpp"

namespace scm2cpp::driver {
namespace {

// The first of two folders, both relative to that of the program, in which `witness` exists.
std::string folder_holding(const std::string& witness, const std::filesystem::path& program,
                           const char* when_installed, const char* in_build_tree) {
  const auto beside_program = [&](const char* relative) {
    return (program.parent_path() / relative).lexically_normal();
  };
  for (const char* relative : {when_installed, in_build_tree}) {
    std::error_code error;
    if (exists(beside_program(relative) / witness, error)) return beside_program(relative);
  }
  throw Failure("the runtime is missing: there is no '" +
                (beside_program(when_installed) / witness).string() +
                "'; install scm2cpp with `cmake --install`, and move only the whole installation");
}

// The rest of each line that starts with `key`, in the file that cmake/Toolchain.cmake writes.
Words recorded_values(std::string_view record, std::string_view key) {
  Words values;
  while (!record.empty()) {
    const std::string_view line = record.substr(0, record.find('\n'));
    if (line.starts_with(key)) values.emplace_back(line.substr(key.size()));
    record.remove_prefix(std::min(line.size() + 1, record.size()));
  }
  return values;
}

}  // namespace

const char* version() { return SCM2CPP_VERSION; }

Installation Installation::locate() {
  PathBuffer path{};
  if (!find_executable_path(path)) throw file_failure("find the executable of", "scm2cpp");
  const std::filesystem::path program = path.data();
  const std::string headers =
      folder_holding("scm2cpp/value.hpp", program, SCM2CPP_BIN_TO_INCLUDE, "../include");
  const std::string archives =
      folder_holding("libscm2cpp.a", program, SCM2CPP_BIN_TO_LIB, "../lib");
  const std::string record = read_file_if_possible(archives + "/scm2cpp/toolchain").value_or("");
  return {program, headers, archives, recorded_values(record, "compiler "),
          recorded_values(record, "library-folder ")};
}

// g++ and clang++ both put the preprocessor's -std ahead of their own, so this only sets the
// default. Before version 16, that of clang++ is C++14. `zig c++` refuses the spelling with -Wp.
Words Installation::compile_flags() const {
  return {"-Xpreprocessor", "-std=c++17", "-I" + include_folder};
}

Words Installation::link_flags(bool link_statically) const {
  Words flags = {"-L" + library_folder};
  for (const std::string& folder : dependency_folders) {
    flags.push_back("-L" + folder);
    if (!link_statically) flags.insert(flags.end(), {"-Xlinker", "-rpath", "-Xlinker", folder});
  }
  flags.emplace_back("-lscm2cpp");
  flags.insert(flags.end(), drop_unused_options.begin(), drop_unused_options.end());
  if (link_statically) flags.emplace_back("-static");
  return flags;
}

Words Installation::components() const {
  return {program, library_folder + "/libscm2cpp_runtime.a",
          library_folder + "/libscm2cpp_hosted.a"};
}

}  // namespace scm2cpp::driver
