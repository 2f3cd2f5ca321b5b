// Putting the text of a message together, with nothing that needs a destructor.
#pragma once

#include <initializer_list>
#include <string_view>

namespace scm2cpp {

// The digits of a number, for as long as this lives.
class Decimal {
 public:
  explicit Decimal(std::size_t number) {
    do {
      digits[--start] = static_cast<char>('0' + number % 10);
      number /= 10;
    } while (number != 0);
  }
  operator std::string_view() const { return {digits + start, sizeof digits - start}; }

 private:
  char digits[20]{};
  std::size_t start = sizeof digits;
};

// The result is in the Scheme heap, and lasts until the next collection.
[[nodiscard]] std::string_view join_text(std::initializer_list<std::string_view> pieces);

}  // namespace scm2cpp
