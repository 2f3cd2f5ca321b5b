#include "driver/command_line.hpp"

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <sstream>
#include <string_view>
#include <utility>

#include "driver/failure.hpp"
#include "tree/cpp_names.hpp"

namespace scm2cpp::driver {
namespace {

namespace program_options = boost::program_options;
using Setting = const std::string&;

struct Option {
  const char* names;       // "long" or "long,s".
  const char* value_name;  // Null for a switch.
  const char* help;
  void (*apply)(CommandLine&, Setting);
};

// Each of these options chooses what scm2cpp does, so only one of them may be given.
void choose(CommandLine& line, Action action) {
  if (line.action == Action::help || line.action == Action::version) return;
  if (line.action != Action::transpile && line.action != action) {
    throw UsageError("give only one of --run, --check, --dump, --repl and --cxxflags or --libs");
  }
  line.action = action;
}

void set_once(std::string& field, Setting value, const std::string& option) {
  if (!field.empty()) throw UsageError(option + " is given more than once");
  field = value;
}

void set_optimisation_level(CommandLine& line, Setting level) {
  if (level.size() != 1 || std::string_view("0123s").find(level[0]) == std::string_view::npos) {
    throw UsageError("unknown level '-O" + level + "'; use -O0 or -O2");
  }
  line.build.optimisation_level = level;
}

// Every warning is on to begin with, so -Wall and -Wextra are accepted and change nothing.
void set_warning_policy(CommandLine& line, Setting setting) {
  if (setting == "all" || setting == "extra") return;
  if (setting != "error" && setting != "no-error") {
    throw UsageError("unknown warning option '-W" + setting + "'; use -Werror or -w");
  }
  if (line.warnings == source::WarningPolicy::ignore) return;
  line.warnings =
      setting == "error" ? source::WarningPolicy::as_errors : source::WarningPolicy::show;
}

void set_host_namespace(CommandLine& line, Setting name) {
  std::string_view rest = name;
  for (std::size_t end = 0; end != std::string_view::npos;
       rest.remove_prefix(std::min(end + 2, rest.size()))) {
    end = rest.find("::");
    if (!tree::is_cpp_identifier(rest.substr(0, end))) {
      throw UsageError("'" + name + "' cannot be the name of a C++ namespace");
    }
  }
  set_once(line.host_namespace, name, "--namespace");
}

constexpr Option option_table[] = {
    {"output,o", "FILE", "write the C++ to FILE, not to standard output",
     [](CommandLine& line, Setting file) { set_once(line.output, file, "-o"); }},
    {"exe", "FILE", "build the executable FILE",
     [](CommandLine& line, Setting file) { set_once(line.executable, file, "--exe"); }},
    {"run", nullptr, "build, unless it is cached, and run",
     [](CommandLine& line, Setting) { choose(line, Action::run); }},
    {"check", "FILE", "compare the C++ with FILE; show any difference",
     [](CommandLine& line, Setting file) {
       choose(line, Action::check);
       set_once(line.expected, file, "--check");
     }},
    {"repl", nullptr, "start an interactive prompt",
     [](CommandLine& line, Setting) { choose(line, Action::repl); }},
    {"dump", "STAGE", "print the program as it stands after STAGE",
     [](CommandLine& line, Setting stage) {
       choose(line, Action::dump);
       set_once(line.stage, stage, "--dump");
     }},
    {"depfile", "FILE", "write the files that were read as a Make rule",
     [](CommandLine& line, Setting file) { set_once(line.depfile, file, "--depfile"); }},
    {"header", "FILE", "leave out main; declare the exports in FILE",
     [](CommandLine& line, Setting file) { set_once(line.header, file, "--header"); }},
    {"namespace", "NAME", "leave out main; put the exports in NAME", set_host_namespace},
    {"prepend-path,I", "DIR", "look for libraries in DIR first",
     [](CommandLine& line, Setting path) { line.expansion.prepended_folders.push_back(path); }},
    {"append-path,A", "DIR", "look in DIR after the input's own folder",
     [](CommandLine& line, Setting path) { line.expansion.appended_folders.push_back(path); }},
    {"feature,D", "FEATURE", "add a cond-expand feature",
     [](CommandLine& line, Setting name) { line.expansion.features.push_back(name); }},
    {"allow-unbound", nullptr, "make an unbound variable only a warning",
     [](CommandLine& line, Setting) { line.expansion.allow_unbound = true; }},
    {"warnings,W", "error", "-Werror makes warnings errors", set_warning_policy},
    {"no-warnings,w", nullptr, "show no warnings",
     [](CommandLine& line, Setting) { line.warnings = source::WarningPolicy::ignore; }},
    {"optimise,O", "LEVEL", "-O0 turns optimisation off; -O2 is the default",
     set_optimisation_level},
    {"debug,g", nullptr, "let debuggers and profilers show Scheme lines",
     [](CommandLine& line, Setting) { line.build.debug = true; }},
    {"verify", nullptr, "check the intermediate form after every pass",
     [](CommandLine& line, Setting) { line.verify = true; }},
    {"disable-pass", "NAME", "leave out an optional pass",
     [](CommandLine& line, Setting name) { line.disabled_passes.push_back(name); }},
    {"cxx", "PROGRAM", "the C++ compiler; else $CXX, else c++",
     [](CommandLine& line, Setting program) { line.build.compiler = program; }},
    {"cxxflag", "FLAG", "pass FLAG to the C++ compiler",
     [](CommandLine& line, Setting flag) { line.build.compile_flags.push_back(flag); }},
    {"library,l", "NAME", "link with the C or C++ library NAME",
     [](CommandLine& line, Setting name) { line.build.libraries.push_back(name); }},
    {"library-path,L", "DIR", "look for C and C++ libraries in DIR",
     [](CommandLine& line, Setting path) { line.build.library_folders.push_back(path); }},
    {"static", nullptr, "link with no shared libraries",
     [](CommandLine& line, Setting) { line.build.link_statically = true; }},
    {"verbose,v", nullptr, "show the commands that are run",
     [](CommandLine& line, Setting) { line.build.verbose = true; }},
    {"cxxflags", nullptr, "print the flags that compile generated C++",
     [](CommandLine& line, Setting) {
       choose(line, Action::print_flags);
       line.print_cxxflags = true;
     }},
    {"libs", nullptr, "print the flags that link it",
     [](CommandLine& line, Setting) {
       choose(line, Action::print_flags);
       line.print_libs = true;
     }},
    {"help,h", nullptr, "print this text",
     [](CommandLine& line, Setting) { line.action = Action::help; }},
    {"version", nullptr, "print the version",
     [](CommandLine& line, Setting) { line.action = Action::version; }},
};

std::string_view long_name(const Option& option) {
  const std::string_view names = option.names;
  return names.substr(0, names.find(','));
}

// The option that `argument` spells with no value attached, or null.
const Option* bare_option(std::string_view argument) {
  for (const Option& option : option_table) {
    const std::string_view names = option.names;
    const bool is_long = argument.starts_with("--") && argument.substr(2) == long_name(option);
    const bool is_short = argument.size() == 2 && argument[0] == '-' &&
                          names != long_name(option) && argument[1] == names.back();
    if (is_long || is_short) return &option;
  }
  return nullptr;
}

program_options::options_description describe_options() {
  program_options::options_description description("Options", 88, 40);
  for (const Option& option : option_table) {
    if (option.value_name == nullptr) {
      description.add_options()(option.names, option.help);
    } else {
      description.add_options()(
          option.names, program_options::value<std::string>()->value_name(option.value_name),
          option.help);
    }
  }
  return description;
}

// Sets aside what follows the input of --run, which Boost would take for our own options. Also
// joins --cxxflag to its value, which may look like one of them.
void divide_arguments(const Words& arguments, CommandLine& line) {
  bool running = false;
  bool options_ended = false;
  for (auto next = arguments.begin(); next != arguments.end();) {
    const std::string& argument = *next++;
    line.own_arguments.push_back(argument);
    if (options_ended || argument == "-" || !argument.starts_with('-')) {
      if (!running) continue;
      line.script_arguments.assign(next, arguments.end());
      return;
    }
    options_ended = argument == "--";
    running = running || argument == "--run";
    const Option* option = bare_option(argument);
    if (option == nullptr || option->value_name == nullptr) continue;
    if (next == arguments.end() || next->empty()) {
      throw UsageError(argument + " needs a value (" + option->value_name + ")");
    }
    if (argument == "--cxxflag") {
      line.own_arguments.back() += "=" + *next++;
    } else {
      line.own_arguments.push_back(*next++);
    }
  }
}

std::vector<program_options::option> parse_options(const Words& arguments) {
  namespace style = program_options::command_line_style;
  try {
    // An abbreviation that a script relies on would break when an option is added.
    return program_options::command_line_parser(arguments)
        .options(describe_options())
        .style(style::unix_style & ~style::allow_guessing)
        .run()
        .options;
  } catch (const program_options::error& error) {
    throw UsageError(error.what());
  }
}

void set_input(CommandLine& line, const std::string& path) {
  if (path.empty()) throw UsageError("the input file's name is empty");
  if (!line.input.empty()) {
    throw UsageError("more than one input file: '" + line.input + "' and '" + path +
                     "'; name the main file alone, and its libraries are found from there");
  }
  line.input = path;
}

void check_combination(const CommandLine& line) {
  if (line.action == Action::help || line.action == Action::version) return;
  const auto require = [](bool holds, const char* message) {
    if (!holds) throw UsageError(message);
  };
  const bool transpiling = line.action == Action::transpile;
  if (line.action == Action::repl || line.action == Action::print_flags) {
    require(line.input.empty(), "--repl, --cxxflags and --libs take no input file");
  } else {
    require(!line.input.empty(), "no input file");
  }
  require(line.output.empty() || transpiling || line.action == Action::dump,
          "-o cannot be combined with --run, --check, --repl, --cxxflags or --libs");
  require(line.executable.empty() || transpiling,
          "--exe cannot be combined with --run, --check, --dump, --repl, --cxxflags or --libs");
  require(line.header.empty() || transpiling,
          "--header cannot be combined with --run, --check, --dump, --repl, --cxxflags or --libs");
  require(
      (line.header.empty() && line.host_namespace.empty()) ||
          (line.executable.empty() && line.action != Action::run),
      "--header and --namespace leave out main, so they cannot be combined with --exe or --run");
  require(line.executable != "-", "--exe needs the name of a file");
  const bool has_target = !line.executable.empty() || (!line.output.empty() && line.output != "-");
  require(line.depfile.empty() || has_target, "--depfile needs -o or --exe, to name its target");
  require(!line.build.link_statically || !line.executable.empty() || line.action == Action::run ||
              line.print_libs,
          "--static needs --exe, --run or --libs");
}

}  // namespace

CommandLine parse_command_line(const Words& arguments) {
  CommandLine line;
  divide_arguments(arguments, line);
  for (const program_options::option& parsed : parse_options(line.own_arguments)) {
    const std::string value = parsed.value.empty() ? "" : parsed.value.front();
    if (const Option* option = bare_option("--" + parsed.string_key)) {
      option->apply(line, value);
    } else {
      set_input(line, value);
    }
  }
  check_combination(line);
  return line;
}

std::string help_text() {
  std::ostringstream text;
  text << "Usage: scm2cpp [OPTION...] FILE [-o OUT.cpp]     transpile FILE (- is standard input)\n"
          "       scm2cpp [OPTION...] FILE --exe PROGRAM    transpile, compile and link\n"
          "       scm2cpp [OPTION...] --run FILE [ARG...]   run FILE as a script\n"
          "       scm2cpp [OPTION...] --repl                evaluate what you type\n\n"
       << describe_options()
       << "\nTo build generated C++ yourself:\n"
          "  c++ -O2 out.cpp $(scm2cpp --cxxflags --libs) -o program\n";
  return text.str();
}

Words split_words(const std::string& text, const std::string& origin) {
  Words words;
  bool is_in_word = false;
  char quote = '\0';  // The one that is open.
  const auto word = [&]() -> std::string& {
    if (!std::exchange(is_in_word, true)) words.emplace_back();
    return words.back();
  };
  const auto is_among = [](char character, std::string_view set) {
    return set.find(character) != std::string_view::npos;
  };
  for (std::size_t index = 0; index < text.size(); ++index) {
    const char character = text[index];
    const bool escapes = character == '\\' && index + 1 < text.size() && quote != '\'' &&
                         (quote == '\0' || is_among(text[index + 1], "$`\"\\\n"));
    if (escapes) {
      if (text[++index] != '\n') word() += text[index];
    } else if (quote != '\0' && character == quote) {
      quote = '\0';
    } else if (quote == '\0' && is_among(character, "'\"")) {
      quote = character;
      word();
    } else if (quote == '\0' && is_among(character, " \t\n")) {
      is_in_word = false;
    } else {
      word() += character;
    }
  }
  if (quote != '\0') {
    throw Failure("cannot split " + origin + " into words: a " + quote + " is never closed");
  }
  return words;
}

std::string shell_quoted(const std::string& word) {
  if (word.empty()) return "''";
  std::string quoted;
  for (const char character : word) {
    if (character == '\n') {
      quoted += "'\n'";
      continue;
    }
    if (std::string_view(" \t\"#$&'()*;<>?[\\]`{|}!").find(character) != std::string_view::npos) {
      quoted += '\\';
    }
    quoted += character;
  }
  return quoted;
}

std::string shell_quoted(const Words& words) {
  std::string line;
  for (const std::string& word : words) line += (line.empty() ? "" : " ") + shell_quoted(word);
  return line;
}

}  // namespace scm2cpp::driver
