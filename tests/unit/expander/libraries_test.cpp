// Finding libraries and included files, and the laziness of the built-in ones.
#include "expander/expander.hpp"
#include "expander/expanding.hpp"
#include "expander/libraries/embedded.hpp"

namespace scm2cpp::expander {
namespace {

std::string library_text(const std::string& name, const std::string& declarations) {
  return "(define-library " + name + " (import (scheme base)) " + declarations + ")\n";
}

}  // namespace

TEST_CASE("every built-in library expands in full without a diagnostic") {
  run_on_large_stack([] {
    source::SourceMap sources;
    source::Diagnostics diagnostics;
    Expander expander(sources, diagnostics, {});
    for (const EmbeddedFile& file : embedded_files()) {
      if (!file.path.ends_with(".sld")) continue;
      const bool is_expanded = attempt([&] {
        Library& library = expander.libraries.builtin(std::string(file.path));
        library.expand();
        for (const Name* name : library.exported_names())
          CHECK(is_bound(library.find_export(*name)));
        // An expression at the top level would never be run.
        for (const DeferredForm& form : library.forms())
          CHECK_MESSAGE(!form.variables().empty(), file.path);
      });
      CHECK_MESSAGE(is_expanded, file.path);
    }
    CHECK_MESSAGE(diagnostics.all().empty(), diagnostics.render(sources));
  });
}

TEST_CASE("a program reads and holds only what it uses") {
  const Outcome hello = expand_text("(display \"hello\")");
  CHECK(hello.tree == "(#%display \"hello\")\n");
  CHECK(hello.files_opened < 8);
  const std::string tree = expand_text("(import (srfi 1)) (xcons 1 2)").tree;
  CHECK(tree.find("(define xcons") != std::string::npos);
  CHECK(tree.find("fold") == std::string::npos);
}

TEST_CASE("the files that were read are listed once each") {
  const ScratchFolder folder;
  folder.write("lib/a/b.sld", library_text("(a b)", "(include \"c.scm\" \"c.scm\")"));
  folder.write("lib/a/c.scm", "1");
  Options options;
  options.appended_folders = {"lib"};
  CHECK(expand_text("(import (a b) (a b))", options).files_read ==
        std::vector<std::string>{"lib/a/b.sld", "lib/a/c.scm"});
}

TEST_CASE("a missing library lists the paths that were tried") {
  Options options;
  options.prepended_folders = {"before"};
  options.appended_folders = {"after/"};
  CHECK(expand_text("(import (sheme base))", options, "here/main.scm").messages ==
        "1:9: cannot find the library (sheme base)\ntried before/sheme/base.sld\n"
        "tried here/sheme/base.sld\ntried after/sheme/base.sld\n"
        "no built-in library has that name; -I adds a folder to search\n"
        "did you mean `(scheme base)`?\n");
}

TEST_CASE("faults in import sets") {
  CHECK(first_message_of("(import (a \"b\"))") ==
        "1:12: `(a \"b\")` is not a library name, which is a list of identifiers and numbers");
  CHECK(messages_of("(import (only (scheme write) dispaly))") ==
        "1:30: `dispaly` is not among the names imported from (scheme write)\ndid you mean "
        "`display`?\n");
  CHECK(first_message_of("(import (rename (scheme base) car))") ==
        "1:31: `import` expects an old name and a new one here, not `car`");
  const std::string one = library_text("(one)", "(export assq) (begin (define assq 1))");
  const std::string two = library_text("(two)", "(export assq) (begin (define assq 2))");
  CHECK(messages_of(one + two + "(import (one) (two)) assq") ==
        "3:15: `assq` is imported from both (one) and (two), with different meanings\n"
        "3:9: leave one out with (except library assq)\n");
  const Outcome mixed = expand_text(one + "(import (one) (scheme base)) assq");
  CHECK(mixed.messages.starts_with(
      "2:15: `assq` is imported from both (one) and (scheme base); the one from (one) is used\n"));
  CHECK(mixed.tree == "(define assq 1)\nassq\n");
}

TEST_CASE("faults in a library's declarations") {
  CHECK(first_message_of("(define-library (l) (define a 1))") ==
        "1:21: `(define a 1)` is not a library declaration; definitions go inside (begin ...)");
  CHECK(first_message_of("(define-library (l) (export a))") ==
        "1:29: (l) exports `a` but does not define it");
  Options lenient;
  lenient.allow_unbound = true;
  CHECK(expand_text("(define-library (l) (export a)) (import (l)) a", lenient).tree == "a\n");
  CHECK(first_message_of(library_text("(l)", "(export car (rename cdr car))")) ==
        "1:68: two different bindings are exported as `car`");
  CHECK(first_message_of("(library (l) (export) (import (rnrs)))") ==
        "1:2: this is an R6RS `library` form; scm2cpp takes the `define-library` of R7RS");
}

TEST_CASE("faults in files") {
  const ScratchFolder folder;
  folder.write("other.sld", library_text("(another)", ""));
  CHECK(messages_of("(import (other))") ==
        "1:9: other.sld does not define the library (other)\n1:17: `(another)` is defined here\n");
  folder.write("loose.sld", "(define a 1)");
  CHECK(messages_of("(import (loose))") ==
        "1:1: a library file can hold only `define-library` forms\n");
  CHECK(messages_of("(include \"absent.scm\")") ==
        "1:10: cannot read absent.scm: No such file or directory\n");

  folder.write("a.sld", library_text("(a)", "(import (b))"));
  folder.write("b.sld", library_text("(b)", "(import (a))"));
  CHECK(messages_of("(import (a))") == "1:52: import cycle: (a) -> (b) -> (a)\n");
  folder.write("a.scm", "(include \"b.scm\")");
  folder.write("b.scm", "(include \"./a.scm\")");
  CHECK(messages_of("(include \"a.scm\")") == "1:10: include cycle: a.scm -> b.scm -> ./a.scm\n");

  Options sealed;
  sealed.reads_files = false;
  CHECK(expand_text("(include \"loose.sld\")", sealed).errors == 1);

  Options shallow;
  shallow.limits.include_depth = 1;
  for (const char* text : {"(include \"a.scm\")", "(import (a))"}) {
    CHECK(first_message_of(text, shallow)
              .ends_with("files include or import one another deeper than the limit of 1"));
  }
}

}  // namespace scm2cpp::expander
