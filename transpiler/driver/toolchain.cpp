#include "driver/toolchain.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstring>
#include <utility>

#include "driver/depfile.hpp"
#include "driver/failure.hpp"
#include "driver/processes.hpp"
#include "platform/files.hpp"

namespace scm2cpp::driver {
namespace {

void append(Words& words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
}

std::string folder_of_file(const std::string& path) {
  const std::size_t slash = path.rfind('/');
  return slash == std::string::npos ? "." : path.substr(0, slash + 1);
}

Words words_of_variable(const char* name) {
  return split_words(environment_variable(name), std::string("$") + name);
}

// $CXX may be a path with spaces in it, or several words such as "ccache g++".
Words choose_compiler(const std::string& requested, const Words& recorded) {
  const std::string text = requested.empty() ? environment_variable("CXX") : requested;
  if (find_program(text)) return {text};
  Words command = split_words(text, "the C++ compiler's name");
  if (command.empty() && !recorded.empty() && find_program(recorded.front())) return recorded;
  if (command.empty()) command = {"c++"};
  if (find_program(command.front())) return command;
  throw Failure("cannot find the C++ compiler '" + (text.empty() ? command.front() : text) +
                "'; install g++ or clang++ (on Debian: apt install g++), or name one with --cxx "
                "or $CXX");
}

// Whether the last -std among the words asks for C++17 or later.
bool selects_recent_standard(const Words& words) {
  bool is_recent = false;
  for (const std::string& word : words) {
    if (!word.starts_with("-std=") && !word.starts_with("--std=")) continue;
    const std::string year = word.substr(word.size() - 2);
    is_recent = year == "17" || year == "1z" || year.starts_with('2');
  }
  return is_recent;
}

// Stands for a file's version without the cost of reading or running it.
std::string file_stamp(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return "missing";
  const timespec time = modification_time(status);
  return std::to_string(status.st_size) + " " + std::to_string(time.tv_sec) + "." +
         std::to_string(time.tv_nsec);
}

// A line on the terminal that counts the seconds, once a build has taken long enough to wonder.
class Progress {
 public:
  explicit Progress(std::string subject) : subject_(std::move(subject)) {
    // A line that wraps cannot be overwritten.
    constexpr std::size_t max_length = 48;
    if (subject_.size() > max_length) subject_ = "the program";
  }
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { erase(); }

  void show(const std::string& activity) {
    using std::chrono::seconds;
    const auto elapsed = duration_cast<seconds>(std::chrono::steady_clock::now() - start_);
    if (elapsed < seconds(2) || isatty(STDERR_FILENO) == 0) return;
    erase();
    line_ =
        "scm2cpp: " + activity + " " + subject_ + " (" + std::to_string(elapsed.count()) + " s)";
    print_error(line_);
  }

  void erase() {
    if (!line_.empty()) print_error("\r" + std::string(line_.size(), ' ') + "\r");
    line_.clear();
  }

 private:
  std::string subject_;
  std::string line_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

std::string explain_failure(const std::string& compiler, const Outcome& outcome,
                            std::string_view log) {
  const std::string subject = "the C++ compiler '" + compiler + "' ";
  if (outcome.signal != 0) {
    return subject + "was killed (" + strsignal(outcome.signal) +
           "); if it ran out of memory, try -O0";
  }
  const auto mentions = [&](std::string_view word) { return log.find(word) != log.npos; };
  const bool lacks_something = mentions("-lgmp") || mentions("-lunistring") || mentions("-std=");
  return subject + "failed with status " + std::to_string(outcome.exit_status) +
         "; -v shows the command, and -o FILE alone writes the C++" +
         (lacks_something
              ? ". It needs a compiler for C++17, and the development files of GMP and libunistring"
              : "");
}

void run_compilers(const std::vector<Job>& jobs, const std::string& activity, bool verbose,
                   Progress& progress) {
  if (verbose) {
    for (const Job& job : jobs) print_error(shell_quoted(job.command) + "\n");
  }
  const std::vector<Outcome> outcomes = run_jobs(jobs, [&] { progress.show(activity); });
  progress.erase();
  for (std::size_t index = 0; index < jobs.size(); ++index) {
    const std::string log = read_file(jobs[index].log);
    print_error(log);
    if (!outcomes[index].succeeded()) {
      throw Failure(explain_failure(jobs[index].command.front(), outcomes[index], log));
    }
  }
}

}  // namespace

Toolchain::Toolchain(BuildOptions options, std::string input)
    : options_(std::move(options)),
      input_(std::move(input)),
      installation_(Installation::locate()),
      compiler_(choose_compiler(options_.compiler, installation_.compiler)) {}

Words Toolchain::compile_command() const {
  Words command = compiler_;
  if (!selects_recent_standard(compiler_)) command.emplace_back("-std=c++17");
  append(command,
         {"-I" + installation_.include_folder, "-O" + options_.optimisation_level, "-pipe"});
  if (options_.debug) command.emplace_back("-g");
  append(command, words_of_variable("CXXFLAGS"));
  append(command, options_.compile_flags);
  return command;
}

Words Toolchain::link_flags() const {
  Words flags = words_of_variable("LDFLAGS");
  for (const std::string& folder : options_.library_folders) flags.push_back("-L" + folder);
  for (const std::string& folder : options_.run_time_folders)
    append(flags, {"-Xlinker", "-rpath", "-Xlinker", folder});
  for (const std::string& library : options_.libraries) flags.push_back("-l" + library);
  append(flags, installation_.link_flags(options_.link_statically));
  return flags;
}

Words Toolchain::user_archives() const {
  Words archives;
  for (const std::string& folder : options_.library_folders) {
    for (const std::string& library : options_.libraries) {
      std::string path = folder;
      path.append("/lib").append(library).append(".a");
      if (access(path.c_str(), F_OK) == 0) archives.push_back(path);
    }
  }
  return archives;
}

Words Toolchain::identity() const {
  Words words = compile_command();
  append(words, link_flags());
  for (const std::string& path : installation_.components()) words.push_back(file_stamp(path));
  for (const std::string& word : compiler_) {
    if (const auto program = find_program(word)) words.push_back(file_stamp(*program));
  }
  return words;
}

BuiltProgram Toolchain::build(const Translation& translation, const TemporaryFolder& folder) const {
  const std::vector<std::string>& parts = translation.parts;
  BuiltProgram built{folder.file("program"), user_archives()};
  Words header_folders{"-iquote", folder_of_file(input_)};
  for (const std::string& file : translation.files_with_cpp)
    append(header_folders, {"-iquote", folder_of_file(file)});
  const auto part_file = [&](std::size_t index, const char* extension) {
    return folder.file("part" + std::to_string(index + 1) + extension);
  };

  std::vector<Job> compilations;
  Job link{compile_command(), folder.file("link.log")};
  for (std::size_t index = 0; index < parts.size(); ++index) {
    PendingFile(part_file(index, ".cpp"), parts[index]).commit();
    Words command = compile_command();
    append(command, header_folders);
    append(command, {"-MMD", "-MF", part_file(index, ".d"), "-c", part_file(index, ".cpp"), "-o",
                     part_file(index, ".o")});
    compilations.push_back({command, part_file(index, ".log")});
    link.command.push_back(part_file(index, ".o"));
  }
  append(link.command, {"-o", built.executable});
  append(link.command, link_flags());

  Progress progress(input_);
  run_compilers(compilations, "compiling", options_.verbose, progress);
  run_compilers({link}, "linking", options_.verbose, progress);
  if (access(built.executable.c_str(), F_OK) != 0) {
    throw Failure("'" + compiler_.front() + "' made no executable; is it a C++ compiler?");
  }

  for (std::size_t index = 0; index < parts.size(); ++index) {
    const std::string depfile = read_file_if_possible(part_file(index, ".d")).value_or("");
    for (const std::string& path : parse_prerequisites(depfile)) {
      const bool is_ours = path == part_file(index, ".cpp") ||
                           path.starts_with(installation_.include_folder + "/scm2cpp/");
      if (!is_ours && std::ranges::count(built.native_inputs, path) == 0) {
        built.native_inputs.push_back(path);
      }
    }
  }
  return built;
}

}  // namespace scm2cpp::driver
