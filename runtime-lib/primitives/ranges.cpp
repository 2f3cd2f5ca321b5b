#include "primitives/ranges.hpp"

#include "primitives/numbers/number.hpp"

namespace scm2cpp {

void raise_size_error(Value size) {
  if (is_bignum(size) && !is_negative_bignum(size)) {
    raise_error(ErrorKind::resource, "the size is too large", {size});
  }
  raise_type_error(size, "an exact non-negative integer");
}

void raise_reversed_range_error(Range range) {
  raise_error(ErrorKind::assertion, "the start of the range is after its end",
              {make_size(range.start), make_size(range.end)});
}

void raise_no_room_error(std::size_t count, std::size_t room) {
  raise_error(ErrorKind::assertion, "there are more elements to copy than there is room for",
              {make_size(count), make_size(room)});
}

}  // namespace scm2cpp
