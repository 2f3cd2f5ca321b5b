// Gives a variable another value for the length of a C++ scope.
#pragma once

namespace scm2cpp {

template <class Type>
class Override {
 public:
  Override(Type& variable, const Type& value) : variable_(variable), saved_(variable) {
    variable = value;
  }
  Override(const Override&) = delete;
  Override& operator=(const Override&) = delete;
  ~Override() { variable_ = saved_; }

 private:
  Type& variable_;
  Type saved_;
};

}  // namespace scm2cpp
