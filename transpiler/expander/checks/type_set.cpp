#include "expander/checks/type_set.hpp"

namespace scm2cpp::expander {
namespace {

constexpr TypeSet exact_integers = TypeSet::fixnum | TypeSet::bignum;
constexpr TypeSet real_numbers = exact_integers | TypeSet::ratio | TypeSet::flonum;

// A type that has no bit of its own counts as anything, so the calls on it draw no warnings.
TypeSet type_set_named(TypeName name) {
  switch (name) {
    case TypeName::length:
    case TypeName::fixnum: return TypeSet::fixnum;
    case TypeName::integer: return exact_integers;
    case TypeName::flonum: return TypeSet::flonum;
    case TypeName::real: return real_numbers;
    case TypeName::number: return real_numbers | TypeSet::complex;
    case TypeName::list: return TypeSet::pair | TypeSet::empty_list;
    case TypeName::boolean: return TypeSet::boolean;
    case TypeName::character: return TypeSet::character;
    case TypeName::symbol: return TypeSet::symbol;
    case TypeName::pair: return TypeSet::pair;
    case TypeName::vector: return TypeSet::vector;
    case TypeName::string: return TypeSet::string;
    case TypeName::bytevector: return TypeSet::bytevector;
    case TypeName::procedure: return TypeSet::procedure;
    case TypeName::any:
    case TypeName::void_:
    case TypeName::s8vector:
    case TypeName::u16vector:
    case TypeName::s16vector:
    case TypeName::u32vector:
    case TypeName::s32vector:
    case TypeName::u64vector:
    case TypeName::s64vector:
    case TypeName::f32vector:
    case TypeName::f64vector: break;
  }
  return TypeSet::any;
}

struct LiteralType {
  using Datum = tree::Datum;
  TypeSet operator()(Datum::Special special) const {
    if (special == Datum::Special::empty_list) return TypeSet::empty_list;
    const bool is_boolean =
        special == Datum::Special::true_value || special == Datum::Special::false_value;
    return is_boolean ? TypeSet::boolean : TypeSet::any;
  }
  TypeSet operator()(Datum::Fixnum /*datum*/) const { return TypeSet::fixnum; }
  TypeSet operator()(Datum::Flonum /*datum*/) const { return TypeSet::flonum; }
  TypeSet operator()(const Datum::Numeral& /*datum*/) const {
    return TypeSet::bignum | TypeSet::ratio | TypeSet::complex;
  }
  TypeSet operator()(Datum::Character /*datum*/) const { return TypeSet::character; }
  TypeSet operator()(const Datum::String& /*datum*/) const { return TypeSet::string; }
  TypeSet operator()(const Datum::Symbol& /*datum*/) const { return TypeSet::symbol; }
  TypeSet operator()(const Datum::Bytevector& datum) const {
    return datum.kind == Kind::bytevector ? TypeSet::bytevector : TypeSet::any;
  }
  TypeSet operator()(Datum::Pair /*datum*/) const { return TypeSet::pair; }
  TypeSet operator()(const Datum::Vector& /*datum*/) const { return TypeSet::vector; }
  TypeSet operator()(Datum::Embedded /*datum*/) const { return TypeSet::any; }
};

}  // namespace

TypeSet type_set_of(TypeUnion declared) {
  TypeSet set = declared.is_empty() ? TypeSet::any : TypeSet{};
  declared.for_each([&](const NamedType& type) { set = set | type_set_named(type.name); });
  return set;
}

std::string describe_type(TypeUnion declared) {
  std::string words;
  declared.for_each([&](const NamedType& type) {
    words.append(words.empty() ? "" : " or ").append(type.description);
  });
  return words;
}

TypeSet type_of(const tree::Expression& expression) {
  if (const auto* constant = std::get_if<tree::Constant>(&expression.form)) {
    return std::visit(LiteralType{}, constant->datum->form);
  }
  if (std::holds_alternative<tree::Lambda>(expression.form) ||
      std::holds_alternative<tree::PrimitiveReference>(expression.form)) {
    return TypeSet::procedure;
  }
  const auto* call = std::get_if<tree::Call>(&expression.form);
  const auto* callee =
      call ? std::get_if<tree::PrimitiveReference>(&call->procedure->form) : nullptr;
  return callee ? type_set_of(callee->primitive->signature.result) : TypeSet::any;
}

}  // namespace scm2cpp::expander
