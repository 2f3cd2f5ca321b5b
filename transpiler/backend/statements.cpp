#include "backend/statements.hpp"

#include <algorithm>
#include <utility>

#include "backend/expressions.hpp"
#include "cps/representations.hpp"
#include "scm2cpp/calls.hpp"

namespace scm2cpp::backend {
namespace {

constexpr std::size_t max_subexpression_length = 72;
constexpr std::size_t locals_per_line = 8;

std::string slot_name(Slot slot) { return "sp[" + std::to_string(slot) + "]"; }

bool is_collection(Op op) { return op == Op::poll || op == Op::make_room; }

// The site in the user's own code that a site is, or was inlined at.
SiteId user_site(const Program& program, SiteId site) {
  while (site != SiteId::none && program[program[site].origin].is_builtin)
    site = program[site].inlined_at;
  return site;
}

bool enters_library(const Program& program, const Transfer& call) {
  return program[program[call.callee].origin].is_builtin &&
         user_site(program, call.site) != SiteId::none;
}

}  // namespace

std::string line_directive(const source::SourceMap& sources, source::Span span) {
  const source::SourceFile& file = sources.file(span.file);
  if (file.is_builtin) return "";
  return "#line " + std::to_string(sources.locate(span).line) + " " +
         string_literal(file.path, SIZE_MAX) + "\n";
}

std::string cpp_type(Representation representation) {
  if (representation == Representation::value) return "Value";
  return representation == Representation::mixed ? "Mixed" : "double";
}

Statements::Statements(Catalogue& catalogue, const Function& function, const FramePlan& plan,
                       Descriptors& descriptors, bool has_line_directives)
    : catalogue_(catalogue),
      program_(catalogue.program()),
      function_(function),
      plan_(plan),
      descriptors_(descriptors),
      has_line_directives_(has_line_directives) {
  for_each_operand(function, [&](Var var) { ++uses_[var]; });
  if (has_line_directives)
    line_directive_ = line_directive(catalogue.sources(), program_[function.origin].span);
  for (const Var parameter : function.parameters) {
    const bool is_closure = function.takes_closure && parameter == function.parameters.front();
    locals_[parameter] = is_closure ? "self" : identifiers_.fresh("v", program_[parameter].name);
  }
}

// ---- Text. ----

const std::string& Statements::local(Var var) {
  std::string& name = locals_[var];
  if (name.empty()) {
    name = identifiers_.fresh(program_[var].name.empty() ? "t" : "v", program_[var].name);
    declared_[program_[var].representation].push_back(name);
  }
  return name;
}

// All at the top and uninitialised, since a `goto` may not jump past an initialisation.
std::string Statements::declarations() const {
  std::string text;
  for (const auto& [representation, names] : declared_) {
    for (auto first = names.begin(); first != names.end();) {
      const auto last = first + std::min<std::ptrdiff_t>(locals_per_line, names.end() - first);
      text +=
          "  [[maybe_unused]] " + cpp_type(representation) + " " + joined({first, last}) + ";\n";
      first = last;
    }
  }
  return text;
}

void Statements::line(const std::string& statement) {
  text_ += line_directive_;
  text_.append(2 * depth_, ' ');
  text_ += statement;
  text_ += '\n';
}

void Statements::open(const std::string& header) {
  line(header.empty() ? "{" : header + " {");
  ++depth_;
}

void Statements::close() {
  --depth_;
  line("}");
}

void Statements::label(const std::string& name) {
  text_.append(2 * depth_ - 2, ' ');
  text_ += name + ":\n";
}

// Library code that was inlined counts as the line of the user's call.
void Statements::locate(SiteId site) {
  if (!has_line_directives_) return;
  site = user_site(program_, site);
  if (site != SiteId::none)
    line_directive_ = line_directive(catalogue_.sources(), program_[site].span);
}

// ---- Variables. ----

std::string Statements::slot_content(Var var, Slot slot) const {
  switch (program_[var].representation) {
    case Representation::raw_double: return "raw_double(" + slot_name(slot) + ")";
    case Representation::mixed: return "value_to_mixed(" + slot_name(slot) + ")";
    default: return slot_name(slot);
  }
}

void Statements::load(Var var) {
  if (state_.is_loaded(var)) return;
  const Slot slot = state_.place_of(var)->slot;
  line(local(var) + " = " + slot_content(var, slot) + ";");
  state_.set(var, {slot, true});
}

void Statements::save(Var var, Slot slot) {
  std::string content = local(var);
  if (program_[var].representation == Representation::raw_double)
    content = "raw_slot(" + content + ")";
  if (program_[var].representation == Representation::mixed)
    content = "mixed_to_value(" + content + ")";
  line(slot_name(slot) + " = " + content + ";");
}

std::string Statements::operand(Var var, Representation representation) {
  if (deferred_ && deferred_->result == var) {
    const Deferred deferred = *std::exchange(deferred_, std::nullopt);
    return deferred.is_test ? "make_boolean(" + deferred.expression + ")" : deferred.expression;
  }
  if (!program_.is_local(var)) return catalogue_.operand(var, representation);
  return state_.is_loaded(var) ? local(var) : slot_content(var, state_.place_of(var)->slot);
}

std::string Statements::condition(Var var, bool outcome) {
  if (deferred_ && deferred_->is_test)
    return (outcome ? "" : "!") + std::exchange(deferred_, std::nullopt)->expression;
  return operand(var) + (outcome ? " != false_value" : " == false_value");
}

// ---- Instructions. ----

void Statements::write_instructions(Label label) {
  const Block& block = function_[label];
  state_ = plan_.on_entry(label);
  for (std::size_t index = 0; index < block.instructions.size(); ++index) {
    const Instruction& instruction = block.instructions[index];
    if (instruction.op == Op::capture) continue;  // It is part of the entry check.
    locate(instruction.site);
    if (is_collection(instruction.op)) {
      write_collection(instruction, plan_.live_after(label, index));
      continue;
    }
    if (needs_context(instruction)) line("at(sp, " + descriptors_.site(instruction.site) + ");");
    instruction.op == Op::make_closures ? write_closures(instruction)
                                        : write_instruction(block, index);
  }
  locate(block.transfer.site);
}

void Statements::write_instruction(const Block& block, std::size_t index) {
  const Instruction& instruction = block.instructions[index];
  const Operation& operation = describe(instruction.op);
  std::vector<std::string> operands;
  for (std::size_t i = 0; i < instruction.operands.size(); ++i) {
    operands.push_back(operand(instruction.operands[i], operand_representation(instruction, i)));
  }
  std::string expression =
      expression_for(instruction, std::move(operands), catalogue_, descriptors_);
  if (!is_used(instruction.result)) {
    const bool is_plain_call = instruction.result == Var::none || instruction.primitive != nullptr;
    return line(is_plain_call ? expression + ";" : "static_cast<void>(" + expression + ");");
  }
  const bool is_last = index + 1 == block.instructions.size();
  if (can_defer(block, index) && (is_last || expression.size() <= max_subexpression_length)) {
    deferred_ = {instruction.result, std::move(expression), operation.is_test()};
    return;
  }
  if (operation.is_test()) expression = "make_boolean(" + expression + ")";
  line(local(instruction.result) + " = " + expression + ";");
}

// The use must be a single expression that nothing is written before.
bool Statements::can_defer(const Block& block, std::size_t index) const {
  const Var result = block.instructions[index].result;
  const auto is_among = [&](const Vars& operands) {
    return uses_.at(result) == 1 &&
           std::find(operands.begin(), operands.end(), result) != operands.end();
  };
  if (index + 1 < block.instructions.size()) {
    const Instruction& next = block.instructions[index + 1];
    return is_among(next.operands) && !needs_context(next) && !is_collection(next.op) &&
           next.op != Op::make_closures;
  }
  const Transfer& next = block.transfer;
  const bool is_expression = next.kind == TransferKind::return_ ||
                             next.kind == TransferKind::branch ||
                             next.kind == TransferKind::switch_ ||
                             (next.kind == TransferKind::direct_call && next.is_tail_call() &&
                              !enters_library(program_, next));
  return is_expression && is_among(next.operands);
}

// A closure that holds one not made yet is completed afterwards.
void Statements::write_closures(const Instruction& instruction) {
  const Vars& closures = instruction.bound;
  std::vector<std::string> completions;
  auto free = instruction.operands.begin();
  for (auto closure = closures.begin(); closure != closures.end(); ++closure) {
    const Function& function = program_[program_.function_of(*closure)];
    std::vector<std::string> arguments{catalogue_.function_name(function.id, 'p')};
    for (std::size_t i = 0; i < function.free_count; ++i, ++free) {
      const bool comes_later = std::find(closure, closures.end(), *free) != closures.end();
      arguments.push_back(comes_later ? "void_value" : operand(*free));
      if (!comes_later) continue;
      completions.push_back("free_value(" + local(*closure) + ", " + std::to_string(i) +
                            ") = " + local(*free) + ";");
    }
    const std::string maker = needs_context(instruction) ? "make_closure<true>(" : "make_closure(";
    line(local(*closure) + " = " + maker + joined(arguments) + ");");
  }
  for (const std::string& completion : completions) line(completion);
}

// The collector moves objects and forgets the symbols that it does not see, so whatever may be
// either goes into a frame and comes back.
void Statements::write_collection(const Instruction& instruction, const Vars& live) {
  Vars pointers = live;
  erase_if(pointers, [&](Var var) {
    const Type& type = program_[var].type;
    return program_[var].representation == Representation::raw_double ||
           (type.is_immediate() && !type.may_be(Kinds::symbol));
  });
  state_.keep_only(live);
  if (instruction.op == Op::poll && write_short_collection(pointers)) return;

  const std::string size = instruction.op == Op::poll ? "" : operand(instruction.operands[0]);
  open(size.empty() ? "if (heap_low())" : "if (is_large(" + size + "))");
  FrameState frame = state_;
  for (const Var var : frame.save(pointers)) save(var, frame.place_of(var)->slot);
  const std::string top = std::to_string(frame.size() + 1);
  line(slot_name(frame.size()) + " = frame_word(" +
       descriptors_.frame(frame, instruction.site, Descriptors::Use::collected) + ");");
  const std::string words = "words_for(" + size + ", " + std::to_string(instruction.number) + ")";
  line("sp = " + (size.empty() ? "collect(sp + " + top : "make_room(sp + " + top + ", " + words) +
       ") - " + top + ";");
  for (const Var var : pointers) {
    if (state_.is_loaded(var))
      line(local(var) + " = " + slot_content(var, frame.place_of(var)->slot) + ";");
  }
  close();
}

// With nothing in the frame and one value at most to keep, the caller's frame will do.
bool Statements::write_short_collection(const Vars& pointers) {
  if (state_.size() != 0 || pointers.size() > 1) return false;
  if (pointers.empty()) {
    line("if (heap_low()) collect(sp);");
    return true;
  }
  if (program_[pointers[0]].representation != Representation::value) return false;
  const std::string& name = local(pointers[0]);
  line("if (heap_low()) " + name + " = collect_with(sp, " + name + ");");
  return true;
}

// ---- Transfers. ----

void Statements::prepare_jump(const Transfer& jump) {
  const Label target = jump.targets[0];
  const FrameState& wanted = plan_.on_entry(target);
  Vars misplaced;
  for (const Var var : plan_.live_on_entry(target)) {
    const FrameState::Place* from = state_.place_of(var);
    const FrameState::Place* to = wanted.place_of(var);
    const bool must_save = to != nullptr && (from == nullptr || from->slot != to->slot);
    if (must_save) misplaced.push_back(var);
    if (must_save || wanted.is_loaded(var)) load(var);
  }
  write_moves(function_[target].parameters, jump.operands);
  for (const Var var : misplaced) save(var, wanted.place_of(var)->slot);
}

// The parameters are set as if at once: one that another still needs is set later, and a cycle of
// them is broken with a temporary.
void Statements::write_moves(const Vars& parameters, const Vars& arguments) {
  std::vector<std::pair<std::string, std::string>> moves;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const std::string source = operand(arguments[i], program_[parameters[i]].representation);
    if (source != local(parameters[i])) moves.emplace_back(local(parameters[i]), source);
  }
  const auto is_free = [&](const auto& move) {
    return std::none_of(moves.begin(), moves.end(),
                        [&](const auto& other) { return other.second == move.first; });
  };
  std::size_t temporaries = 0;
  while (!moves.empty()) {
    if (const auto move = std::find_if(moves.begin(), moves.end(), is_free); move != moves.end()) {
      line(move->first + " = " + move->second + ";");
      moves.erase(move);
      continue;
    }
    if (temporaries == 0) open("");
    const std::string needed = moves.front().first;
    const std::string temporary = "old_" + std::to_string(++temporaries);
    line(("const auto " + temporary).append(" = ").append(needed).append(";"));
    for (auto& move : moves) {
      if (move.second == needed) move.second = temporary;
    }
  }
  if (temporaries != 0) close();
}

PushedFrame Statements::push_frame(const Transfer& call) {
  const Vars& live = plan_.live_on_entry(call.targets[0]);
  // The slot of an argument that dies here may be about to be overwritten.
  FrameState frame = state_;
  frame.keep_only(live);
  const bool is_resumed = plan_.needs_frame(call);
  const Vars unsaved = is_resumed ? frame.save(live) : Vars{};
  for (const Var var : call.operands) {
    if (frame.place_of(var) == nullptr) load(var);
  }
  for (const Var var : unsaved) save(var, frame.place_of(var)->slot);
  const auto use = is_resumed ? Descriptors::Use::resumed : Descriptors::Use::traced;
  const std::string descriptor = descriptors_.frame(frame, call.site, use);
  line(slot_name(frame.size()) + " = frame_word(" + descriptor + ");");
  return {descriptor, std::to_string(frame.size() + 1)};
}

PushedFrame Statements::prepare_recursion(const Transfer& call) {
  PushedFrame frame = push_frame(call);
  write_moves(function_.parameters, call.operands);
  line("sp += " + frame.words + ";");
  return frame;
}

std::string Statements::prepare_call(const Transfer& call) {
  std::vector<std::string> arguments{call.is_tail_call() ? "sp" : "sp + " + push_frame(call).words};
  for (std::size_t i = 0; i < call.operands.size(); ++i) {
    arguments.push_back(
        operand(call.operands[i], expected_representation(program_, function_, call, i)));
  }
  if (call.kind == TransferKind::direct_call) {
    if (call.is_tail_call() && enters_library(program_, call)) {
      line("note_tail_call(sp, &" + descriptors_.site(call.site) + ");");
    }
    return catalogue_.function_name(call.callee) + "(" + joined(arguments) + ")";
  }
  const std::size_t count = call.operands.size() - 1;
  for (std::size_t i = register_arguments; i < count; ++i) {
    line("machine.arguments[" + std::to_string(i) + "] = " + arguments[2 + i] + ";");
  }
  arguments.resize(2 + std::min(count, register_arguments));
  arguments.insert(arguments.begin() + 2, "make_call(&" + descriptors_.site(call.site) + ", " +
                                              std::to_string(count) + ")");
  return "invoke(" + joined(arguments) + ")";
}

}  // namespace scm2cpp::backend
