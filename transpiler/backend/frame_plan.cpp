#include "backend/frame_plan.hpp"

#include <algorithm>
#include <set>

namespace scm2cpp::backend {
namespace {

bool contains(const Vars& sorted, Var var) {
  return std::binary_search(sorted.begin(), sorted.end(), var);
}

}  // namespace

const FrameState::Place* FrameState::place_of(Var var) const {
  const auto found = places_.find(var);
  return found == places_.end() ? nullptr : &found->second;
}

bool FrameState::is_loaded(Var var) const {
  const Place* place = place_of(var);
  return place == nullptr || place->is_loaded;
}

Slot FrameState::size() const {
  Slot size = 0;
  for (const auto& [var, place] : places_) size = std::max(size, place.slot + 1);
  return size;
}

void FrameState::keep_only(const Vars& live) {
  erase_if(places_, [&](const auto& entry) { return !contains(live, entry.first); });
}

Vars FrameState::save(const Vars& vars) {
  std::vector<bool> is_taken(size() + vars.size());
  for (const auto& [var, place] : places_) is_taken[place.slot] = true;
  Vars saved;
  Slot slot = 0;
  for (const Var var : vars) {
    if (places_.contains(var)) continue;
    while (is_taken[slot]) ++slot;
    places_[var] = {slot++, true};
    saved.push_back(var);
  }
  return saved;
}

void FrameState::lose_locals() {
  for (auto& [var, place] : places_) place.is_loaded = false;
}

FramePlan::FramePlan(const Program& program, const Function& function)
    : program_(program),
      function_(function),
      sources_(predecessors(function)),
      live_(live_variables(function, sources_, [&](Var var) { return program.is_local(var); })),
      states_(function.blocks.size()) {
  for (const Label label : function.labels()) {
    if (sources_[label].size() == 1) states_[label] = state_after(sources_[label].front(), label);
    if (sources_[label].size() > 1) states_[label] = state_at_join(label);
  }
}

bool FramePlan::needs_frame(const Transfer& transfer) const {
  return transfer.is_call() && !transfer.is_tail_call() && !program_[transfer.callee].is_simple;
}

FrameState FramePlan::state_after(Label source, Label target) const {
  FrameState state = states_[source];
  state.keep_only(live_[target]);
  if (needs_frame(function_[source].transfer)) {
    state.save(live_[target]);
    state.lose_locals();
  }
  return state;
}

// The state at a join is chosen from the forward edges alone; a back edge then moves variables to
// match it. A variable stays saved if every forward edge has it in the same slot, or if it would
// only be saved again at once.
FrameState FramePlan::state_at_join(Label label) const {
  std::vector<FrameState> arrivals;
  for (const Label source : sources_[label]) {
    if (!is_back_edge(source, label)) arrivals.push_back(state_after(source, label));
  }
  const FrameState& fullest = *std::max_element(
      arrivals.begin(), arrivals.end(),
      [](const auto& a, const auto& b) { return a.places().size() < b.places().size(); });
  const Transfer& next = function_[label].transfer;
  FrameState state;
  for (const auto& [var, place] : fullest.places()) {
    bool is_agreed = true;
    bool is_loaded = true;
    for (const FrameState& arrival : arrivals) {
      const FrameState::Place* other = arrival.place_of(var);
      is_agreed &= other != nullptr && other->slot == place.slot;
      is_loaded &= arrival.is_loaded(var);
    }
    if (is_agreed || (needs_frame(next) && contains(live_[next.targets[0]], var))) {
      state.set(var, {place.slot, is_loaded});
    }
  }
  if (arrivals.size() != sources_[label].size()) prepare_for_loop(label, state);
  return state;
}

// If a loop makes calls, the variables that it does not change are saved once, before it. Otherwise
// those that it uses are loaded into locals before it.
void FramePlan::prepare_for_loop(Label header, FrameState& state) const {
  std::set<Label> body;
  for (const Label latch : sources_[header]) {
    if (!is_back_edge(latch, header)) continue;
    const Labels cycle = loop_body(sources_, latch, header);
    body.insert(cycle.begin(), cycle.end());
  }
  if (std::any_of(body.begin(), body.end(),
                  [&](Label label) { return needs_frame(function_[label].transfer); })) {
    state.save(live_[header]);
    return state.lose_locals();
  }
  for (const Label label : body) {
    for_each_operand_in(function_[label], [&](Var var) {
      if (const FrameState::Place* place = state.place_of(var)) state.set(var, {place->slot, true});
    });
  }
}

Vars FramePlan::live_after(Label label, std::size_t instruction) const {
  const Block& block = function_[label];
  std::set<Var> live(block.transfer.operands.begin(), block.transfer.operands.end());
  for (const Label target : block.transfer.targets)
    live.insert(live_[target].begin(), live_[target].end());
  for (std::size_t index = block.instructions.size(); --index > instruction;) {
    const Instruction& later = block.instructions[index];
    live.insert(later.operands.begin(), later.operands.end());
    live.erase(later.result);
    for (const Var bound : later.bound) live.erase(bound);
  }
  erase_if(live, [&](Var var) { return !program_.is_local(var); });
  return {live.begin(), live.end()};
}

}  // namespace scm2cpp::backend
