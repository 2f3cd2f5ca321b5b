// What C++ sees of Scheme beside plain data: a handle to any value, and an exception.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>

#pragma GCC visibility push(default)

namespace scm2cpp {

namespace foreign {
struct Handle;
struct Handles;
}  // namespace foreign

// Any Scheme value, which it keeps alive. It may be copied and destroyed on any thread.
class Object {
 public:
  // Holds #f.
  Object() = default;

  // As `write` prints it.
  [[nodiscard]] std::string to_string() const;

  // True of anything but #f.
  explicit operator bool() const { return handle_ != nullptr; }

  // As `eq?` compares them.
  friend bool operator==(const Object& left, const Object& right);
  friend bool operator!=(const Object& left, const Object& right) { return !(left == right); }

 private:
  friend struct foreign::Handles;

  std::shared_ptr<const foreign::Handle> handle_;
};

// A Scheme condition that no handler took. what() is its message and irritants. If it leaves a
// function that Scheme called, the very same condition is raised there.
class Error : public std::runtime_error {
 public:
  Error(const std::string& message, Object condition, const std::string& location = "")
      : std::runtime_error(message),
        condition_(std::move(condition)),
        location_(std::make_shared<const std::string>(location)) {}

  [[nodiscard]] const Object& condition() const { return condition_; }
  // Such as "rules.scm:12:5". Empty if the fault is at no place in the Scheme source.
  [[nodiscard]] const std::string& location() const { return *location_; }

 private:
  Object condition_;
  std::shared_ptr<const std::string> location_;  // Shared, so that copying cannot throw.
};

}  // namespace scm2cpp

#pragma GCC visibility pop
