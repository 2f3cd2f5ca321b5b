// The scm2cpp program: turns each way of failing into a message and an exit status.
#include <csignal>
#include <new>

#include "driver/actions.hpp"
#include "driver/command_line.hpp"
#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "platform/subnormals.hpp"

namespace scm2cpp::driver {
namespace {

int fail(ExitStatus status, const std::string& message) {
  print_error("scm2cpp: error: " + message + "\n");
  return static_cast<int>(status);
}

int run_command_line(const Words& arguments) {
  stop_flushing_subnormals();
  try {
    return perform(parse_command_line(arguments));
  } catch (const ErrorsReported&) {
    return static_cast<int>(ExitStatus::failure);
  } catch (const UsageError& error) {
    return fail(ExitStatus::usage, std::string(error.what()) + "\nTry 'scm2cpp --help'.");
  } catch (const Failure& failure) {
    return fail(ExitStatus::failure, failure.what());
  } catch (const Interrupted& interruption) {
    std::raise(interruption.signal);
    return static_cast<int>(ExitStatus::failure);
  } catch (const std::bad_alloc&) {
    return fail(ExitStatus::failure, "out of memory");
  } catch (const std::exception& error) {
    return fail(ExitStatus::internal_error,
                std::string("this is a bug in scm2cpp, which -O0 may avoid: ") + error.what());
  }
}

}  // namespace
}  // namespace scm2cpp::driver

int main(int argc, char** argv) {
  return scm2cpp::driver::run_command_line({argv + (argc > 0 ? 1 : 0), argv + argc});
}
