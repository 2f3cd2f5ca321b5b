// The constant tables that go with one C++ function: its sites and the descriptors of its frames.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "backend/catalogue.hpp"
#include "backend/frame_plan.hpp"

namespace scm2cpp::backend {

class Descriptors {
 public:
  Descriptors(Catalogue& catalogue, const Function& function)
      : catalogue_(catalogue), function_(function) {}

  // An lvalue of type Site. An instruction that has no site gets that of the function.
  [[nodiscard]] std::string site(SiteId id);

  enum class Use : std::uint8_t {
    resumed,    // Around a call that may go through the trampoline.
    collected,  // Around a poll.
    traced,     // Around a simple call, where only a backtrace looks at it.
  };
  // An lvalue of type FrameInfo for a frame that holds what `state` says.
  [[nodiscard]] std::string frame(const FrameState& state, SiteId site, Use use);

  [[nodiscard]] std::size_t largest_frame() const { return largest_frame_; }

  [[nodiscard]] std::string definitions() const;

 private:
  std::size_t site_index(SiteId id);
  std::string untraced_slots(const FrameState& state, Use use);

  Catalogue& catalogue_;
  const Function& function_;
  std::map<SiteId, std::size_t> site_indices_;
  std::map<std::string, std::size_t> row_indices_;
  std::vector<std::string> sites_;
  std::vector<std::string> frames_;
  std::string masks_;
  std::size_t last_label_ = 0;  // The frames that can be resumed are labelled from one.
  std::size_t largest_frame_ = 0;
};

}  // namespace scm2cpp::backend
