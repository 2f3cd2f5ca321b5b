#include "backend/expressions.hpp"

#include "cps/analysis/allocation.hpp"

namespace scm2cpp::backend {
namespace {

const FastPath* fast_path_of(const Instruction& instruction) {
  if (instruction.op != Op::primitive) return nullptr;
  const FastPath& path = instruction.primitive->traits.fast_path;
  return !path.function.empty() && path.arguments == instruction.operands.size() ? &path : nullptr;
}

std::string invocation(const std::string& function, const std::vector<std::string>& arguments) {
  return function + "(" + joined(arguments) + ")";
}

std::string primitive_call(const Instruction& instruction, std::vector<std::string> operands,
                           Catalogue& catalogue, Descriptors& descriptors) {
  const Primitive& primitive = *instruction.primitive;
  const std::string function = catalogue.primitive(primitive);
  if (instruction.op == Op::apply_primitive)
    return invocation("apply_primitive", {function, operands[0]});
  if (const FastPath* path = fast_path_of(instruction)) {
    operands.insert(operands.begin(), {function, "sp", descriptors.site(instruction.site)});
    return invocation("quickly<" + std::string(path->function) + ">", operands);
  }
  if (primitive.convention == Convention::variadic) {
    return function + (operands.empty() ? "({})" : "(arguments({" + joined(operands) + "}))");
  }
  operands.resize(primitive.max_arguments, "absent");
  return invocation(function, operands);
}

// The place that a load reads or a store writes, if it is one that holds a Value.
std::string place_of(const Instruction& instruction, const std::vector<std::string>& operands,
                     const Program& program) {
  const std::string index = std::to_string(instruction.number);
  switch (instruction.op) {
    case Op::define_global:
    case Op::cell_ref:
    case Op::cell_set:
      return program.is_local(instruction.operands[0]) ? invocation("content", {operands[0]})
                                                       : operands[0];
    case Op::set_car: return invocation("car_of", {operands[0]});
    case Op::set_cdr: return invocation("cdr_of", {operands[0]});
    case Op::value_ref:
    case Op::field_ref:
    case Op::field_set: return invocation("field", {operands[0], index});
    case Op::free_value: return invocation("free_value", {operands[0], index});
    case Op::sequence_ref:
    case Op::sequence_set:
      return instruction.kinds == Kinds::vector
                 ? invocation("vector_item", {operands[0], operands[1]})
                 : "";
    default: return "";
  }
}

std::string known_fixnums(const Instruction& instruction) {
  const Hints& hints = instruction.hints;
  if (instruction.operands.size() != 2 || instruction.op == Op::is_equal) return "";
  if (hints.left_is_fixnum) return hints.right_is_fixnum ? "<Known::both>" : "<Known::left>";
  return hints.right_is_fixnum ? "<Known::right>" : "";
}

std::string function_for(const Instruction& instruction) {
  const Operation& operation = describe(instruction.op);
  const auto kind = [&] { return std::string(kind_test_name(instruction.kinds)); };
  switch (instruction.op) {
    case Op::is_kind: return "is_" + kind();
    case Op::check_kind: return "check_" + kind();
    case Op::check_index: return "check_" + kind() + "_index";
    case Op::sequence_length: return kind() + "_length";
    case Op::sequence_ref:
    case Op::float_ref: return kind() + "_ref";
    case Op::float_set: return kind() + "_set";
    default: break;
  }
  std::string name(operation.name);
  if (operation.behaviour == Behaviour::arithmetic ||
      operation.behaviour == Behaviour::comparison) {
    return name + known_fixnums(instruction);
  }
  return needs_context(instruction) ? name + "<true>" : name;
}

bool takes_number(Op op) {
  return op == Op::check_values || op == Op::check_more_values || op == Op::any_value_ref ||
         op == Op::rest_values;
}

}  // namespace

bool needs_context(const Instruction& instruction) {
  if (instruction.primitive != nullptr) return fast_path_of(instruction) == nullptr;
  return words_made(instruction) != unchecked_words(instruction);
}

std::string expression_for(const Instruction& instruction, std::vector<std::string> operands,
                           Catalogue& catalogue, Descriptors& descriptors) {
  if (instruction.primitive != nullptr)
    return primitive_call(instruction, std::move(operands), catalogue, descriptors);
  if (std::string place = place_of(instruction, operands, catalogue.program()); !place.empty()) {
    if (!instruction.may_write()) return place;
    // A global is a root, so a store into it needs no barrier.
    const Storage storage = catalogue.program()[instruction.operands[0]].storage;
    const bool is_root = instruction.op == Op::define_global || storage == Storage::global_cell;
    if (is_root || instruction.hints.stores_immediate) return place + " = " + operands.back();
    return invocation("store", {place, operands.back()});
  }
  if (takes_number(instruction.op)) operands.push_back(std::to_string(instruction.number));
  if (instruction.may_raise())
    operands.insert(operands.end(), {"sp", descriptors.site(instruction.site)});
  return invocation(function_for(instruction), operands);
}

}  // namespace scm2cpp::backend
