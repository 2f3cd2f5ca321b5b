#include "primitives/support/ranges.hpp"

#include "core/objects/bignums.hpp"
#include "core/objects/message.hpp"

namespace scm2cpp {

void raise_size_error(Value size) {
  if (is_bignum(size) && !is_negative_bignum(size)) {
    raise_error(ErrorKind::resource, "the size is too large", {size});
  }
  raise_type_error(size, "an exact non-negative integer");
}

void raise_reversed_range_error(Range range) {
  raise_error(ErrorKind::assertion, join_text({"the start, ", Decimal(range.start),
                                               ", is after the end, ", Decimal(range.end)}));
}

void raise_no_room_error(std::size_t count, std::size_t room) {
  raise_error(ErrorKind::assertion, join_text({"the target has room for ", Decimal(room),
                                               " of the ", Decimal(count), " elements to copy"}));
}

}  // namespace scm2cpp
