// A C++ loop that calls the same procedure in Guile, which compiles it first.
#include <libguile.h>

#include "timed_loop.hpp"

int main() {
  scm_init_guile();
  SCM damp = scm_c_eval_string(
      "((@ (system base compile) compile) '(lambda (level input) (+ (* level 0.5) input)))");
  timed_loop([&](double level, double input) {
    return scm_to_double(scm_call_2(damp, scm_from_double(level), scm_from_double(input)));
  });
}
