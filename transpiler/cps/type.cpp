#include "cps/type.hpp"

#include <algorithm>
#include <stdexcept>

#include "support/overloaded.hpp"

namespace scm2cpp::cps {
namespace {

// Also for the bytevector.
constexpr Kinds numeric_vector(Kind kind) {
  if (kind == Kind::bytevector) return Kinds::bytevector;
  const unsigned index = (unsigned(kind) - unsigned(Kind::s8vector)) >> tag_bits;
  return Kinds(std::uint32_t(Kinds::first_numeric_vector) << index);
}

struct KindTest {
  Kinds kinds;
  std::string_view name;
};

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
    {numeric_vector(Kind::s8vector), "s8vector"},
    {numeric_vector(Kind::u16vector), "u16vector"},
    {numeric_vector(Kind::s16vector), "s16vector"},
    {numeric_vector(Kind::u32vector), "u32vector"},
    {numeric_vector(Kind::s32vector), "s32vector"},
    {numeric_vector(Kind::u64vector), "u64vector"},
    {numeric_vector(Kind::s64vector), "s64vector"},
    {numeric_vector(Kind::f32vector), "f32vector"},
    {numeric_vector(Kind::f64vector), "f64vector"},
    {Kinds::other, "other"},
};

Type type_named(TypeName name) {
  switch (name) {
    case TypeName::any: return Type::any();
    case TypeName::length: return Type::integer(length_range);
    case TypeName::fixnum: return Type::fixnum();
    case TypeName::integer: return Type(Kinds::integer);
    case TypeName::flonum: return Type(Kinds::flonum);
    case TypeName::real: return Type(Kinds::real);
    case TypeName::number: return Type(Kinds::number);
    case TypeName::character: return Type(Kinds::character);
    case TypeName::symbol: return Type(Kinds::symbol);
    case TypeName::pair: return Type(Kinds::pair);
    case TypeName::list: return Type(Kinds::list);
    case TypeName::vector: return Type(Kinds::vector);
    case TypeName::string: return Type(Kinds::string);
    case TypeName::bytevector: return Type(Kinds::bytevector);
    case TypeName::s8vector: return Type(numeric_vector(Kind::s8vector));
    case TypeName::u16vector: return Type(numeric_vector(Kind::u16vector));
    case TypeName::s16vector: return Type(numeric_vector(Kind::s16vector));
    case TypeName::u32vector: return Type(numeric_vector(Kind::u32vector));
    case TypeName::s32vector: return Type(numeric_vector(Kind::s32vector));
    case TypeName::u64vector: return Type(numeric_vector(Kind::u64vector));
    case TypeName::s64vector: return Type(numeric_vector(Kind::s64vector));
    case TypeName::f32vector: return Type(numeric_vector(Kind::f32vector));
    case TypeName::f64vector: return Type(numeric_vector(Kind::f64vector));
    case TypeName::procedure: return Type(Kinds::procedure);
    case TypeName::boolean: return Type(Kinds::boolean);
    case TypeName::void_: return Type(Kinds::void_);
  }
  return Type::any();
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
  return std::visit(
      Overloaded{
          [](Datum::Special special) { return Type(kinds_of_special(special)); },
          [](const Datum::Fixnum& number) {
            return integer({number.value, number.value});
          },
          [](const Datum::Flonum&) { return Type(Kinds::flonum); },
          [](const Datum::Numeral& numeral) { return type_of_numeral(numeral.text); },
          [](const Datum::Character&) { return Type(Kinds::character); },
          [](const Datum::String&) { return Type(Kinds::string); },
          [](const Datum::Symbol&) { return Type(Kinds::symbol); },
          [](const Datum::Bytevector& bytes) { return Type(numeric_vector(bytes.kind)); },
          [](const Datum::Pair&) { return Type(Kinds::pair); },
          [](const Datum::Vector&) { return Type(Kinds::vector); },
          [](const auto&) { return any(); },
      },
      datum.form);
}

Type Type::of(TypeUnion declared) {
  Type type;
  declared.for_each([&](const NamedType& member) { type = type.join(type_named(member.name)); });
  return type;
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

const ElementType* element_type_of(Kinds sequence) {
  for (const ElementType& element : element_types) {
    if (numeric_vector(element.kind) == sequence) return &element;
  }
  return nullptr;
}

std::string_view kind_test_name(Kinds kinds) {
  for (const KindTest& row : named_kinds) {
    if (row.kinds == kinds) return row.name;
  }
  throw std::logic_error("no test for " + Type(kinds).to_text());
}

}  // namespace scm2cpp::cps
