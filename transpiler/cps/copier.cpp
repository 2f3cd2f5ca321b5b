#include "cps/copier.hpp"

#include <unordered_map>
#include <utility>

namespace scm2cpp::cps {
namespace {

// A longer chain of inlined calls is cut short, which bounds the work for each site.
constexpr std::size_t max_inlining_depth = 10;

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
        const FunctionId function = program_.function_of(var);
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

class SiteInliner {
 public:
  SiteInliner(Program& program, SiteId call) : program_(program), call_(call) {}

  void relocate(Block& block) {
    for (Instruction& instruction : block.instructions) {
      instruction.site = instruction.may_raise() ? relocate(instruction.site) : SiteId::none;
    }
    if (block.transfer.is_call()) block.transfer.site = relocate(block.transfer.site);
  }

 private:
  [[nodiscard]] bool is_too_deep(SiteId site) const {
    for (std::size_t depth = 0; site != SiteId::none; site = program_[site].inlined_at) {
      if (++depth == max_inlining_depth) return true;
    }
    return false;
  }

  SiteId relocate(SiteId site) {
    if (site == SiteId::none) return call_;
    if (const auto found = sites_.find(site); found != sites_.end()) return found->second;
    if (is_too_deep(site)) return site;
    Site moved = program_[site];
    moved.inlined_at = relocate(moved.inlined_at);
    return sites_[site] = program_.add_site(moved);
  }

  Program& program_;
  SiteId call_;
  std::unordered_map<SiteId, SiteId> sites_;
};

void redirect_exit(Program& program, Function& host, Label block, Label continuation) {
  if (Transfer& exit = host[block].transfer; exit.kind == TransferKind::return_) {
    exit = Transfer::jump(continuation, exit.operands);
  } else if (exit.is_tail_call()) {
    const Var result = program.add_variable();
    const Label next = host.add_block({{result}, {}, Transfer::jump(continuation, {result})});
    host[block].transfer.targets = {next};
  }
}

// The first block takes the arguments, if it has parameters for them.
void replace_call(Program& program, Function& host, Label caller, std::vector<Block> blocks) {
  const Transfer call = host[caller].transfer;
  const auto arguments = call.operands.end() - std::ssize(blocks.front().parameters);
  const auto continuation = call.targets.empty() ? std::nullopt : std::optional(call.targets[0]);
  const Label first = append_blocks(program, host, std::move(blocks), call.site, continuation);
  host[caller].transfer = Transfer::jump(first, {arguments, call.operands.end()});
}

}  // namespace

Label append_blocks(Program& program, Function& host, std::vector<Block> blocks, SiteId call,
                    std::optional<Label> continuation) {
  SiteInliner sites(program, call);
  const std::size_t first = host.blocks.size();
  for (Block& block : blocks) {
    for (Label& target : block.transfer.targets) target = Label(first + index_of(target));
    sites.relocate(block);
    host.add_block(std::move(block));
  }
  for (std::size_t i = 0; continuation && i < blocks.size(); ++i) {
    redirect_exit(program, host, Label(first + i), *continuation);
  }
  return Label(first);
}

std::vector<Block> take_blocks(Function& function) {
  function[Label::entry].parameters = std::exchange(function.parameters, {});
  return std::exchange(function.blocks, {});
}

void inline_call(Program& program, Function& host, Label caller, const Function& callee) {
  Renamer renamer(program);
  for (std::size_t i = 0; i < callee.parameters.size(); ++i) {
    renamer.rename(callee.parameters[i], host[caller].transfer.operands[i + 1]);
  }
  replace_call(program, host, caller, renamer.copy(callee.blocks));
}

void inline_only_call(Program& program, Function& host, Label caller, Function& callee) {
  replace_call(program, host, caller, take_blocks(callee));
}

}  // namespace scm2cpp::cps
