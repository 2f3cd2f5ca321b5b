#include "cps/type.hpp"

#include <algorithm>
#include <sstream>
#include <stdexcept>

#include "support/overloaded.hpp"

namespace scm2cpp::cps {
namespace {

constexpr Kinds numeric_vector(unsigned index) {
  return Kinds(std::uint32_t(Kinds::first_numeric_vector) << index);
}

// Unions come before their members, so that a type prints in the fewest words.
constexpr KindTest named_kinds[] = {
    {Kinds::number, "number"},
    {Kinds::real, "real"},
    {Kinds::boolean, "boolean"},
    {Kinds::integer, "integer"},
    {Kinds::ratio, "ratio"},
    {Kinds::flonum, "flonum"},
    {Kinds::complex, "complex"},
    {Kinds::false_, "false"},
    {Kinds::true_, "true"},
    {Kinds::null, "null"},
    {Kinds::void_, "void"},
    {Kinds::eof, "eof"},
    {Kinds::unassigned, "unassigned"},
    {Kinds::character, "char"},
    {Kinds::symbol, "symbol"},
    {Kinds::pair, "pair"},
    {Kinds::vector, "vector"},
    {Kinds::string, "string"},
    {Kinds::bytevector, "bytevector"},
    {Kinds::procedure, "procedure"},
    {Kinds::record, "record"},
    {numeric_vector(0), "s8vector"},
    {numeric_vector(1), "u16vector"},
    {numeric_vector(2), "s16vector"},
    {numeric_vector(3), "u32vector"},
    {numeric_vector(4), "s32vector"},
    {numeric_vector(5), "u64vector"},
    {numeric_vector(6), "s64vector"},
    {numeric_vector(7), "f32vector"},
    {numeric_vector(8), "f64vector"},
    {Kinds::other, "other"},
};

Type type_named(std::string_view name) {
  if (name == "any") return Type::any();
  if (name == "none") return {};
  if (name == "fixnum") return Type::fixnum();
  if (name == "list") return Type(Kinds::list);
  for (const KindTest& row : named_kinds) {
    if (row.name == name) return Type(row.kinds);
  }
  throw std::logic_error("unknown type in a primitive's signature: " + std::string(name));
}

Type parse_union(std::string_view text) {
  Type type;
  for (std::size_t bar = 0; bar != std::string_view::npos; text.remove_prefix(bar + 1)) {
    bar = text.find('|');
    type = type.join(type_named(text.substr(0, bar)));
  }
  return type;
}

Kinds kinds_of_special(tree::Datum::Special special) {
  switch (special) {
    case tree::Datum::Special::false_value: return Kinds::false_;
    case tree::Datum::Special::true_value: return Kinds::true_;
    case tree::Datum::Special::empty_list: return Kinds::null;
    case tree::Datum::Special::void_value: return Kinds::void_;
    case tree::Datum::Special::eof: return Kinds::eof;
  }
  return Kinds::any;
}

Type type_of_bytes(Kind kind) {
  if (kind == Kind::bytevector) return Type(Kinds::bytevector);
  return Type(numeric_vector((unsigned(kind) - unsigned(Kind::s8vector)) >> tag_bits));
}

Type type_of_numeral(std::string_view text) {
  const bool is_negative = text.starts_with('-');
  if (text.find_first_not_of("0123456789", is_negative ? 1 : 0) != std::string_view::npos) {
    return Type(Kinds::number);
  }
  return Type::integer(is_negative ? Range{Range::lowest, -1} : Range{1, Range::highest});
}

std::string bound_to_text(std::int64_t bound) {
  return bound == Range::lowest || bound == Range::highest ? "" : std::to_string(bound);
}

}  // namespace

Type Type::integer(Range range) { return Type(Kinds::integer).with_range(range); }

Type Type::record(Var key) {
  Type type(Kinds::record);
  type.record_key_ = key;
  return type;
}

Type Type::of(const tree::Datum& datum) {
  using tree::Datum;
  return std::visit(Overloaded{
                        [](Datum::Special special) { return Type(kinds_of_special(special)); },
                        [](const Datum::Fixnum& number) {
                          return integer({number.value, number.value});
                        },
                        [](const Datum::Flonum&) { return Type(Kinds::flonum); },
                        [](const Datum::Numeral& numeral) { return type_of_numeral(numeral.text); },
                        [](const Datum::Character&) { return Type(Kinds::character); },
                        [](const Datum::String&) { return Type(Kinds::string); },
                        [](const Datum::Symbol&) { return Type(Kinds::symbol); },
                        [](const Datum::Bytevector& bytes) { return type_of_bytes(bytes.kind); },
                        [](const Datum::Pair&) { return Type(Kinds::pair); },
                        [](const Datum::Vector&) { return Type(Kinds::vector); },
                        [](const auto&) { return any(); },
                    },
                    datum.form);
}

bool Type::is_immediate() const {
  return !may_be(~(Kinds::immediate | Kinds::integer)) &&
         (!may_be(Kinds::integer) || range_.within(fixnum_range));
}

// Equal sets of values get equal representations.
Type Type::normalised() const {
  Type type = *this;
  if (range_.low > range_.high) type.kinds_ = kinds_ & ~Kinds::integer;
  if (!type.may_be(Kinds::integer)) type.range_ = {};
  if (!type.may_be(Kinds::record)) type.record_key_ = Var::none;
  return type;
}

Type Type::join(const Type& other) const {
  Type type(kinds_ | other.kinds_);
  const Range mine = may_be(Kinds::integer) ? range_ : other.range_;
  const Range theirs = other.may_be(Kinds::integer) ? other.range_ : range_;
  type.range_ = {std::min(mine.low, theirs.low), std::max(mine.high, theirs.high)};
  if (!may_be(Kinds::record)) {
    type.record_key_ = other.record_key_;
  } else if (!other.may_be(Kinds::record) || other.record_key_ == record_key_) {
    type.record_key_ = record_key_;
  }
  return type;
}

// Two variables may hold the same key, so records of different keys are not taken to be disjoint.
Type Type::meet(const Type& other) const {
  Type type(kinds_ & other.kinds_);
  type.record_key_ = other.record_key_ != Var::none ? other.record_key_ : record_key_;
  type.range_ = range_;
  return type.with_range(other.range_);
}

Type Type::with_range(Range range) const {
  Type type = *this;
  type.range_ = {std::max(range_.low, range.low), std::min(range_.high, range.high)};
  return type.normalised();
}

std::string Type::to_text() const {
  if (kinds_ == Kinds::any) return "any";
  if (is_empty()) return "none";
  std::string text;
  Kinds left = kinds_;
  for (const KindTest& row : named_kinds) {
    if ((left & row.kinds) != row.kinds) continue;
    left = left & ~row.kinds;
    if (!text.empty()) text += '|';
    if (row.kinds == Kinds::integer && range_ == fixnum_range) {
      text += "fixnum";
    } else if (row.kinds == Kinds::integer && range_ != Range{}) {
      text += bound_to_text(range_.low) + ".." + bound_to_text(range_.high);
    } else {
      text += row.name;
    }
  }
  return text;
}

Signature::Signature(const Primitive& primitive)
    : last_repeats(primitive.convention == Convention::variadic) {
  std::istringstream words{std::string(primitive.signature)};
  for (std::string word; words >> word;) {
    if (word != "->") {
      arguments.push_back(parse_union(word));
    } else if (words >> word) {
      result = parse_union(word);
    }
  }
}

Type Signature::argument(std::size_t index) const {
  if (index < arguments.size()) return arguments[index];
  return last_repeats && !arguments.empty() ? arguments.back() : Type::any();
}

std::span<const KindTest> kind_tests() { return named_kinds; }

std::string_view kind_test_name(Kinds kinds) {
  for (const KindTest& row : named_kinds) {
    if (row.kinds == kinds) return row.name;
  }
  throw std::logic_error("no test for " + Type(kinds).to_text());
}

}  // namespace scm2cpp::cps
