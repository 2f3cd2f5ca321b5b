#include "cps/copier.hpp"

namespace scm2cpp::cps {
namespace {

// A longer chain of inlined calls is cut short, which bounds the work for each site.
constexpr std::size_t max_inlining_depth = 12;

class Renamer {
 public:
  explicit Renamer(Program& program) : program_(program) {}

  void rename(Var old, Var replacement) { names_[old] = replacement; }

  // Blocks need not be in order, so all the bindings are renamed before any use is.
  std::vector<Block> copy(const std::vector<Block>& originals) {
    std::vector<Block> blocks = originals;
    std::vector<std::pair<FunctionId, Var>> nested;
    for (Block& block : blocks) {
      for_each_binding_in(block, [&](Var& var) {
        const FunctionId function = program_[var].function;
        var = fresh(var);
        if (function != FunctionId::none) nested.emplace_back(function, var);
      });
    }
    for (const auto& [function, self] : nested) copy_function(program_[function], self);
    for (Block& block : blocks) {
      for_each_operand_in(block, [&](Var& var) {
        if (const auto found = names_.find(var); found != names_.end()) var = found->second;
      });
    }
    return blocks;
  }

 private:
  Var fresh(Var var) { return names_[var] = program_.add_copy(var); }

  void copy_function(const Function& original, Var self) {
    Function& function = program_.add_function(self, original.origin);
    function.arity = original.arity;
    function.clauses = original.clauses;
    for (const Var parameter : original.parameters) function.parameters.push_back(fresh(parameter));
    function.blocks = copy(original.blocks);
    program_.live.push_back(function.id);
  }

  Program& program_;
  std::unordered_map<Var, Var> names_;
};

std::size_t inlining_depth(const Program& program, SiteId site) {
  std::size_t depth = 0;
  for (; site != SiteId::none; site = program[site].inlined_at) ++depth;
  return depth;
}

}  // namespace

void redirect_exit(Program& program, Function& host, Label block,
                   std::optional<Label> continuation) {
  if (!continuation) return;
  if (Transfer& exit = host[block].transfer; exit.control == Control::return_) {
    exit = Transfer::jump(*continuation, exit.operands);
  } else if (exit.is_tail_call()) {
    const Var result = program.add_variable();
    const Label next = host.add_block({{result}, {}, Transfer::jump(*continuation, {result})});
    host[block].transfer.targets = {next};
  }
}

void SiteInliner::relocate(Block& block) {
  for (Instruction& instruction : block.instructions) {
    instruction.site = instruction.may_raise() || instruction.op == Op::make_room
                           ? relocate(instruction.site)
                           : SiteId::none;
  }
  if (block.transfer.is_call()) block.transfer.site = relocate(block.transfer.site);
}

SiteId SiteInliner::relocate(SiteId site) {
  if (site == SiteId::none) return call_;
  if (const auto found = sites_.find(site); found != sites_.end()) return found->second;
  Site moved = program_[site];
  if (inlining_depth(program_, site) >= max_inlining_depth) return site;
  moved.inlined_at = relocate(moved.inlined_at);
  return sites_[site] = program_.add_site(moved);
}

void inline_call(Program& program, Function& host, Label caller, const Function& callee) {
  const Transfer call = host[caller].transfer;
  Renamer renamer(program);
  for (std::size_t i = 0; i < callee.parameters.size(); ++i) {
    renamer.rename(callee.parameters[i], call.operands[i + 1]);
  }
  SiteInliner sites(program, call.site);
  const std::size_t first = host.blocks.size();
  for (Block& block : renamer.copy(callee.blocks)) {
    for (Label& target : block.transfer.targets) target = Label(first + index_of(target));
    sites.relocate(block);
    host.add_block(std::move(block));
  }
  host[caller].transfer = Transfer::jump(Label(first));
  const auto continuation = call.targets.empty() ? std::nullopt : std::optional(call.targets[0]);
  for (std::size_t i = 0; i < callee.blocks.size(); ++i) {
    redirect_exit(program, host, Label(first + i), continuation);
  }
}

}  // namespace scm2cpp::cps
