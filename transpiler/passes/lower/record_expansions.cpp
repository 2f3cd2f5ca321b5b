#include "passes/lower/record_expansions.hpp"

#include <algorithm>

#include "cps/analysis/census.hpp"

namespace scm2cpp::passes {

RecordExpander::RecordExpander(const Program& program) : program_(program) {
  const Census census(program);
  for (const Var var : IdRange<Var>{program.variable_count()}) {
    const bool is_global = program[var].storage == Storage::global;
    const Instruction* maker = census.definition(is_global ? census.only_value(var) : var);
    if (maker == nullptr) continue;
    if (maker->calls(PrimitiveId::make_record_key)) {
      fields_[var] = field_names(program[maker->operands[1]].datum);
    } else if (maker->calls(PrimitiveId::record_type) &&
               !(is_global && program.is_local(maker->operands[0]))) {
      keys_[var] = maker->operands[0];
    }
  }
}

Var RecordExpander::expand(InstructionBuilder& builder, PrimitiveId id,
                           std::span<const Var> operands) const {
  switch (id) {
    case PrimitiveId::record_type_key: return keys_[operands[0]];
    case PrimitiveId::record_field_index: return field_index(builder, operands[0], operands[1]);
    case PrimitiveId::make_record:
      if (field_count(operands[0]) != operands.size() - 1) return Var::none;
      return builder.add(Op::make_record, {operands.begin(), operands.end()});
    case PrimitiveId::is_record: return builder.add(Op::is_record, {operands[0], operands[1]});
    case PrimitiveId::record_ref: return access(builder, Op::field_ref, operands);
    case PrimitiveId::record_set: return access(builder, Op::field_set, operands);
    default: return Var::none;
  }
}

// The operands are the record, the key, the index and any new value.
Var RecordExpander::access(InstructionBuilder& builder, Op op,
                           std::span<const Var> operands) const {
  const Var key = operands[1];
  const auto* index = program_.constant_as<tree::Datum::Fixnum>(operands[2]);
  if (index == nullptr || std::size_t(index->value) >= field_count(key).value_or(0))
    return Var::none;
  builder.add(Op::check_record, {operands[0], key});
  return builder.add(
      {.op = op,
       .operands = op == Op::field_set ? Vars{operands[0], operands[3]} : Vars{operands[0]},
       .number = std::uint32_t(index->value),
       .record_key = program_.is_local(key) ? Var::none : key});
}

std::optional<RecordExpander::Names> RecordExpander::field_names(const tree::Datum* list) {
  if (list == nullptr) return std::nullopt;
  Names names;
  while (const auto* pair = std::get_if<tree::Datum::Pair>(&list->form)) {
    const auto* symbol = std::get_if<tree::Datum::Symbol>(&pair->first->form);
    names.push_back(symbol == nullptr ? std::string_view() : symbol->utf8);
    list = pair->rest;
  }
  return names;
}

std::optional<std::size_t> RecordExpander::field_count(Var key) const {
  const std::optional<Names>& names = fields_[key];
  return names ? std::optional(names->size()) : std::nullopt;
}

// A field that the record lacks is left for the primitive to find missing.
Var RecordExpander::field_index(InstructionBuilder& builder, Var key, Var field) const {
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

}  // namespace scm2cpp::passes
