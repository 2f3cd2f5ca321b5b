#include "expander/checks/call_checks.hpp"

#include <algorithm>
#include <unordered_map>

#include "primitives/numbers/element_types.hpp"
#include "tree/walk.hpp"

namespace scm2cpp::expander {
namespace {

// The kinds of value that an expression may have, a bit for each.
enum class TypeSet : std::uint16_t {
  fixnum = 1 << 0,
  bignum = 1 << 1,
  ratio = 1 << 2,
  flonum = 1 << 3,
  complex = 1 << 4,
  boolean = 1 << 5,
  character = 1 << 6,
  symbol = 1 << 7,
  pair = 1 << 8,
  empty_list = 1 << 9,
  vector = 1 << 10,
  string = 1 << 11,
  bytevector = 1 << 12,
  procedure = 1 << 13,
  any = 0xFFFF,
};

constexpr TypeSet operator|(TypeSet a, TypeSet b) {
  return static_cast<TypeSet>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

constexpr bool overlap(TypeSet a, TypeSet b) {
  return (static_cast<unsigned>(a) & static_cast<unsigned>(b)) != 0;
}

constexpr TypeSet exact_integers = TypeSet::fixnum | TypeSet::bignum;
constexpr TypeSet real_numbers = exact_integers | TypeSet::ratio | TypeSet::flonum;

// A type that has no bit of its own counts as anything.
TypeSet type_set_of(TypeName name) {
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
    default: return TypeSet::any;
  }
}

// A call that never returns suits any place.
TypeSet type_set_of(TypeUnion declared) {
  TypeSet set = declared.is_empty() ? TypeSet::any : TypeSet{};
  declared.for_each([&](const NamedType& type) { set = set | type_set_of(type.name); });
  return set;
}

std::string describe_type(TypeUnion declared) {
  std::string words;
  declared.for_each([&](const NamedType& type) {
    words.append(words.empty() ? "" : " or ").append(type.description);
  });
  return words;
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

template <class Type>
const Type* constant_as(const tree::Expression& expression) {
  const auto* constant = std::get_if<tree::Constant>(&expression.form);
  return constant ? std::get_if<Type>(&constant->datum->form) : nullptr;
}

struct Arity {
  std::size_t least;
  std::size_t most;
};

// In order, with those that touch or overlap made one.
std::vector<Arity> merge_arities(std::vector<Arity> arities) {
  std::sort(arities.begin(), arities.end(), [](Arity a, Arity b) { return a.least < b.least; });
  std::vector<Arity> merged;
  for (const Arity arity : arities) {
    if (merged.empty() ||
        (arity.least > merged.back().most && arity.least - merged.back().most > 1)) {
      merged.push_back(arity);
    }
    merged.back().most = std::max(merged.back().most, arity.most);
  }
  return merged;
}

std::string describe_arities(const std::vector<Arity>& arities) {
  std::string text;
  for (const auto& [least, most] : merge_arities(arities)) {
    text += text.empty() ? "" : " or ";
    text += (most == Primitive::unlimited ? "at least " : "") + std::to_string(least);
    if (most != least && most != Primitive::unlimited) {
      text += (most == least + 1 ? " or " : " to ") + std::to_string(most);
    }
  }
  if (text.empty()) return "no number of arguments";
  return text + (text == "1" || text == "at least 1" ? " argument" : " arguments");
}

class CallChecker {
 public:
  CallChecker(Context& context, const Expressions& forms) : context_(context) {
    tree::for_each_expression(forms, [this](const tree::Expression& expression) {
      if (const auto* define = std::get_if<tree::Define>(&expression.form)) {
        note_value(*define->variable, *define->value);
      } else if (const auto* let = std::get_if<tree::Let>(&expression.form)) {
        for (const auto& [variable, value] : let->bindings) note_value(*variable, *value);
      }
    });
  }

  void check(const WrittenCall& written) {
    const auto& call = std::get<tree::Call>(written.call->form);
    const Syntax& syntax = *written.syntax;
    const tree::Expression& callee = value_of(*call.procedure);
    // A macro may well test an operand's type before it uses it in two ways.
    const bool checks_types = !syntax.origin;
    if (const auto* lambda = std::get_if<tree::Lambda>(&callee.form)) {
      check_lambda(call, syntax, *lambda, callee.span);
    } else if (const auto* reference = std::get_if<tree::PrimitiveReference>(&callee.form)) {
      const Primitive& primitive = *reference->primitive;
      if (!primitive.accepts(call.arguments.size())) {
        report_count(call, syntax, {{primitive.min_arguments, primitive.max_arguments}});
      } else if (checks_types && check_types(call, syntax, primitive)) {
        check_values(call, syntax, primitive);
      }
    } else if (checks_types && !overlap(type_of(*call.procedure), TypeSet::procedure)) {
      context_.report(Message::call_of_non_procedure, *syntax.pair()->first, callee_text(syntax));
    }
  }

 private:
  static constexpr std::size_t max_aliases = 8;

  static std::string callee_text(const Syntax& call) { return abbreviate(*call.pair()->first); }

  void note_value(const tree::Variable& variable, const tree::Expression& value) {
    if (!variable.is_assigned) values_.emplace(&variable, &value);
  }

  [[nodiscard]] const tree::Expression& value_of(const tree::Expression& expression) const {
    const tree::Expression* value = &expression;
    for (std::size_t i = 0; i < max_aliases; ++i) {
      const auto* reference = std::get_if<tree::Reference>(&value->form);
      const auto known = reference ? values_.find(reference->variable) : values_.end();
      if (known == values_.end()) break;
      value = known->second;
    }
    return *value;
  }

  // A variable counts as anything, since the code may test it first.
  [[nodiscard]] static TypeSet type_of(const tree::Expression& expression) {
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

  source::Diagnostic& report_count(const tree::Call& call, const Syntax& syntax,
                                   const std::vector<Arity>& arities) {
    return context_.report(Message::wrong_argument_count, syntax, callee_text(syntax),
                           describe_arities(arities), call.arguments.size());
  }

  void check_lambda(const tree::Call& call, const Syntax& syntax, const tree::Lambda& lambda,
                    source::Span span) {
    std::vector<Arity> arities;
    for (const auto& [formals, body] : lambda.clauses) {
      const std::size_t least = formals.required.size();
      const std::size_t most = formals.rest ? Primitive::unlimited : least;
      if (call.arguments.size() >= least && call.arguments.size() <= most) return;
      arities.push_back({least, most});
    }
    source::Diagnostic& diagnostic = report_count(call, syntax, arities);
    if (!context_.is_builtin(span) && syntax.pair()->first->name()) {
      diagnostic.note(Message::defined_here, span, callee_text(syntax));
    }
  }

  bool check_types(const tree::Call& call, const Syntax& syntax, const Primitive& primitive) {
    const Syntax* operands = syntax.pair()->rest;
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
      const Syntax& operand = *operands->pair()->first;
      operands = operands->pair()->rest;
      const TypeSet given = type_of(*call.arguments[i]);
      if (given == TypeSet::any) continue;
      const TypeUnion wanted = primitive.signature.parameter(i);
      if (overlap(given, type_set_of(wanted))) continue;
      context_.report(Message::wrong_argument_type, operand, callee_text(syntax),
                      describe_type(wanted), i + 1);
      return false;
    }
    return true;
  }

  void check_values(const tree::Call& call, const Syntax& syntax, const Primitive& primitive) {
    if (call.arguments.size() < 2) return;
    const auto* second = constant_as<tree::Datum::Fixnum>(*call.arguments[1]);
    if (!second) return;
    const bool takes_index = primitive.has(Flag::gets_element) || primitive.has(Flag::sets_element);
    const Syntax& operand = *syntax.pair()->rest->pair()->rest->pair()->first;
    // Only an exact dividend is sure to fail: (/ 1.0 0) may be infinite.
    const bool is_exact = primitive.id != PrimitiveId::division ||
                          !overlap(type_of(*call.arguments[0]), TypeSet::flonum);
    if (primitive.has(Flag::divides) && second->value == 0 && is_exact) {
      context_.report(Message::division_by_zero, operand, callee_text(syntax));
    } else if (takes_index && is_out_of_range(*call.arguments[0], second->value)) {
      context_.report(Message::index_out_of_range, operand, callee_text(syntax), second->value);
    }
  }

  static bool is_out_of_range(const tree::Expression& sequence, std::int64_t index) {
    std::int64_t length = INT64_MAX;
    if (const auto* vector = constant_as<tree::Datum::Vector>(sequence)) {
      length = std::ssize(vector->items);
    } else if (const auto* bytes = constant_as<tree::Datum::Bytevector>(sequence)) {
      length = std::int64_t(bytes->bytes.size() / element_type_of(bytes->kind).size);
    } else if (const auto* string = constant_as<tree::Datum::String>(sequence)) {
      length = std::count_if(string->utf8.begin(), string->utf8.end(), [](char byte) {
        return (static_cast<unsigned char>(byte) & 0xC0) != 0x80;
      });
    }
    return index < 0 || index >= length;
  }

  Context& context_;
  std::unordered_map<const tree::Variable*, const tree::Expression*> values_;
};

}  // namespace

void check_calls(Context& context, const Expressions& forms) {
  CallChecker checker(context, forms);
  for (const WrittenCall& call : context.written_calls) checker.check(call);
}

}  // namespace scm2cpp::expander
