// Where each live variable is, at each point of a function: in its C++ local, in a slot of the
// frame, or both.
//
// A variable is saved by the first call that it must survive, and then keeps its slot, so further
// calls store nothing but the frame's descriptor. After a call it is read from the slot.
#pragma once

#include <map>
#include <vector>

#include "cps/analysis/liveness.hpp"
#include "cps/ir.hpp"

namespace scm2cpp::backend {

using namespace cps;
using cps::Function;

using Slot = std::uint32_t;

class FrameState {
 public:
  struct Place {
    Slot slot;
    bool is_loaded;  // The C++ local is good too.
  };

  // Null for a variable that is only in its local.
  [[nodiscard]] const Place* place_of(Var var) const;
  [[nodiscard]] bool is_loaded(Var var) const;
  [[nodiscard]] const std::map<Var, Place>& places() const { return places_; }
  // One more than the highest slot in use.
  [[nodiscard]] Slot size() const;

  void set(Var var, Place place) { places_[var] = place; }
  // Frees the slots of all other variables. `live` is in increasing order.
  void keep_only(const Vars& live);
  // Gives the lowest free slots to those that have none, and returns them.
  Vars save(const Vars& vars);
  void lose_locals();

 private:
  std::map<Var, Place> places_;
};

class FramePlan {
 public:
  FramePlan(const Program& program, const Function& function);

  [[nodiscard]] const FrameState& on_entry(Label label) const { return states_[label]; }
  [[nodiscard]] const Vars& live_on_entry(Label label) const { return live_[label]; }
  // The variables that are needed after an instruction, in increasing order.
  [[nodiscard]] Vars live_after(Label label, std::size_t instruction) const;
  [[nodiscard]] const Labels& sources(Label label) const { return sources_[label]; }

  // True if the call's continuation may be resumed by the trampoline, so that no local survives.
  [[nodiscard]] bool needs_frame(const Transfer& transfer) const;

 private:
  [[nodiscard]] FrameState state_after(Label source, Label target) const;
  [[nodiscard]] FrameState state_at_join(Label label) const;
  void prepare_for_loop(Label header, FrameState& state) const;

  const Program& program_;
  const Function& function_;
  Predecessors sources_;
  LiveSets live_;
  IdMap<Label, FrameState> states_;
};

}  // namespace scm2cpp::backend
