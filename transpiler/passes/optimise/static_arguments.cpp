// Finds the parameters that never vary.
//
// If every call of a function passes the same constant, global or closed procedure, the function
// uses that directly. And a recursive function that only hands a procedure on to itself gets an
// inner function for the recursion, so that the outer one can be inlined and specialised:
//
//   (define (fold-right f z l)               (define (fold-right f z l)
//     ... (fold-right f z (cdr l)) ...)        (let inner ((l l)) ... (inner (cdr l)) ...))

#include <algorithm>

#include "cps/analysis/census.hpp"
#include "cps/analysis/size.hpp"
#include "cps/substitution.hpp"
#include "passes/passes.hpp"

namespace scm2cpp::passes {
namespace {

constexpr std::size_t max_wrapped_size = 100;

struct CallSite {
  FunctionId caller;
  Transfer* call;
};
using CallSites = std::vector<CallSite>;

void propagate_constants(const Program& program, const Function& function, const CallSites& sites,
                         Substitution& substitution) {
  for (std::size_t i = 0; i < function.parameters.size(); ++i) {
    Var only = Var::none;
    bool varies = false;
    for (const CallSite& site : sites) {
      const Var argument = substitution(site.call->operands[i + 1]);
      if (argument == function.parameters[i]) continue;
      varies |= program.is_local(argument) || (only != Var::none && argument != only);
      only = argument;
    }
    if (!varies && only != Var::none) substitution.replace(function.parameters[i], only);
  }
}

bool calls_variable(const Function& function, Var var) {
  return std::any_of(function.blocks.begin(), function.blocks.end(), [&](const Block& block) {
    return block.transfer.kind == TransferKind::call && block.transfer.operands[0] == var;
  });
}

// True if the function calls the parameter, its own calls pass it on, and another call supplies it
// with a known function.
bool is_static_procedure(const Program& program, const Function& function, const CallSites& sites,
                         std::size_t index) {
  bool recurses = false;
  bool is_supplied = false;
  for (const CallSite& site : sites) {
    const Var argument = site.call->operands[index + 1];
    if (site.caller != function.id) {
      is_supplied |= program.function_of(argument) != FunctionId::none;
    } else if (argument == function.parameters[index]) {
      recurses = true;
    } else {
      return false;
    }
  }
  return recurses && is_supplied && calls_variable(function, function.parameters[index]);
}

// The inner function keeps the old parameters, but for the static one. Moving the blocks as a whole
// keeps the addresses of their transfers.
void wrap_recursion(Program& program, Function& outer, const CallSites& sites, std::size_t index) {
  Function& inner = program.add_function(program.add_copy(outer.self), outer.origin);
  std::swap(inner.blocks, outer.blocks);
  Transfer start{TransferKind::known_call, {inner.self}};
  for (std::size_t i = 0; i < outer.parameters.size(); ++i) {
    if (i == index) continue;
    inner.parameters.push_back(outer.parameters[i]);
    start.operands.push_back(outer.parameters[i] = program.add_copy(outer.parameters[i]));
  }
  inner.arity = {inner.parameters.size(), false};
  start.site = program.add_site({program[outer.origin].span, outer.origin});
  outer[Label::entry] = {{}, {{.op = Op::fix, .bound = {inner.self}}}, std::move(start)};
  for (const CallSite& site : sites) {
    if (site.caller != outer.id) continue;
    site.call->operands[0] = inner.self;
    site.call->operands.erase(site.call->operands.begin() + index + 1);
  }
}

IdMap<FunctionId, CallSites> find_call_sites(Program& program) {
  IdMap<FunctionId, CallSites> sites(program.function_count());
  for (const FunctionId id : program.live) {
    for (Block& block : program[id].blocks) {
      if (block.transfer.kind != TransferKind::known_call) continue;
      sites[program.function_of(block.transfer.operands[0])].push_back({id, &block.transfer});
    }
  }
  return sites;
}

}  // namespace

void static_arguments(Program& program) {
  const IdMap<FunctionId, CallSites> sites = find_call_sites(program);
  const Census census(program);
  Substitution substitution(program);
  for (const FunctionId id : program.live) {
    if (!census.escapes(program[id]))
      propagate_constants(program, program[id], sites[id], substitution);
  }
  substitution.apply_everywhere();

  for (const FunctionId id : program.live) {
    Function& function = program[id];
    for (std::size_t i = 0; i < function.parameters.size(); ++i) {
      if (!is_static_procedure(program, function, sites[id], i)) continue;
      if (size_of(program, function) <= max_wrapped_size)
        wrap_recursion(program, function, sites[id], i);
      break;
    }
  }
}

}  // namespace scm2cpp::passes
