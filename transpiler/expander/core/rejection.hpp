// How the expander gives up on code whose fault it has reported.
#pragma once

namespace scm2cpp::expander {

// Thrown after an error is reported, to give up on a form and go on with the next.
struct Rejected {};
// Thrown after an error is reported, when going on would be of no use.
struct Abandoned {};

// Runs `work`, and returns false if it threw either of these.
template <class Work>
bool attempt(const Work& work) {
  try {
    work();
    return true;
  } catch (const Rejected&) {
    return false;
  } catch (const Abandoned&) {
    return false;
  }
}

}  // namespace scm2cpp::expander
