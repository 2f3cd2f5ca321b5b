#include "tree/datum.hpp"

#include <bit>
#include <cmath>

#include "primitives/numbers/numerals.hpp"

namespace scm2cpp::tree {
namespace {

struct AtomEquality {
  bool operator()(Datum::Special a, Datum::Special b) const { return a == b; }
  bool operator()(Datum::Fixnum a, Datum::Fixnum b) const { return a.value == b.value; }
  bool operator()(Datum::Flonum a, Datum::Flonum b) const {
    return (std::isnan(a.value) && std::isnan(b.value)) ||
           std::bit_cast<std::uint64_t>(a.value) == std::bit_cast<std::uint64_t>(b.value);
  }
  bool operator()(const Datum::Numeral& a, const Datum::Numeral& b) const {
    return a.text == b.text || numeral_identity(a.text) == numeral_identity(b.text);
  }
  bool operator()(Datum::Character a, Datum::Character b) const { return a.code == b.code; }
  bool operator()(const Datum::String& a, const Datum::String& b) const { return a.utf8 == b.utf8; }
  bool operator()(const Datum::Symbol& a, const Datum::Symbol& b) const { return a.utf8 == b.utf8; }
  bool operator()(const Datum::Bytevector& a, const Datum::Bytevector& b) const {
    return a.kind == b.kind && a.bytes == b.bytes;
  }
  bool operator()(Datum::Embedded a, Datum::Embedded b) const { return a.index == b.index; }
  template <class Other>
  bool operator()(const Other& /*a*/, const Other& /*b*/) const {
    return false;
  }
};

}  // namespace

bool are_equal_atoms(const Datum& left, const Datum& right) {
  return std::visit(
      [&]<class Kind>(const Kind& form) {
        const auto* other = std::get_if<Kind>(&right.form);
        return other && AtomEquality{}(form, *other);
      },
      left.form);
}

}  // namespace scm2cpp::tree
