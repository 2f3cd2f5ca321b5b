// Replaces calls of the common primitives by the checks and operations that they consist of, so
// that later passes can remove the checks and the back end can emit the rest in line.
//
//   x = primitive cadr(p)        check_kind pair(p);  t = cdr_of(p)
//                                check_kind pair(t);  x = car_of(t)
//
// Each expansion raises in the same cases as its primitive, at the same site. A primitive that has
// no rule here stays a call, though the back end may give it a fast path.

#include <algorithm>
#include <functional>
#include <unordered_map>

#include "cps/analysis/census.hpp"
#include "cps/builder.hpp"
#include "cps/substitution.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

using Operands = std::span<const Var>;

// Returns the result; or none, having added nothing, to leave the call as it is.
using Expansion = std::function<Var(Builder&, Operands)>;
using Expansions = std::unordered_map<std::string, Expansion>;

// With more operands than this, a call of the primitive is smaller and hardly slower.
constexpr std::size_t max_open_operands = 12;

// The values of more than two operands are combined from the left.
Var accumulate(Builder& builder, Op op, Operands operands) {
  Var result = operands.front();
  for (const Var operand : operands.subspan(1)) result = builder.add(op, {result, operand});
  return result;
}

// Every neighbouring pair is compared, so that every operand is checked.
Expansion comparison(Op op, bool is_reversed, Kinds checked = Kinds::none) {
  return [=](Builder& builder, Operands operands) {
    if (operands.size() < 2) return Var::none;
    if (checked != Kinds::none) {
      for (const Var operand : operands) builder.checked(operand, checked);
    }
    Vars outcomes;
    for (std::size_t i = 1; i < operands.size(); ++i) {
      const Var left = operands[is_reversed ? i : i - 1];
      outcomes.push_back(builder.add(op, {left, operands[is_reversed ? i - 1 : i]}));
    }
    return accumulate(builder, Op::both, outcomes);
  };
}

void add_arithmetic(Expansions& table) {
  const auto chain = [](Op op) {
    return [op](Builder& builder, Operands operands) {
      return operands.size() < 2 ? Var::none : accumulate(builder, op, operands);
    };
  };
  table["+"] = chain(Op::add);
  table["*"] = chain(Op::multiply);
  table["/"] = chain(Op::divide);
  table["-"] = chain(Op::subtract);
  // These have rules and fast paths for two operands.
  for (const char* name : {"min", "max", "bitwise-and", "bitwise-ior", "bitwise-xor"}) {
    table[name] = [name](Builder& builder, Operands operands) {
      if (operands.size() < 3) return Var::none;
      Var result = operands.front();
      for (const Var operand : operands.subspan(1)) {
        result = builder.call(*find_primitive(name), {result, operand});
      }
      return result;
    };
  }
  table["square"] = [](Builder& builder, Operands operands) {
    return builder.add(Op::multiply, {operands[0], operands[0]});
  };
  table["="] = comparison(Op::equal, false);
  table["<"] = comparison(Op::less, false);
  table[">"] = comparison(Op::less, true);
  table["<="] = comparison(Op::less_or_equal, false);
  table[">="] = comparison(Op::less_or_equal, true);
  const auto against_zero = [](const Expansion& compare) {
    return [compare](Builder& builder, Operands operands) {
      return compare(builder, Vars{operands[0], builder.program().fixnum(0)});
    };
  };
  table["zero?"] = against_zero(table["="]);
  table["negative?"] = against_zero(table["<"]);
  table["positive?"] = against_zero(table[">"]);
}

void add_tests(Expansions& table) {
  const std::pair<const char*, Kinds> predicates[] = {
      {"not", Kinds::false_},
      {"null?", Kinds::null},
      {"pair?", Kinds::pair},
      {"boolean?", Kinds::boolean},
      {"symbol?", Kinds::symbol},
      {"char?", Kinds::character},
      {"string?", Kinds::string},
      {"vector?", Kinds::vector},
      {"bytevector?", Kinds::bytevector},
      {"procedure?", Kinds::procedure},
      {"eof-object?", Kinds::eof},
      {"number?", Kinds::number},
      {"complex?", Kinds::number},
      {"real?", Kinds::real},
      {"exact-integer?", Kinds::integer},
  };
  for (const auto& predicate : predicates) {
    table[predicate.first] = [kinds = predicate.second](Builder& builder, Operands operands) {
      return builder.add(Op::is_kind, {operands[0]}, kinds);
    };
  }
  table["eq?"] = comparison(Op::is_eq, false);
  table["eqv?"] = comparison(Op::is_eqv, false);
  table["equal?"] = comparison(Op::is_equal, false);
  table["symbol=?"] = comparison(Op::is_eq, false, Kinds::symbol);
  table["char=?"] = comparison(Op::is_eq, false, Kinds::character);
  table["char<?"] = comparison(Op::fixnum_less, false, Kinds::character);
  table["char>?"] = comparison(Op::fixnum_less, true, Kinds::character);
  table["char<=?"] = comparison(Op::fixnum_less_or_equal, false, Kinds::character);
  table["char>=?"] = comparison(Op::fixnum_less_or_equal, true, Kinds::character);
  table["char->integer"] = [](Builder& builder, Operands operands) {
    return builder.add(Op::char_to_integer, {builder.checked(operands[0], Kinds::character)});
  };
}

// `path` is what stands between the c and the r.
void add_pair_accessors(Expansions& table, const std::string& path) {
  table["c" + path + "r"] = [path](Builder& builder, Operands operands) {
    Var part = operands[0];
    for (std::size_t i = path.size(); i-- > 0;) {
      part = builder.add(path[i] == 'a' ? Op::car_of : Op::cdr_of,
                         {builder.checked(part, Kinds::pair)});
    }
    return part;
  };
  if (path.size() == 4) return;
  add_pair_accessors(table, path + 'a');
  add_pair_accessors(table, path + 'd');
}

void add_lists(Expansions& table) {
  add_pair_accessors(table, "a");
  add_pair_accessors(table, "d");
  table["cons"] = [](Builder& builder, Operands operands) {
    return builder.add(Op::cons, {operands[0], operands[1]});
  };
  table["list"] = [](Builder& builder, Operands operands) { return builder.list(operands); };
  table["set-car!"] = [](Builder& builder, Operands operands) {
    return builder.add(Op::set_car, {builder.checked(operands[0], Kinds::pair), operands[1]});
  };
  table["set-cdr!"] = [](Builder& builder, Operands operands) {
    return builder.add(Op::set_cdr, {builder.checked(operands[0], Kinds::pair), operands[1]});
  };
  table["values"] = [](Builder& builder, Operands operands) {
    if (operands.size() == 1) return operands[0];
    return builder.add(Op::make_values, {operands.begin(), operands.end()});
  };
}

// `element` is what a value must be to be stored, if the setter is open-coded at all.
Expansion element_access(Op op, Kinds kinds, Kinds element = Kinds::any) {
  return [=](Builder& builder, Operands operands) {
    builder.add(Op::check_index, {builder.checked(operands[0], kinds), operands[1]}, kinds);
    Vars arguments(operands.begin(), operands.end());
    if (element == Kinds::real) {
      arguments[2] = builder.add(Op::real_to_double, {builder.checked(operands[2], element)});
    }
    return builder.add(op, std::move(arguments), kinds);
  };
}

void add_sequences(Expansions& table) {
  const Kinds not_sequences = Kinds::number | Kinds::immediate | Kinds::pair | Kinds::procedure |
                              Kinds::record | Kinds::other;
  for (const KindTest& sequence : kind_tests()) {
    const Kinds kinds = sequence.kinds;
    if ((kinds & not_sequences) != Kinds::none) continue;
    const std::string name(sequence.name);
    table[name + "-length"] = [kinds](Builder& builder, Operands operands) {
      return builder.add(Op::sequence_length, {builder.checked(operands[0], kinds)}, kinds);
    };
    if (name.starts_with('f')) {
      table[name + "-ref"] = element_access(Op::float_ref, kinds);
      table[name + "-set!"] = element_access(Op::float_set, kinds, Kinds::real);
    } else if (!name.ends_with("64vector")) {
      table[name + "-ref"] = element_access(Op::sequence_ref, kinds);
    }
  }
  table["bytevector-u8-ref"] = table["u8vector-ref"] = table["bytevector-ref"];
  table["u8vector-length"] = table["bytevector-length"];
  table["vector-set!"] = element_access(Op::sequence_set, Kinds::vector);
  table["vector"] = [](Builder& builder, Operands operands) {
    return builder.add(Op::make_vector, {operands.begin(), operands.end()});
  };
}

const Expansion* expansion_of(const Primitive& primitive) {
  static const auto by_primitive = [] {
    Expansions table;
    add_arithmetic(table);
    add_tests(table);
    add_lists(table);
    add_sequences(table);
    std::unordered_map<const Primitive*, Expansion> found;
    for (auto& [name, expansion] : table) found[find_primitive(name)] = std::move(expansion);
    return found;
  }();
  const auto found = by_primitive.find(&primitive);
  return found == by_primitive.end() ? nullptr : &found->second;
}

// Record primitives are open-coded where the key is seen being made, for only then is the number
// of fields known.
class RecordExpander {
 public:
  explicit RecordExpander(const Program& program) : program_(program) {
    const Census census(program);
    for (const Var var : IdRange<Var>{program.variable_count()}) {
      const bool is_global = program[var].storage == Storage::global;
      const Instruction* maker = census.definition(is_global ? census.only_value(var) : var);
      if (maker == nullptr || maker->primitive == nullptr) continue;
      if (maker->primitive->name == "%make-record-key") {
        fields_[var] = field_names(program[maker->operands[1]].datum);
      } else if (maker->primitive->name == "%record-type" &&
                 !(is_global && program.is_local(maker->operands[0]))) {
        keys_[var] = maker->operands[0];
      }
    }
  }

  Var expand(Builder& builder, std::string_view name, Operands operands) const {
    if (name == "%record-type-key") return keys_[operands[0]];
    if (name == "%record-field-index") return field_index(builder, operands[0], operands[1]);
    if (name == "%make-record" && size(operands[0]) == operands.size() - 1) {
      return builder.add(Op::make_record, {operands.begin(), operands.end()});
    }
    if (name == "%record?") return builder.add(Op::is_record, {operands[0], operands[1]});
    if (name != "%record-ref" && name != "%record-set!") return Var::none;
    const Var key = operands[1];
    const auto* index = program_.constant_as<tree::Datum::Fixnum>(operands[2]);
    if (index == nullptr || std::size_t(index->value) >= size(key).value_or(0)) return Var::none;
    builder.add(Op::check_record, {operands[0], key});
    Instruction access{.op = Op::field_ref,
                       .operands = {operands[0]},
                       .number = std::uint32_t(index->value),
                       .record_key = program_.is_local(key) ? Var::none : key};
    if (operands.size() == 4) {
      access.op = Op::field_set;
      access.operands.push_back(operands[3]);
    }
    return builder.add(std::move(access));
  }

 private:
  using Names = std::vector<std::string_view>;

  static std::optional<Names> field_names(const tree::Datum* list) {
    if (list == nullptr) return std::nullopt;
    Names names;
    while (const auto* pair = std::get_if<tree::Datum::Pair>(&list->form)) {
      const auto* symbol = std::get_if<tree::Datum::Symbol>(&pair->first->form);
      names.push_back(symbol == nullptr ? std::string_view() : symbol->utf8);
      list = pair->rest;
    }
    return names;
  }

  [[nodiscard]] std::optional<std::size_t> size(Var key) const {
    const std::optional<Names>& names = fields_[key];
    return names ? std::optional(names->size()) : std::nullopt;
  }

  // A field that the record lacks is left for the primitive to find missing.
  Var field_index(Builder& builder, Var key, Var field) const {
    const std::optional<Names>& names = fields_[key];
    if (!names) return Var::none;
    if (const auto* position = program_.constant_as<tree::Datum::Fixnum>(field)) {
      return std::size_t(position->value) < names->size() ? field : Var::none;
    }
    const auto* symbol = program_.constant_as<tree::Datum::Symbol>(field);
    if (symbol == nullptr) return Var::none;
    const auto found = std::find(names->begin(), names->end(), symbol->utf8);
    return found == names->end() ? Var::none : builder.program().fixnum(found - names->begin());
  }

  const Program& program_;
  IdMap<Var, std::optional<Names>> fields_;  // Of keys.
  IdMap<Var, Var> keys_;                     // Of record types.
};

Var expand_call(Builder& builder, const Instruction& call, const RecordExpander& records) {
  if (call.op != Op::primitive) return Var::none;
  const Expansion* expansion = expansion_of(*call.primitive);
  if (expansion == nullptr) return records.expand(builder, call.primitive->name, call.operands);
  return call.operands.size() > max_open_operands ? Var::none
                                                  : (*expansion)(builder, call.operands);
}

}  // namespace

void open_code(Program& program) {
  const RecordExpander records(program);
  Substitution substitution(program);
  for (const FunctionId id : program.live) {
    for (Block& block : program[id].blocks) {
      for (Instruction& instruction : std::exchange(block.instructions, {})) {
        Builder builder(program, block.instructions, instruction.site);
        if (const Var result = expand_call(builder, instruction, records); result != Var::none) {
          substitution.replace(instruction.result, result);
        } else {
          block.instructions.push_back(std::move(instruction));
        }
      }
    }
  }
  substitution.apply_everywhere();
}

}  // namespace scm2cpp::passes
