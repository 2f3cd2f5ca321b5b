// The forms of a main file, expanded with a note of what each one yielded and mentioned.
//
// A script's top-level (load "file") is also scanned here, so that the forms after it can use the
// file's macros and imports. That is only a forecast: none of the file's code, nor of a library
// that only it imports, becomes part of the program, which reads the file when it runs. A file that
// is missing or faulty is no error yet.
#pragma once

#include <deque>
#include <set>
#include <unordered_set>

#include "expander/libraries/libraries.hpp"

namespace scm2cpp::expander {

class MainForms {
 public:
  // One form as it was read. After macros, it may be any number of definitions and expressions.
  struct Entry {
    source::Span span;
    TopLevel::Time time;  // Just before it.
    std::vector<DeferredForm*> parts = {};
    std::vector<const Name*> mentions = {};
    std::size_t errors = 0;
  };

  // Does the scan.
  MainForms(Context& context, Libraries& libraries, TopLevel& top, SyntaxSpan forms);

  // Does the second pass.
  [[nodiscard]] Expressions expand();

  // Whether every error so far is in a form that mentions an unbound name, or a macro of a loaded
  // file. Either may be some other macro by the time that the form runs.
  [[nodiscard]] bool could_evaluation_mend_errors();

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  // Whether only the scan of a file to be loaded has made the variable.
  [[nodiscard]] bool is_from_loaded_file(const tree::Variable& variable) const {
    return loaded_variables_.contains(&variable);
  }

 private:
  std::vector<DeferredForm*> scan(Definitions& definitions, const Syntax& form);
  void forecast_loads(const std::vector<DeferredForm*>& parts);
  [[nodiscard]] const std::string* path_loaded_by(const Syntax& expression);
  void forecast(const std::string& path, const Syntax& cause);

  Context& context_;
  Libraries& libraries_;
  TopLevel& top_;
  Definitions definitions_;
  std::vector<Entry> entries_;
  // A macro's transformer may need their procedures.
  std::deque<Definitions> loaded_definitions_;
  std::unordered_set<const tree::Variable*> loaded_variables_;
  std::set<std::string> paths_in_progress_;
};

}  // namespace scm2cpp::expander
