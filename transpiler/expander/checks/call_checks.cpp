#include "expander/checks/call_checks.hpp"

#include <algorithm>
#include <unordered_map>

#include "expander/checks/arity.hpp"
#include "expander/checks/type_set.hpp"
#include "tree/walk.hpp"

namespace scm2cpp::expander {
namespace {

template <class Type>
const Type* constant_as(const tree::Expression& expression) {
  const auto* constant = std::get_if<tree::Constant>(&expression.form);
  return constant ? std::get_if<Type>(&constant->datum->form) : nullptr;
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
    // A macro may test an operand's type and then use it in a branch for each type, so a call that
    // a macro built may be unreachable. Only its number of arguments is checked.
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
  static constexpr std::size_t max_indirections = 8;

  static std::string callee_text(const Syntax& call) { return abbreviate(*call.pair()->first); }

  void note_value(const tree::Variable& variable, const tree::Expression& value) {
    if (!variable.is_assigned) values_.emplace(&variable, &value);
  }

  [[nodiscard]] const tree::Expression& value_of(const tree::Expression& expression) const {
    const tree::Expression* value = &expression;
    for (std::size_t i = 0; i < max_indirections; ++i) {
      const auto* reference = std::get_if<tree::Reference>(&value->form);
      const auto known = reference ? values_.find(reference->variable) : values_.end();
      if (known == values_.end()) break;
      value = known->second;
    }
    return *value;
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
    const bool takes_index =
        (primitive.has(Flag::gets_element) || primitive.has(Flag::sets_element)) &&
        type_set_of(primitive.signature.parameter(0)) != TypeSet::any;
    const Syntax& operand = *syntax.pair()->rest->pair()->rest->pair()->first;
    // Portable code may hold (/ 1.0 0), which other Schemes make infinite, so it draws no warning.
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
      length = std::ssize(bytes->bytes);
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
