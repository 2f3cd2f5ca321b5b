#include "cps/convert/convert.hpp"

#include <stdexcept>
#include <unordered_set>
#include <utility>

#include "core/control/backtrace.hpp"
#include "cps/convert/initialisation.hpp"
#include "cps/convert/primitive_procedures.hpp"
#include "cps/convert/shared_literals.hpp"
#include "cps/instruction_builder.hpp"
#include "scm2cpp/machine.hpp"
#include "support/overloaded.hpp"

namespace scm2cpp::cps {
namespace {

using tree::Expression;

// The C++ compiler's time grows faster than a function's size, so the top level is cut into
// functions of about this many variables.
constexpr std::size_t top_level_piece_size = 400;

// A call with more operands goes through a list, since having them all live at once would cost
// time and code in proportion to the square of their number.
constexpr std::size_t max_operands = 100;
static_assert(max_operands <= argument_capacity);

// Where the value of an expression goes.
struct Continuation {
  enum class Kind : std::uint8_t {
    return_,
    value,   // To the target's parameter.
    effect,  // Nowhere; control goes to the target.
    test,    // To the target if it is true, else to the alternative.
  };
  Kind kind = Kind::return_;
  Label target = {};
  Label alternative = {};
};

const Primitive* first_order_callee(const tree::Call& call) {
  const auto* reference = std::get_if<tree::PrimitiveReference>(&call.procedure->form);
  if (reference == nullptr) return nullptr;
  const Primitive& primitive = *reference->primitive;
  const bool fits =
      primitive.convention != Convention::control && primitive.accepts(call.arguments.size());
  return fits ? &primitive : nullptr;
}

Arity arity_of(const tree::Formals& formals) {
  return {formals.required.size(), formals.rest != nullptr};
}

class Converter {
 public:
  Converter(Program& program, const tree::Program& tree, const source::SourceMap& sources)
      : program_(program),
        sources_(sources),
        labelled_(tree.arena.labelled),
        initialisation_(analyse_initialisation(tree)),
        primitives_(program) {
    const std::vector<const tree::Datum*> overlapping = find_overlapping_constants(tree);
    for (const tree::Datum* each : overlapping) shared_places_.emplace(each, shared_places_.size());
    if (!overlapping.empty()) shared_literal_ = program_.list(overlapping);
  }

  void convert_top_level(std::span<const Expression* const> forms) {
    program_.may_reenter = initialisation_.may_reenter;
    program_.main = add_piece();
    here_ = {&program_[program_.main], Label::entry, OriginId::none};
    for (const Expression* form : forms) declare_global(*form);
    for (const Expression* form : forms) {
      if (piece_size_ > top_level_piece_size) start_next_piece();
      here_.origin = program_.add_origin({std::nullopt, form->span, is_builtin(form->span)});
      const std::size_t variables_before = program_.variable_count() - nested_variables_;
      convert_form(*form);
      piece_size_ += program_.variable_count() - nested_variables_ - variables_before;
    }
    finish(Transfer::return_(program_.void_value()));
  }

 private:
  // The block that instructions are being added to, and the procedure that they were written in.
  struct Position {
    Function* function;
    Label label;
    OriginId origin;
  };

  // ---- Blocks. ----

  InstructionBuilder build(SiteId site = SiteId::none) {
    return {program_, (*here_.function)[here_.label].instructions, site};
  }
  SiteId site(const Expression& expression, std::string_view operation = {}) {
    return program_.add_site({expression.span, here_.origin, SiteId::none, operation});
  }
  Label add_block(Vars parameters = {}) {
    return here_.function->add_block({std::move(parameters), {}, {}});
  }
  void finish(Transfer transfer) { (*here_.function)[here_.label].transfer = std::move(transfer); }
  bool is_builtin(source::Span span) const { return sources_.file(span.file).is_builtin; }

  // ---- The top level. ----

  FunctionId add_piece() {
    Function& piece = program_.add_function(program_.add_variable("top-level", Storage::procedure),
                                            program_.add_origin({}));
    piece.role = Role::top_level;
    return piece.id;
  }

  void start_next_piece() {
    Function& next = program_[add_piece()];
    finish({TransferKind::known_call, {next.self}});
    here_ = {&next, Label::entry, OriginId::none};
    piece_size_ = 0;
  }

  // A continuation that is re-entered can carry out a definition again, and what read the variable
  // before must keep the old value: then a global is a cell even if nothing assigns it.
  void declare_global(const Expression& form) {
    const auto* define = std::get_if<tree::Define>(&form.form);
    if (define == nullptr || variables_.contains(define->variable)) return;
    const tree::Variable& variable = *define->variable;
    Storage storage = Storage::global;
    if (defines_procedure(form)) {
      storage = Storage::procedure;
    } else if (variable.is_assigned ||
               (program_.may_reenter && !makes_record_key(*define->value))) {
      storage = Storage::global_cell;
      cells_.insert(&variable);
    }
    variables_[&variable] = program_.add_variable(variable.name, storage);
    if (initialisation_.checked_variables.contains(&variable)) {
      const Var flag = flags_[&variable] =
          program_.add_variable(variable.name, Storage::global_cell);
      build().add(Op::cell_set, {flag, program_.unassigned()});
    }
  }

  static bool makes_record_key(const Expression& expression) {
    const auto* call = std::get_if<tree::Call>(&expression.form);
    const Primitive* callee = call == nullptr ? nullptr : first_order_callee(*call);
    return callee != nullptr && callee->id == PrimitiveId::make_record_key;
  }

  // ---- Bodies and variables. ----

  void declare_local(const Expression& form) {
    const auto* define = std::get_if<tree::Define>(&form.form);
    if (define == nullptr || variables_.contains(define->variable)) return;
    const tree::Variable& variable = *define->variable;
    if (defines_procedure(form)) {
      variables_[&variable] = program_.add_variable(variable.name);
      if (initialisation_.checked_variables.contains(&variable)) {
        flags_[&variable] = build().add(Op::make_cell, {program_.unassigned()});
      }
    } else if (initialisation_.bound_early.contains(&variable)) {
      bind_cell(variable, program_.unassigned());
    }
  }

  void convert_form(const Expression& form) {
    create_procedures_before(form);
    const auto* define = std::get_if<tree::Define>(&form.form);
    if (define == nullptr) return effect(form);
    if (!defines_procedure(form)) initialise(*define->variable, value(*define->value));
    if (const auto flag = flags_.find(define->variable); flag != flags_.end()) {
      build().add(Op::cell_set, {flag->second, program_.boolean(true)});
    }
  }

  void initialise(const tree::Variable& variable, Var initial) {
    const auto declared = variables_.find(&variable);
    if (declared == variables_.end()) return bind(variable, initial);
    name_after(variable, initial);
    const Var place = declared->second;
    build().add(program_.is_local(place) ? Op::cell_set : Op::define_global, {place, initial});
  }

  void create_procedures_before(const Expression& form) {
    const auto group = initialisation_.procedures_before.find(&form);
    if (group == initialisation_.procedures_before.end()) return;
    Vars bound;
    for (const tree::Define* define : group->second) {
      convert_lambda(*define->value, variables_.at(define->variable), bound);
    }
    build().add({.op = Op::fix, .bound = std::move(bound)});
  }

  void name_after(const tree::Variable& variable, Var var) {
    if (program_.is_local(var) && program_[var].name.empty()) program_[var].name = variable.name;
  }

  void bind(const tree::Variable& variable, Var initial) {
    if (variable.is_assigned) return bind_cell(variable, initial);
    name_after(variable, initial);
    variables_[&variable] = initial;
  }

  void bind_cell(const tree::Variable& variable, Var initial) {
    const Var cell = build().add(Op::make_cell, {initial});
    name_after(variable, cell);
    variables_[&variable] = cell;
    cells_.insert(&variable);
  }

  void bind_all(const tree::Formals& formals, const Vars& values) {
    for (std::size_t i = 0; i < formals.required.size(); ++i) bind(*formals.required[i], values[i]);
    if (formals.rest != nullptr) bind(*formals.rest, values.back());
  }

  // The variable's Var, after any check that this use of it needs; none if it is unbound.
  Var locate(const Expression& use, const tree::Variable& variable) {
    const auto found = variables_.find(&variable);
    if (found == variables_.end()) {
      build(site(use, variable.name)).add(Op::fail_unbound, {});
      abandon_block();
      return Var::none;
    }
    if (initialisation_.checked_uses.contains(&use)) {
      const auto flag = flags_.find(&variable);
      InstructionBuilder builder = build(site(use, variable.name));
      const Var cell = flag != flags_.end() ? flag->second : found->second;
      builder.add(Op::check_assigned, {builder.add(Op::cell_ref, {cell})});
    }
    return found->second;
  }

  Var reference(const Expression& use, const tree::Variable& variable) {
    const Var place = locate(use, variable);
    if (place == Var::none) return program_.void_value();
    if (!cells_.contains(&variable)) return place;
    const Var content = build().add(Op::cell_ref, {place});
    name_after(variable, content);
    return content;
  }

  Var assign(const Expression& use, const tree::Assign& form) {
    const Var content = value(*form.value);
    const Var place = locate(use, *form.variable);
    if (place != Var::none) build().add(Op::cell_set, {place, content});
    return program_.void_value();
  }

  // What follows cannot be reached.
  void abandon_block() { here_.label = add_block(); }

  // ---- Procedures. ----

  // Makes `self` name the procedure, and adds to `bound` the functions that a `fix` must bind.
  void convert_lambda(const Expression& expression, Var self, Vars& bound) {
    const auto& lambda = std::get<tree::Lambda>(expression.form);
    const std::size_t outer_variables = program_.variable_count() - nested_variables_;
    const OriginId origin = lambda.is_label ? here_.origin : origin_of(expression, lambda.name);
    if (lambda.clauses.size() == 1) {
      convert_clause(lambda.clauses.front(), add_function(self, origin, bound));
    } else {
      Function& dispatcher = add_function(self, origin, bound);
      Transfer& dispatch = dispatcher[Label::entry].transfer;
      dispatch.kind = TransferKind::dispatch;
      for (const tree::Lambda::Clause& clause : lambda.clauses) {
        const Var name = program_.add_variable(program_[self].name, program_[self].storage);
        convert_clause(clause, add_function(name, origin, bound));
        dispatcher.clauses.push_back(arity_of(clause.formals));
        dispatch.operands.push_back(name);
      }
    }
    nested_variables_ = program_.variable_count() - outer_variables;
  }

  // A procedure inside one of the standard library's is reported under the outer one's name.
  OriginId origin_of(const Expression& lambda, std::string_view name) {
    const Origin& outer = program_[here_.origin];
    if (is_builtin(lambda.span) && outer.is_builtin && outer.name) return here_.origin;
    return program_.add_origin({name, lambda.span, is_builtin(lambda.span)});
  }

  Function& add_function(Var self, OriginId origin, Vars& bound) {
    Function& function = program_.add_function(self, origin);
    if (program_.is_local(self)) {
      bound.push_back(self);
    } else {
      function.role = Role::definition;
    }
    return function;
  }

  void convert_clause(const tree::Lambda::Clause& clause, Function& function) {
    const Position outer = std::exchange(here_, {&function, Label::entry, function.origin});
    function.arity = arity_of(clause.formals);
    for (std::size_t i = 0; i < function.arity.required + (function.arity.takes_more ? 1 : 0);
         ++i) {
      function.parameters.push_back(program_.add_variable());
    }
    bind_all(clause.formals, function.parameters);
    convert(*clause.body, {});
    here_ = outer;
  }

  Var closure(const Expression& expression, const tree::Lambda& lambda) {
    const Var self = program_.add_variable(lambda.name);
    Vars bound;
    convert_lambda(expression, self, bound);
    build().add({.op = Op::fix, .bound = std::move(bound)});
    return self;
  }

  // ---- Expressions. ----

  // Carries out the bindings and effects that an expression starts with, and returns the
  // subexpression that gives its value.
  const Expression& enter(const Expression& start) {
    for (const Expression* expression = &start;;) {
      const auto& form = expression->form;
      if (const auto* sequence = std::get_if<tree::Sequence>(&form)) {
        const std::span all(sequence->expressions);
        for (const Expression* step : all.first(all.size() - 1)) effect(*step);
        expression = all.back();
      } else if (const auto* let = std::get_if<tree::Let>(&form)) {
        for (const auto& binding : let->bindings) bind(*binding.variable, value(*binding.value));
        expression = let->body;
      } else if (const auto* body = std::get_if<tree::Body>(&form)) {
        const std::span all(body->forms);
        for (const Expression* step : all) declare_local(*step);
        for (const Expression* step : all.first(all.size() - 1)) convert_form(*step);
        create_procedures_before(*all.back());
        expression = all.back();
      } else if (const auto* receive = std::get_if<tree::Receive>(&form)) {
        const Var produced = value(*receive->producer);
        InstructionBuilder builder = build(site(*receive->producer));
        bind_all(receive->formals, builder.receive(produced, arity_of(receive->formals)));
        expression = receive->body;
      } else {
        return *expression;
      }
    }
  }

  static bool transfers_control(const Expression& expression) {
    if (const auto* call = std::get_if<tree::Call>(&expression.form)) {
      return first_order_callee(*call) == nullptr;
    }
    return std::holds_alternative<tree::If>(expression.form) ||
           std::holds_alternative<tree::Case>(expression.form);
  }

  Var value(const Expression& start) {
    const Expression& expression = enter(start);
    if (!transfers_control(expression)) return simple_value(expression);
    const Var result = program_.add_variable();
    const Label next = add_block({result});
    convert(expression, {Continuation::Kind::value, next});
    here_.label = next;
    return result;
  }

  void effect(const Expression& start) {
    const Expression& expression = enter(start);
    if (!transfers_control(expression)) {
      simple_value(expression);
      return;
    }
    const Label next = add_block();
    convert(expression, {Continuation::Kind::effect, next});
    here_.label = next;
  }

  Vars values(const std::vector<const Expression*>& expressions) {
    Vars results;
    results.reserve(expressions.size());
    for (const Expression* expression : expressions) results.push_back(value(*expression));
    return results;
  }

  // Evaluates many operands into a list. Only the list so far is live at any point, and a run of
  // constants becomes a single literal.
  Var list_of_values(const std::vector<const Expression*>& expressions, SiteId call) {
    Var parts = program_.empty_list();
    for (auto next = expressions.begin(); next != expressions.end();) {
      std::vector<const tree::Datum*> constants;
      for (; next != expressions.end() && is_separate_constant(**next); ++next) {
        constants.push_back(std::get<tree::Constant>((*next)->form).datum);
      }
      const Var part = constants.empty() ? cons(value(**next++), program_.empty_list())
                                         : program_.list(constants);
      parts = cons(part, parts);
    }
    // An empty list at the end makes `append` copy the last part too.
    InstructionBuilder builder = build(call);
    const Var in_order =
        builder.call(primitive_row(PrimitiveId::reverse), {cons(program_.empty_list(), parts)});
    return builder.add({.op = Op::apply_primitive,
                        .operands = {in_order},
                        .primitive = &primitive_row(PrimitiveId::append)});
  }

  bool is_separate_constant(const Expression& expression) const {
    const auto* form = std::get_if<tree::Constant>(&expression.form);
    return form != nullptr && !labelled_.contains(form->datum) &&
           !shared_places_.contains(form->datum);
  }

  Var constant(const Expression& expression, const tree::Datum& datum) {
    const auto place = shared_places_.find(&datum);
    if (place == shared_places_.end()) return program_.constant(datum);
    return build(site(expression))
        .call(primitive_row(PrimitiveId::list_ref),
              {shared_literal_, program_.fixnum(static_cast<std::int64_t>(place->second))});
  }

  Var cons(Var first, Var rest) { return build().add(Op::cons, {first, rest}); }

  Var simple_value(const Expression& expression) {
    return std::visit(
        Overloaded{
            [&](const tree::Constant& form) { return constant(expression, *form.datum); },
            [&](const tree::Reference& form) { return reference(expression, *form.variable); },
            [&](const tree::PrimitiveReference& form) {
              return primitives_.procedure_for(*form.primitive);
            },
            [&](const tree::Assign& form) { return assign(expression, form); },
            [&](const tree::Lambda& form) { return closure(expression, form); },
            [&](const tree::Call& form) { return call_primitive(expression, form); },
            [&](const auto&) -> Var { throw std::logic_error("a definition outside a body"); },
        },
        expression.form);
  }

  // A private primitive fails in the name of the procedure that uses it.
  Var call_primitive(const Expression& expression, const tree::Call& call) {
    const Primitive& primitive = *first_order_callee(call);
    const std::string_view culprit =
        primitive.is_private() ? program_[here_.origin].name.value_or("") : primitive.name;
    Instruction instruction{
        .op = Op::primitive, .site = site(expression, culprit), .primitive = &primitive};
    if (call.arguments.size() > max_operands && primitive.id != PrimitiveId::make_record) {
      instruction.op = Op::apply_primitive;
      instruction.operands = {list_of_values(call.arguments, instruction.site)};
    } else {
      instruction.operands = values(call.arguments);
    }
    const Var result = build().add(std::move(instruction));
    if (primitive.signature.result.is_empty()) abandon_block();
    return result;
  }

  // Finishes the current block, and any others that the expression needs.
  void convert(const Expression& start, Continuation continuation) {
    const Expression& expression = enter(start);
    if (!transfers_control(expression)) {
      deliver(simple_value(expression), continuation);
    } else if (const auto* conditional = std::get_if<tree::If>(&expression.form)) {
      convert_if(*conditional, continuation);
    } else if (const auto* selection = std::get_if<tree::Case>(&expression.form)) {
      convert_case(*selection, continuation);
    } else {
      convert_call(expression, std::get<tree::Call>(expression.form), continuation);
    }
  }

  void convert_at(Label label, const Expression& expression, Continuation continuation) {
    here_.label = label;
    convert(expression, continuation);
  }

  void deliver(Var result, Continuation continuation) {
    switch (continuation.kind) {
      case Continuation::Kind::return_: return finish(Transfer::return_(result));
      case Continuation::Kind::value: return finish(Transfer::jump(continuation.target, {result}));
      case Continuation::Kind::effect: return finish(Transfer::jump(continuation.target));
      case Continuation::Kind::test:
        if (program_[result].storage != Storage::constant) {
          return finish(Transfer::branch(result, continuation.target, continuation.alternative));
        }
        finish(Transfer::jump(result == program_.boolean(false) ? continuation.alternative
                                                                : continuation.target));
    }
  }

  // (if x x y) is what `or` expands into.
  static bool yields_its_test(const tree::If& form) {
    const auto* test = std::get_if<tree::Reference>(&form.test->form);
    const auto* consequent = std::get_if<tree::Reference>(&form.consequent->form);
    return test != nullptr && consequent != nullptr && test->variable == consequent->variable;
  }

  void convert_if(const tree::If& form, Continuation continuation) {
    const bool is_known_true =
        continuation.kind == Continuation::Kind::test && yields_its_test(form);
    const Label consequent = is_known_true ? continuation.target : add_block();
    const Label alternative = add_block();
    convert(*form.test, {Continuation::Kind::test, consequent, alternative});
    if (!is_known_true) convert_at(consequent, *form.consequent, continuation);
    convert_at(alternative, *form.alternative, continuation);
  }

  // Numbers that may be in the heap are tested one by one, and the other atoms by a switch. No
  // key is equivalent to a string, list or vector that stands in a clause.
  void convert_case(const tree::Case& form, Continuation continuation) {
    const Var key = value(*form.key);
    Transfer dispatch{TransferKind::switch_, {key}};
    std::unordered_set<Var> seen;
    Labels bodies;
    for (const tree::Case::Clause& clause : form.clauses) {
      bodies.push_back(add_block());
      for (const tree::Datum* datum : clause.data) {
        const Var constant = program_.constant(*datum);
        if (!seen.insert(constant).second) continue;
        if (program_[constant].type.is_immediate()) {
          dispatch.operands.push_back(constant);
          dispatch.targets.push_back(bodies.back());
        } else if (program_[constant].type.is(Kinds::number)) {
          const Label otherwise = add_block();
          finish(
              Transfer::branch(build().add(Op::is_eqv, {key, constant}), bodies.back(), otherwise));
          here_.label = otherwise;
        }
      }
    }
    const Label otherwise = add_block();
    dispatch.targets.push_back(otherwise);
    finish(std::move(dispatch));
    for (std::size_t i = 0; i < bodies.size(); ++i) {
      convert_at(bodies[i], *form.clauses[i].body, continuation);
    }
    convert_at(otherwise, *form.otherwise, continuation);
  }

  void convert_call(const Expression& expression, const tree::Call& form,
                    Continuation continuation) {
    Transfer call{TransferKind::call, {value(*form.procedure)}};
    const auto* callee = std::get_if<tree::Reference>(&form.procedure->form);
    const bool is_jump = callee != nullptr && callee->variable->is_label;
    call.site = site(expression, is_jump ? jump_to_label : std::string_view());
    if (form.arguments.size() <= max_operands) {
      const Vars arguments = values(form.arguments);
      build(call.site).checked(call.operands.front(), Kinds::procedure);
      call.operands.insert(call.operands.end(), arguments.begin(), arguments.end());
    } else {
      call.operands = {primitives_.procedure_for(primitive_row(PrimitiveId::apply)),
                       call.operands.front(), list_of_values(form.arguments, call.site)};
    }
    if (continuation.kind == Continuation::Kind::return_) return finish(std::move(call));
    const Var result = program_.add_variable();
    const Label next = add_block({result});
    call.targets = {next};
    finish(std::move(call));
    here_.label = next;
    deliver(result, continuation);
  }

  Program& program_;
  const source::SourceMap& sources_;
  const std::unordered_set<const tree::Datum*>& labelled_;
  const Initialisation initialisation_;
  PrimitiveProcedures primitives_;
  // A list of the constants that share parts, and the place of each in it.
  Var shared_literal_ = Var::none;
  std::unordered_map<const tree::Datum*, std::size_t> shared_places_;
  Position here_ = {};
  std::unordered_map<const tree::Variable*, Var> variables_;
  // The variables whose Var is a cell that holds their value.
  std::unordered_set<const tree::Variable*> cells_;
  // For a variable that may be used before its definition, and is not a local cell that could hold
  // the mark of no value: a separate cell that says whether it has been defined.
  std::unordered_map<const tree::Variable*, Var> flags_;
  std::size_t piece_size_ = 0;
  std::size_t nested_variables_ = 0;
};

}  // namespace

Program convert(const tree::Program& program, const source::SourceMap& sources) {
  Program result;
  Converter(result, program, sources).convert_top_level(program.forms);
  return result;
}

}  // namespace scm2cpp::cps
