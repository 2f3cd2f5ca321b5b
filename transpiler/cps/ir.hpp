// The intermediate representation: continuation-passing style with second-class continuations
// (Kennedy, "Compiling with Continuations, Continued"), laid out as a graph.
//
// A continuation is a block: a label with parameters, some instructions, and a transfer that says
// what happens next. A call names the block that it returns to, so a join point or a loop costs no
// closure. A variable is bound once, and is in scope wherever its binding dominates, and in the
// functions bound there. Keeping blocks in an array rather than nesting them means that no pass
// recurses in proportion to the length of a body.
//
// Between passes a program is in the normal form of normalise.hpp.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "cps/ids.hpp"
#include "cps/operations.hpp"
#include "cps/type.hpp"
#include "primitives/table/table.hpp"
#include "source/span.hpp"
#include "support/stable_vector.hpp"
#include "tree/datum.hpp"

namespace scm2cpp::cps {

// ---- Operands. ----

enum class Storage : std::uint8_t {
  local,
  constant,
  global,       // Holds one value from its definition on, so it is read wherever it is used.
  global_cell,  // A global that is assigned: a cell that needs no heap.
  procedure,    // A function with no free variables, which needs no `fix`.
  builtin,      // A control primitive.
};

struct Variable {
  std::string_view name;
  Storage storage = Storage::local;
  Representation representation = Representation::value;
  const tree::Datum* datum = nullptr;    // Of a constant; null for `unassigned`.
  const Primitive* primitive = nullptr;  // Of a builtin.
  Type type = Type::any();               // Holds wherever it is in scope.
};

// ---- Instructions. ----

// What type inference found out about an instruction that it could not make unconditional.
struct Hints {
  bool left_is_fixnum = false;
  bool right_is_fixnum = false;
  bool stores_immediate = false;  // So there is no need for the write barrier.
  bool makes_no_object = false;   // The result is immediate, so nothing is allocated.
};

struct Instruction {
  Op op = Op::nothing;
  Var result = Var::none;
  Vars operands = {};
  SiteId site = SiteId::none;
  std::uint32_t number = 0;  // A field's index, or a count.
  Kinds kinds = Kinds::none;
  Hints hints = {};
  Var record_key = Var::none;  // Of a field's record, if the key is a global.
  const Primitive* primitive = nullptr;
  Vars bound = {};  // By `fix` and `make_closures`.

  // Whether it calls that primitive, or one with that flag, with its operands as the arguments.
  [[nodiscard]] bool calls(PrimitiveId id) const {
    return op == Op::primitive && primitive->id == id;
  }
  [[nodiscard]] bool calls(Flag flag) const { return op == Op::primitive && primitive->has(flag); }

  // True if nothing is lost by dropping it when its result is unused.
  [[nodiscard]] bool is_removable() const;
  [[nodiscard]] bool may_raise() const;
  // True if it may change what a load reads, or the world outside.
  [[nodiscard]] bool may_write() const;
};

// ---- Transfers. ----

enum class TransferKind : std::uint8_t {
  unreachable,
  return_,  // The operand.
  jump,     // To the target, with the operands for its parameters.
  branch,   // To the first target if the operand is true, else to the second.
  // To target i if the first operand is identical to operand i + 1, which is an immediate
  // constant; to the last target if there is no match.
  switch_,
  // Calls the first operand with the others. Returns to the target, or is a tail call without one.
  call,
  // The same where the first operand names a function and the others match its parameters.
  known_call,
  // A known call after closure conversion: the operands are exactly the parameters of `callee`.
  direct_call,
  // The whole of a `case-lambda`: passes the call on to the first operand that accepts it.
  dispatch,
};

struct Transfer {
  TransferKind kind = TransferKind::unreachable;
  Vars operands = {};
  Labels targets = {};
  SiteId site = SiteId::none;
  FunctionId callee = FunctionId::none;

  [[nodiscard]] bool is_call() const {
    return kind == TransferKind::call || kind == TransferKind::known_call ||
           kind == TransferKind::direct_call;
  }
  [[nodiscard]] bool is_tail_call() const { return is_call() && targets.empty(); }

  [[nodiscard]] static Transfer jump(Label target, Vars arguments = {}) {
    return {TransferKind::jump, std::move(arguments), {target}};
  }
  [[nodiscard]] static Transfer branch(Var test, Label consequent, Label alternative) {
    return {TransferKind::branch, {test}, {consequent, alternative}};
  }
  [[nodiscard]] static Transfer return_(Var value) { return {TransferKind::return_, {value}}; }
};

struct Block {
  Vars parameters;
  std::vector<Instruction> instructions;
  Transfer transfer;
};

// ---- Functions. ----

enum class Role : std::uint8_t {
  lambda,
  definition,  // Written at the top level, where its name means something to a reader.
  top_level,   // A run of top-level forms.
};

struct Arity {
  std::size_t required = 0;
  bool takes_more = false;

  [[nodiscard]] bool accepts(std::size_t count) const {
    return takes_more ? count >= required : count == required;
  }
};

// Simple functions check nothing, so there is a limit to how deep their calls may nest.
inline constexpr std::size_t max_simple_depth = 8;

struct Function {
  FunctionId id = FunctionId::none;
  Var self = Var::none;
  OriginId origin = OriginId::none;
  Role role = Role::lambda;
  // As callers see it. If it takes more, the last parameter is a list of the rest.
  Arity arity;
  Vars parameters;
  std::vector<Block> blocks;
  // The arities of a `case-lambda`'s clauses.
  std::vector<Arity> clauses;

  // Set by closure conversion.
  FunctionId enclosing = FunctionId::none;
  bool escapes = false;        // It is used as a value, so it can be called without being known.
  bool takes_closure = false;  // Its first parameter is its own closure.
  std::size_t free_count = 0;

  // Set by later passes.
  Type result_type = Type::any();
  Representation result = Representation::value;
  // It cannot recurse, collect or capture a continuation, so its callers save nothing.
  bool is_simple = false;
  bool polls_on_entry = false;

  [[nodiscard]] Block& operator[](Label label) { return blocks[index_of(label)]; }
  [[nodiscard]] const Block& operator[](Label label) const { return blocks[index_of(label)]; }
  [[nodiscard]] IdRange<Label> labels() const { return {blocks.size()}; }
  [[nodiscard]] bool is_dispatcher() const {
    return blocks[0].transfer.kind == TransferKind::dispatch;
  }
  // Moves the blocks, so references to them do not survive it.
  Label add_block(Block block = {});
};

// ---- Places in the source. ----

struct Origin {
  std::optional<std::string_view> name;  // None for a top-level form.
  source::Span span;
  bool is_builtin = false;
};

struct Site {
  source::Span span;
  OriginId origin = OriginId::none;
  SiteId inlined_at = SiteId::none;
  std::string_view operation = {};
};

// ---- The whole program. Names and data point into the core tree, which must outlive it. ----

class Program {
 public:
  Program();

  [[nodiscard]] Variable& operator[](Var var) { return variables_[index_of(var)]; }
  [[nodiscard]] const Variable& operator[](Var var) const { return variables_[index_of(var)]; }
  [[nodiscard]] Function& operator[](FunctionId id) { return functions_[index_of(id)]; }
  [[nodiscard]] const Function& operator[](FunctionId id) const { return functions_[index_of(id)]; }
  [[nodiscard]] const Site& operator[](SiteId id) const { return sites_[index_of(id)]; }
  [[nodiscard]] const Origin& operator[](OriginId id) const { return origins_[index_of(id)]; }

  [[nodiscard]] std::size_t variable_count() const { return variables_.size(); }
  [[nodiscard]] std::size_t function_count() const { return functions_.size(); }
  [[nodiscard]] bool is_local(Var var) const { return (*this)[var].storage == Storage::local; }
  // The function that a variable names, or none.
  [[nodiscard]] FunctionId function_of(Var var) const { return named_functions_[var]; }

  // Whether the transfer is a call of that control primitive, with a number of arguments that it
  // takes.
  [[nodiscard]] bool is_call_of(const Transfer& call, PrimitiveId id) const;

  // References to what the program holds survive all of these.
  Var add_variable(std::string_view name = {}, Storage storage = Storage::local);
  // A new local with the name, type and representation of another.
  Var add_copy(Var original);
  // Makes `self` name a new function, which has an entry block.
  Function& add_function(Var self, OriginId origin);
  SiteId add_site(const Site& site);
  OriginId add_origin(const Origin& origin);

  // Constants that are equivalent and need no heap are the same Var.
  Var constant(const tree::Datum& datum);
  Var fixnum(std::int64_t number);
  Var flonum(double number);
  Var character(char32_t code);
  Var special(tree::Datum::Special which);
  Var boolean(bool truth);
  Var list(std::span<const tree::Datum* const> items);
  Var void_value() { return special(tree::Datum::Special::void_value); }
  Var empty_list() { return special(tree::Datum::Special::empty_list); }
  [[nodiscard]] Var unassigned() const { return unassigned_; }

  // The datum of a constant of that form, or null.
  template <class Form>
  [[nodiscard]] const Form* constant_as(Var var) const {
    const tree::Datum* datum = (*this)[var].datum;
    return datum == nullptr ? nullptr : std::get_if<Form>(&datum->form);
  }

  FunctionId main = FunctionId::none;
  // The functions that main can reach. Each comes before those that it binds, and before those
  // that it calls unless they lead back to it.
  std::vector<FunctionId> live;
  // False if no call can return twice, because nothing captures a continuation for re-entry.
  bool may_reenter = false;

 private:
  Var intern(tree::Datum datum, std::uint64_t bits);
  Var add_constant(const tree::Datum& datum);

  StableVector<Variable> variables_;
  // Nearly every walk asks this of each operand, so it is packed apart from the variables.
  IdMap<Var, FunctionId> named_functions_;
  StableVector<Function> functions_;
  StableVector<Site> sites_;
  std::deque<Origin> origins_;
  std::deque<tree::Datum> data_;
  std::map<std::pair<std::size_t, std::uint64_t>, Var> atoms_;
  std::unordered_map<std::string_view, Var> symbols_;
  std::unordered_map<const tree::Datum*, Var> literals_;
  Var unassigned_ = Var::none;
};

// ---- Walks. ----

// Calls `visit` on each operand in a block or function, by reference.
template <class BlockType, class Visit>
void for_each_operand_in(BlockType& block, Visit visit) {
  for (auto& instruction : block.instructions) {
    for (auto& operand : instruction.operands) visit(operand);
  }
  for (auto& operand : block.transfer.operands) visit(operand);
}
template <class FunctionType, class Visit>
void for_each_operand(FunctionType& function, Visit visit) {
  for (auto& block : function.blocks) for_each_operand_in(block, visit);
}

// Calls `visit` on each variable that a block or function binds, by reference.
template <class BlockType, class Visit>
void for_each_binding_in(BlockType& block, Visit visit) {
  for (auto& parameter : block.parameters) visit(parameter);
  for (auto& instruction : block.instructions) {
    if (instruction.result != Var::none) visit(instruction.result);
    for (auto& bound : instruction.bound) visit(bound);
  }
}
template <class FunctionType, class Visit>
void for_each_binding(FunctionType& function, Visit visit) {
  for (auto& parameter : function.parameters) visit(parameter);
  for (auto& block : function.blocks) for_each_binding_in(block, visit);
}

}  // namespace scm2cpp::cps
