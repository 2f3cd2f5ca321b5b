// A script that uses `eval` or `load` is open: it shares its top level with the interpreter.
//
// Each of its top-level names has a location, which both sides read and write. That is a pair,
// whose car is the name's value, or the pair itself while nothing has defined the name. A use of a
// name with no definition falls back on the import of that name, and a call of it stays in line:
//
//   (define (f x) (car x))       (set-car! f-location
//                                  (lambda (x)
//                                    (let ((value (car car-location)))
//                                      (if (eq? value car-location) (car x) (value x)))))
//
// Before each form, the script tells the interpreter how far it has come. The interpreter then runs
// the form itself if the compiled code no longer fits: see assumptions.hpp.
#pragma once

#include <string>

#include "expander/eval/main_forms.hpp"

namespace scm2cpp::expander {

struct OpenScript {
  Expressions forms;
  std::string assumptions;  // Encoded.
};

// `forms` are those of the libraries, and then those of `script`. Changes their nodes.
[[nodiscard]] OpenScript open_script(Context& context, TopLevel& top, const MainForms& script,
                                     const Expressions& forms);

}  // namespace scm2cpp::expander
