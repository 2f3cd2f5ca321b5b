#include "driver/command_line.hpp"

#include <doctest/doctest.h>

#include "driver/depfile.hpp"
#include "driver/failure.hpp"

namespace scm2cpp::driver {
namespace {

CommandLine parse(const std::string& text) { return parse_command_line(split_words(text, "")); }

TEST_CASE("options may come before or after the input, with values attached or apart") {
  const CommandLine line = parse("-Ia -I b in.scm -A c -Dx -D y -oout.cpp --exe=prog -lm -L d");
  CHECK(line.action == Action::transpile);
  CHECK(line.input == "in.scm");
  CHECK(line.output == "out.cpp");
  CHECK(line.executable == "prog");
  CHECK(line.expansion.prepended_folders == Words{"a", "b"});
  CHECK(line.expansion.appended_folders == Words{"c"});
  CHECK(line.expansion.features == Words{"x", "y"});
  CHECK(line.build.libraries == Words{"m"});
  CHECK(line.build.library_folders == Words{"d"});
}

TEST_CASE("the last level wins, and -w beats -Werror in either order") {
  CHECK(parse("in.scm").build.optimisation_level == "2");
  CHECK(parse("-O2 -O0 -g -g in.scm").build.optimisation_level == "0");
  CHECK(parse("-Wall -Werror in.scm").warnings == source::WarningPolicy::as_errors);
  CHECK(parse("-w -Werror in.scm").warnings == source::WarningPolicy::ignore);
  CHECK(parse("-Werror -w in.scm").warnings == source::WarningPolicy::ignore);
}

TEST_CASE("everything after the input of --run is the script's") {
  const CommandLine line = parse("-I lib --run -O0 in.scm --help -o -- x");
  CHECK(line.action == Action::run);
  CHECK(line.input == "in.scm");
  CHECK(line.script_arguments == Words{"--help", "-o", "--", "x"});
  CHECK(parse("--run - a").script_arguments == Words{"a"});
  CHECK(parse("--run -- -odd.scm a").input == "-odd.scm");
}

TEST_CASE("a flag for the C++ compiler may look like one of ours") {
  CHECK(parse("--cxxflag -g --cxxflag=-DX=1 in.scm").build.compile_flags == Words{"-g", "-DX=1"});
  CHECK_FALSE(parse("--cxxflag -g in.scm").build.debug);
}

TEST_CASE("--help needs no input and overrides an action") {
  CHECK(parse("--help --run").action == Action::help);
  CHECK(parse("--repl --version").action == Action::version);
}

TEST_CASE("a wrong command line is refused") {
  for (const char* text :
       {"", "a.scm b.scm", "a.scm -o", "a.scm -o x -o y", "a.scm --ex prog", "a.scm -O9",
        "a.scm -Wnothing", "a.scm --check x -o y", "a.scm --check x --run", "--repl a.scm",
        "--libs a.scm", "a.scm --exe x --run", "a.scm --exe -", "a.scm --depfile d",
        "a.scm --static", "a.scm --dump=", "--run"}) {
    CAPTURE(text);
    CHECK_THROWS_AS((void)parse(text), UsageError);
  }
  CHECK_THROWS_AS((void)parse_command_line({"a.scm", "-o", ""}), UsageError);
  CHECK_THROWS_AS((void)parse_command_line({""}), UsageError);
}

TEST_CASE("flags from the environment are split as a shell would, and nothing is expanded") {
  CHECK(split_words(" -O1  '-DA=b c' -I\"x y\" z\\ w $HOME *", "") ==
        Words{"-O1", "-DA=b c", "-Ix y", "z w", "$HOME", "*"});
  CHECK(split_words(R"(-DV='"1.0"' "it's" 'a\b' "c\d\"\\\$" e\n '' x""y \)", "") ==
        Words{R"(-DV="1.0")", "it's", R"(a\b)", R"(c\d"\$)", "en", "", "xy", "\\"});
  CHECK(split_words("a\\\nb \\\n c\t'd\ne'", "") == Words{"ab", "c", "d\ne"});
  CHECK_THROWS_AS((void)split_words("-DA='b", ""), Failure);
  CHECK_THROWS_AS((void)split_words(R"(-DA="b\")", ""), Failure);
  CHECK(shell_quoted(Words{"c++", "a b", "", "$x"}) == "c++ a\\ b '' \\$x");
}

TEST_CASE("a depfile escapes what Make would interpret") {
  const std::string text =
      format_depfile("out.d", {"o ut.cpp"}, "in.scm", {"a#b.sld", "c$d:e.scm"});
  CHECK(text ==
        "o\\ ut.cpp: in.scm \\\n  a\\#b.sld \\\n  c$$d\\:e.scm\na\\#b.sld:\nc$$d\\:e.scm:\n");
  CHECK(parse_prerequisites(text) == Words{"in.scm", "a#b.sld", "c$d:e.scm"});
  CHECK(parse_prerequisites(R"(a.o: b\\\ c d\e)") == Words{R"(b\ c)", R"(d\e)"});
  CHECK_THROWS_AS((void)format_depfile("out.d", {"a\nb"}, "in.scm", {}), Failure);
}

}  // namespace
}  // namespace scm2cpp::driver
