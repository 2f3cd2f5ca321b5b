// One pass over the tree. An expression is compiled for a slot, which is the first one not in use:
// it leaves its value there, and may use those above on the way.
//
// Closures are flat. A variable that is assigned, or that an internal definition binds, lives in a
// cell, so that closures and re-entered continuations all share one location.
#include "hosted/interpreter/code_generator.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "core/control/backtrace.hpp"
#include "core/control/trampoline.hpp"
#include "hosted/interpreter/interpreter.hpp"
#include "hosted/interpreter/liveness.hpp"
#include "hosted/interpreter/overriding.hpp"
#include "hosted/interpreter/primitive_code.hpp"
#include "hosted/interpreter/sites.hpp"

namespace scm2cpp::hosted {
namespace {

using source::Span;
using tree::Expression;
using tree::Variable;

struct InlinePrimitive {
  PrimitiveId id;
  std::size_t arguments;
  Operation operation;
};

constexpr InlinePrimitive inline_primitives[] = {
    {PrimitiveId::car, 1, Operation::car},
    {PrimitiveId::cdr, 1, Operation::cdr},
    {PrimitiveId::null_p, 1, Operation::is_null},
    {PrimitiveId::pair_p, 1, Operation::is_pair},
    {PrimitiveId::not_, 1, Operation::is_false},
    {PrimitiveId::zero_p, 1, Operation::is_zero},
    {PrimitiveId::cons, 2, Operation::cons},
    {PrimitiveId::eq_p, 2, Operation::is_eq},
    {PrimitiveId::vector_ref, 2, Operation::vector_ref},
    {PrimitiveId::sum, 2, Operation::add},
    {PrimitiveId::difference, 2, Operation::subtract},
    {PrimitiveId::all_numbers_equal, 2, Operation::equal},
    {PrimitiveId::increasing, 2, Operation::less},
    {PrimitiveId::decreasing, 2, Operation::greater},
    {PrimitiveId::non_decreasing, 2, Operation::less_or_equal},
    {PrimitiveId::non_increasing, 2, Operation::greater_or_equal},
};

std::optional<Operation> inline_operation(const Primitive& primitive, std::size_t arguments) {
  for (const InlinePrimitive& each : inline_primitives) {
    if (each.arguments == arguments && each.id == primitive.id) return each.operation;
  }
  return std::nullopt;
}

// What the procedures of a module share while it is generated.
struct ModuleContext {
  GeneratedCode& result;
  Globals& globals;
  const source::SourceMap& sources;
  std::unordered_set<const Variable*> internally_defined = {};
  std::vector<Global*> newly_set = {};
};

// Where an expression's value goes.
struct Destination {
  Slot slot;
  bool is_tail = false;  // It is returned.

  [[nodiscard]] Destination moved_to(Slot other) const { return {other, is_tail}; }
};

class ProcedureGenerator {
 public:
  ProcedureGenerator(ModuleContext& module, const Origin& origin)
      : module_(module),
        origin_(&origin),
        procedure_(module.result.module->procedures.emplace_back(
            Procedure{{enter_interpreter, &origin, 0}, {}})) {}

  void add_top_level(std::span<const Expression* const> forms) {
    begin_clause({}, {});
    if (forms.empty()) deliver_void({1, true});
    for (const Expression* const& form : forms) {
      origin_ = &top_level_origin(form->span, module_.sources);
      compile(*form, {1, &form == &forms.back()});
    }
    end_clause({});
  }

 private:
  // ---- Clauses. ----

  // Returns the first free slot.
  Slot begin_clause(const tree::Formals& formals, Span span) {
    const auto size = static_cast<Slot>(1 + formals.required.size() + (formals.rest ? 1 : 0));
    emit_resumable({Operation::poll, size}, nullptr);
    return bind_all(formals, 1, span);
  }

  void end_clause(const tree::Formals& formals) {
    const auto required = static_cast<std::uint32_t>(formals.required.size());
    procedure_.arities |= formals.rest ? at_least(required) : exactly(required);
    module_.result.instruction_count += code_.size();
    Clause& clause = procedure_.clauses.emplace_back(
        Clause{required, formals.rest != nullptr, std::move(code_)});
    const std::vector<Word> dead_slots = dead_slots_after(clause.code);
    for (const auto& [point, index] : resume_points_) {
      point->next = &clause.code[index + 1];
      point->frame.untraced = dead_slots[index];
    }
    for (const auto& [global, index] : overridable_calls_) {
      OverridableCall& call = module_.result.module->overridable_calls.emplace_back();
      call.global = global;
      call.instruction = &clause.code[index];
      call.dead_slots = dead_slots[index];
      global->calls_in_line.push_back(call);
    }
    overridable_calls_.clear();
    code_.clear();
    resume_points_.clear();
  }

  // ---- Instructions. ----

  // Returns its index.
  std::size_t emit(const Instruction& instruction) {
    code_.push_back(instruction);
    return code_.size() - 1;
  }

  void emit_resumable(Instruction instruction, const Site* site) {
    ResumePoint& point = module_.result.module->resume_points.emplace_back();
    point = {{resume_interpreter}, {&point, site, instruction.target}, nullptr};
    instruction.detail.resume_point = &point;
    instruction.site = site;
    note_slot(instruction.target);
    resume_points_.emplace_back(&point, emit(instruction));
  }

  void emit_immediate(Slot slot, Value value) {
    note_slot(slot);
    emit({Operation::load_immediate, slot, 0, 0, {.immediate = value}});
  }

  // Makes a jump go to the next instruction that is emitted.
  void land(std::size_t jump) { code_[jump].target = static_cast<Slot>(code_.size() - jump - 1); }

  void note_slot(Slot slot) {
    module_.result.largest_frame = std::max<std::size_t>(module_.result.largest_frame, slot + 1);
  }

  const Site* site(Span span, std::string_view operation = {}) const {
    return &site_in(*origin_, operation, span, module_.sources);
  }

  // The value is in `slot`.
  void deliver(Slot slot, Destination to) {
    if (to.is_tail) {
      emit({Operation::return_value, 0, slot});
    } else if (slot != to.slot) {
      emit({Operation::move, to.slot, slot});
    }
  }

  void deliver_void(Destination to) {
    emit_immediate(to.slot, void_value);
    deliver(to.slot, to);
  }

  // ---- Variables. ----

  [[nodiscard]] bool is_in_cell(const Variable& variable) const {
    return variable.is_assigned || module_.internally_defined.contains(&variable);
  }

  // The variable's first value is in the slot.
  void bind(const Variable& variable, Slot slot, Span span) {
    note_slot(slot);
    slots_[&variable] = slot;
    if (is_in_cell(variable)) emit({Operation::make_cell, slot, 0, 0, {}, site(span)});
  }

  Slot bind_all(const tree::Formals& formals, Slot slot, Span span) {
    for (const Variable* variable : formals.required) bind(*variable, slot++, span);
    if (formals.rest != nullptr) bind(*formals.rest, slot++, span);
    return slot;
  }

  // The slot that has a local variable's value or cell: its own, or else `spare`.
  Slot fetch(const Variable& variable, Slot spare) {
    if (const auto found = slots_.find(&variable); found != slots_.end()) return found->second;
    const auto [entry, is_new] =
        capture_indices_.try_emplace(&variable, static_cast<Slot>(captured_.size()));
    if (is_new) captured_.push_back(&variable);
    note_slot(spare);
    emit({Operation::load_captured, spare, entry->second});
    return spare;
  }

  // Evaluates an operand into `spare`, unless a slot that never changes has it already.
  Slot operand(const Expression& expression, Slot spare) {
    const auto* reference = std::get_if<tree::Reference>(&expression.form);
    if (reference && !reference->variable->is_global && !is_in_cell(*reference->variable)) {
      return fetch(*reference->variable, spare);
    }
    compile(expression, {spare});
    return spare;
  }

  // Calls the getter of a compiled global, or its setter with a value.
  void call_accessor(Global& accessor, std::string_view name, const Expression* value, Span span,
                     Destination to) {
    const Slot operator_slot = begin_call(to);
    note_slot(operator_slot);
    emit({Operation::load_global, operator_slot, 0, 0, {.global = &accessor}, site(span, name)});
    if (value != nullptr) compile(*value, {operator_slot + 1});
    end_call(value ? 1 : 0, span, to);
  }

  enum class Update : bool { define, assign };

  void update(Update kind, const Variable& variable, const Expression& value, Span span,
              Destination to) {
    const bool is_definition = kind == Update::define;
    if (variable.is_global) {
      Global& global = module_.globals.location_of(variable);
      if (global.compiled) {
        call_accessor(global.compiled->setter, variable.name, &value, span, {to.slot});
        return deliver_void(to);
      }
      global.has_definition |= is_definition;
      if (!std::exchange(global.may_be_set, true)) module_.newly_set.push_back(&global);
      emit({is_definition || variable.replaces_import ? Operation::define_global
                                                      : Operation::assign_global,
            0,
            operand(value, to.slot),
            0,
            {.global = &global},
            site(span, variable.name)});
    } else {
      const Slot new_value = operand(value, to.slot);
      emit({is_definition ? Operation::define_cell : Operation::assign_cell,
            0,
            fetch(variable, to.slot + 1),
            new_value,
            {},
            site(span, variable.name)});
    }
    deliver_void(to);
  }

  // ---- Calls. ----

  // Returns the operator's slot. The frame word's slot is below it, and so is in the frames of any
  // calls among the operands.
  Slot begin_call(Destination to) {
    if (to.is_tail) return to.slot;
    if (to.slot >= analysed_slots) emit_immediate(to.slot, void_value);
    return to.slot + 1;
  }

  void end_call(std::size_t arguments, Span span, Destination to, std::string_view operation = {}) {
    const auto count = static_cast<Slot>(arguments);
    if (to.is_tail) {
      emit({Operation::tail_call, to.slot, count, 0, {}, site(span, operation)});
    } else {
      emit_resumable({Operation::call, to.slot, count}, site(span, operation));
    }
  }

  void compile_all(const std::vector<const Expression*>& expressions, Slot slot) {
    for (const Expression* expression : expressions) compile(*expression, {slot++});
  }

  // `name` is the global that would override the primitive, if there is one.
  void call_primitive(const Primitive& primitive, const std::vector<const Expression*>& arguments,
                      Global* name, Span span, Destination to) {
    // An error in a private primitive names the procedure that uses it, such as a record accessor.
    const bool is_private = primitive.is_private() && origin_->name != nullptr;
    Instruction instruction{Operation::call_primitive,
                            to.slot,
                            static_cast<Slot>(arguments.size()),
                            0,
                            {.primitive = &code_of(primitive)},
                            site(span, is_private ? origin_->name : primitive.name)};
    if (const std::optional<Operation> operation = inline_operation(primitive, arguments.size())) {
      instruction.operation = *operation;
      instruction.first = operand(*arguments[0], to.slot);
      const Slot spare = instruction.first == to.slot ? to.slot + 1 : to.slot;
      if (arguments.size() == 2) instruction.second = operand(*arguments[1], spare);
    } else {
      compile_all(arguments, to.slot);
    }
    const std::size_t index = emit(instruction);
    if (name != nullptr) {
      overridable_calls_.emplace_back(name, index);
      note_slot(to.slot + 2 + static_cast<Slot>(arguments.size()));
    }
    deliver(to.slot, to);
  }

  // ---- Expressions. ----

  void compile(const Expression& expression, Destination to) {
    note_slot(to.slot);
    std::visit([&](const auto& form) { compile(form, expression.span, to); }, expression.form);
  }

  void compile(const tree::Constant& constant, Span /*span*/, Destination to) {
    if (const Value value = immediate_value(*constant.datum); value != absent) {
      emit_immediate(to.slot, value);
    } else {
      std::vector<const tree::Datum*>& constants = module_.result.constants;
      note_slot(to.slot);
      emit({Operation::load_constant, to.slot, static_cast<Slot>(constants.size())});
      constants.push_back(constant.datum);
    }
    deliver(to.slot, to);
  }

  void compile(const tree::Reference& reference, Span span, Destination to) {
    const Variable& variable = *reference.variable;
    if (variable.is_global) {
      Global& global = module_.globals.location_of(variable);
      if (global.compiled) {
        return call_accessor(global.compiled->getter, variable.name, nullptr, span, to);
      }
      if (reference.fallback != nullptr && global.get() == unassigned) {
        const std::size_t load =
            emit({Operation::load_or_go_on, to.slot, 0, 0, {.global = &global}});
        compile(*reference.fallback, {to.slot});
        code_[load].first = static_cast<Slot>(code_.size() - load - 1);
      } else {
        emit({Operation::load_global,
              to.slot,
              0,
              0,
              {.global = &global},
              site(span, variable.name)});
      }
      return deliver(to.slot, to);
    }
    const Slot slot = fetch(variable, to.slot);
    if (!is_in_cell(variable)) return deliver(slot, to);
    emit({Operation::load_cell, to.slot, slot, 0, {}, site(span, variable.name)});
    deliver(to.slot, to);
  }

  void compile(const tree::PrimitiveReference& reference, Span span, Destination to) {
    if (CompiledGlobal* compiled = module_.globals.compiled_procedure(*reference.primitive)) {
      return call_accessor(compiled->getter, reference.primitive->name, nullptr, span, to);
    }
    emit_immediate(to.slot, procedure_of(*reference.primitive));
    deliver(to.slot, to);
  }

  void compile(const tree::Assign& assign, Span span, Destination to) {
    update(Update::assign, *assign.variable, *assign.value, span, to);
  }

  void compile(const tree::Define& define, Span span, Destination to) {
    update(Update::define, *define.variable, *define.value, span, to);
  }

  // Compiles one of several alternatives, and notes the jump that leaves it.
  void compile_branch(const Expression& branch, Destination to, std::vector<std::size_t>& exits) {
    compile(branch, to);
    if (!to.is_tail) exits.push_back(emit({Operation::jump}));
  }

  void compile(const tree::If& conditional, Span /*span*/, Destination to) {
    const std::size_t test =
        emit({Operation::jump_if_false, 0, operand(*conditional.test, to.slot)});
    std::vector<std::size_t> exits;
    compile_branch(*conditional.consequent, to, exits);
    land(test);
    compile(*conditional.alternative, to);
    for (const std::size_t exit : exits) land(exit);
  }

  void compile(const tree::Case& dispatch, Span span, Destination to) {
    const Slot key = operand(*dispatch.key, to.slot);
    std::vector<std::vector<std::size_t>> entries;
    for (const tree::Case::Clause& clause : dispatch.clauses) {
      entries.emplace_back();
      for (const tree::Datum* datum : clause.data) {
        compile(tree::Constant{datum}, span, {to.slot + 1});
        entries.back().push_back(emit({Operation::jump_if_eqv, 0, key, to.slot + 1}));
      }
    }
    std::vector<std::size_t> exits;
    compile_branch(*dispatch.otherwise, to, exits);
    for (std::size_t i = 0; i < entries.size(); ++i) {
      for (const std::size_t entry : entries[i]) land(entry);
      compile_branch(*dispatch.clauses[i].body, to, exits);
    }
    for (const std::size_t exit : exits) land(exit);
  }

  void compile(const tree::Lambda& lambda, Span span, Destination to) {
    ProcedureGenerator inner(module_, procedure_origin(lambda, span, *origin_, module_.sources));
    for (const tree::Lambda::Clause& clause : lambda.clauses) {
      inner.compile(*clause.body, {inner.begin_clause(clause.formals, span), true});
      inner.end_clause(clause.formals);
    }
    Slot slot = to.slot;
    for (const Variable* variable : inner.captured_) {
      note_slot(slot);
      deliver(fetch(*variable, slot), {slot});
      ++slot;
    }
    emit({Operation::make_closure,
          to.slot,
          slot - to.slot,
          0,
          {.procedure = &inner.procedure_},
          site(span)});
    deliver(to.slot, to);
  }

  void compile(const tree::Call& call, Span span, Destination to) {
    const Expression* callee = call.procedure;
    Global* name = nullptr;
    const auto* reference = std::get_if<tree::Reference>(&callee->form);
    if (reference != nullptr && reference->fallback != nullptr) {
      name = &module_.globals.location_of(*reference->variable);
      if (!name->may_be_set) callee = reference->fallback;
    }
    if (const auto* known = std::get_if<tree::PrimitiveReference>(&callee->form)) {
      const Primitive& primitive = *known->primitive;
      const bool may_collect =
          primitive.convention == Convention::control || primitive.has(Flag::makes_sequence);
      if (!may_collect && primitive.accepts(call.arguments.size())) {
        return call_primitive(primitive, call.arguments, name, span, to);
      }
    }
    const Slot operator_slot = begin_call(to);
    compile(*call.procedure, {operator_slot});
    compile_all(call.arguments, operator_slot + 1);
    const bool is_jump = reference != nullptr && reference->variable->is_label;
    end_call(call.arguments.size(), span, to, is_jump ? jump_to_label : library_name_of(reference));
  }

  // If a procedure of the standard library fails, the error is reported in the name that was
  // called.
  [[nodiscard]] std::string_view library_name_of(const tree::Reference* callee) const {
    if (callee != nullptr && callee->fallback != nullptr) {
      if (module_.globals.location_of(*callee->variable).may_be_set) return {};
      callee = std::get_if<tree::Reference>(&callee->fallback->form);
    }
    if (callee == nullptr || !callee->variable->is_global) return {};
    const source::FileId file = callee->variable->span.file;
    const bool is_builtin = file != source::FileId::none && module_.sources.file(file).is_builtin;
    return is_builtin ? std::string_view(callee->variable->name) : std::string_view();
  }

  void compile_in_order(const std::vector<const Expression*>& forms, Destination to) {
    for (const Expression* const& form : forms) {
      compile(*form, {to.slot, to.is_tail && &form == &forms.back()});
    }
  }

  // Ends the scope of variables whose slots start at the destination and end before `slot`.
  void leave_scope(Slot slot, Destination to) {
    if (!to.is_tail) deliver(slot, to);
  }

  void compile(const tree::Sequence& sequence, Span /*span*/, Destination to) {
    compile_in_order(sequence.expressions, to);
  }

  void compile(const tree::Let& let, Span span, Destination to) {
    Slot slot = to.slot;
    for (const tree::Let::Binding& binding : let.bindings) {
      compile(*binding.value, {slot});
      bind(*binding.variable, slot++, span);
    }
    compile(*let.body, to.moved_to(slot));
    leave_scope(slot, to);
  }

  void compile(const tree::Body& body, Span span, Destination to) {
    Slot slot = to.slot;
    for (const Expression* form : body.forms) {
      const auto* define = std::get_if<tree::Define>(&form->form);
      if (define == nullptr || define->variable->is_global) continue;
      module_.internally_defined.insert(define->variable);
      emit_immediate(slot, unassigned);
      bind(*define->variable, slot++, span);
    }
    compile_in_order(body.forms, to.moved_to(slot));
    leave_scope(slot, to);
  }

  void compile(const tree::Receive& receive, Span span, Destination to) {
    compile(*receive.producer, {to.slot});
    emit({Operation::receive,
          to.slot,
          static_cast<Slot>(receive.formals.required.size()),
          receive.formals.rest ? 1U : 0U,
          {},
          site(span)});
    const Slot slot = bind_all(receive.formals, to.slot, span);
    compile(*receive.body, to.moved_to(slot));
    leave_scope(slot, to);
  }

  ModuleContext& module_;
  const Origin* origin_;
  Procedure& procedure_;
  std::unordered_map<const Variable*, Slot> slots_;
  std::vector<const Variable*> captured_;
  std::unordered_map<const Variable*, Slot> capture_indices_;
  // These describe the clause that is being compiled.
  std::vector<Instruction> code_;
  std::vector<std::pair<ResumePoint*, std::size_t>> resume_points_;
  std::vector<std::pair<Global*, std::size_t>> overridable_calls_;
};

constexpr NativeType module_type{"code",
                                 [](Native* module) { delete static_cast<Module*>(module); }};

}  // namespace

GeneratedCode generate_code(std::span<const Expression* const> forms, Globals& globals,
                            const source::SourceMap& sources) {
  GeneratedCode result{std::make_unique<Module>(), {}};
  result.module->type = &module_type;
  ModuleContext module{result, globals, sources};
  ProcedureGenerator(module, top_level_origin({}, sources)).add_top_level(forms);
  for (Global* global : module.newly_set) prepare_to_override(*global);
  return result;
}

Value instantiate(GeneratedCode& code, ValueMaker& values) {
  // Between two entry checks, a procedure writes its own frame and the parameters of its callee.
  allow_frames_of(2 * code.largest_frame + 2);
  const Procedure& top_level = code.module->procedures.front();
  const Value module = make_native(code.module.release(), code.constants.size());
  constexpr std::size_t module_overhead = 2048;
  charge_external_bytes(module_overhead + 2 * code.instruction_count * sizeof(Instruction));
  values.start();
  Value* slot = native_slots(module);
  for (const tree::Datum* constant : code.constants) store(*slot++, values.convert(*constant));
  return make_closure(top_level, module);
}

}  // namespace scm2cpp::hosted
