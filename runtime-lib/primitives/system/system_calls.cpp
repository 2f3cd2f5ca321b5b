#include "primitives/system/system_calls.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "core/control/conditions.hpp"
#include "core/objects/strings.hpp"
#include "primitives/support/lists.hpp"

namespace scm2cpp {

const char* expect_system_string(Value string) {
  const std::string_view text = temporary_utf8(expect_string(string));
  expect(text.find('\0') == std::string_view::npos, string, "a string without a null character");
  return text.data();
}

mode_t expect_permissions(Value bits) {
  expect(is_fixnum(bits) && Word(fixnum_value(bits)) <= 07777, bits,
         "permission bits, from 0 to #o7777");
  return static_cast<mode_t>(fixnum_value(bits));
}

bool will_retry(Value may_retry) {
  return is_true(may_retry) && (errno == EMFILE || errno == ENFILE);
}

void raise_system_error(const char* action, std::initializer_list<Value> irritants,
                        const char* who) {
  std::array<char, 160> message;
  std::snprintf(message.data(), message.size(), "cannot %s (%s)", action, std::strerror(errno));
  if (who == nullptr) raise_error(ErrorKind::file, message.data(), irritants);
  raise_error_from(ErrorKind::file, who, message.data(),
                   list_of({irritants.begin(), irritants.size()}));
}

}  // namespace scm2cpp
