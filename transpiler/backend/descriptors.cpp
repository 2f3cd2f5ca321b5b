#include "backend/descriptors.hpp"

#include <algorithm>

namespace scm2cpp::backend {
namespace {

constexpr std::size_t slots_per_mask = 64;
constexpr std::size_t largest_short = UINT16_MAX;

std::string array_definition(std::string_view type, const std::string& name,
                             const std::vector<std::string>& rows) {
  if (rows.empty()) return "";
  std::string text = "constexpr " + std::string(type) + " " + name + "[] = {\n";
  for (const std::string& row : rows) text += "    {" + row + "},\n";
  return text + "};\n";
}

}  // namespace

std::string Descriptors::site(SiteId id) {
  return catalogue_.function_name(function_.id, 's') + "[" + std::to_string(site_index(id)) + "]";
}

std::size_t Descriptors::site_index(SiteId id) {
  if (const auto found = site_indices_.find(id); found != site_indices_.end()) return found->second;
  const Program& program = catalogue_.program();
  const cps::Site place = id != SiteId::none
                              ? program[id]
                              : cps::Site{program[function_.origin].span, function_.origin};
  const std::size_t caller =
      place.inlined_at == SiteId::none ? SIZE_MAX : site_index(place.inlined_at);
  const source::Position position = catalogue_.position(place.origin, place.span);
  const std::int64_t line = std::int64_t{position.line} -
                            catalogue_.position(place.origin, program[place.origin].span).line;

  std::vector<std::string> fields{
      "&" + catalogue_.origin(place.origin), std::to_string(line),
      std::to_string(std::min<std::size_t>(position.column, largest_short))};
  const std::string operation = place.operation.empty() ? "" : string_literal(place.operation);
  const auto [entry, is_new] =
      row_indices_.emplace(joined(fields) + std::to_string(caller) + operation, sites_.size());
  if (is_new) {
    const bool is_linked = caller != SIZE_MAX && sites_.size() - caller <= largest_short;
    if (is_linked || !operation.empty())
      fields.push_back(std::to_string(is_linked ? sites_.size() - caller : 0));
    if (!operation.empty()) fields.push_back(operation);
    sites_.push_back(joined(fields));
  }
  return site_indices_[id] = entry->second;
}

std::string Descriptors::frame(const FrameState& state, SiteId call, Use use) {
  largest_frame_ = std::max<std::size_t>(largest_frame_, state.size() + 1);
  const bool is_resumed = use == Use::resumed;
  std::vector<std::string> fields{
      is_resumed ? "&" + catalogue_.function_name(function_.id, 'r') : "nullptr", "&" + site(call),
      std::to_string(state.size())};
  const std::string untraced = untraced_slots(state, use);
  if (is_resumed || !untraced.empty())
    fields.push_back(std::to_string(is_resumed ? ++last_label_ : 0));
  if (!untraced.empty()) fields.push_back(untraced);
  frames_.push_back(joined(fields));
  return catalogue_.function_name(function_.id, 'k') + "[" + std::to_string(frames_.size() - 1) +
         "]";
}

std::string Descriptors::untraced_slots(const FrameState& state, Use use) {
  const std::size_t size = state.size();
  std::vector<std::uint64_t> masks((size + slots_per_mask - 1) / slots_per_mask);
  const auto flip = [&](std::size_t slot) {
    masks[slot / slots_per_mask] ^= std::uint64_t{1} << slot % slots_per_mask;
  };
  for (std::size_t slot = 0; slot < size; ++slot) flip(slot);
  for (const auto& [var, place] : state.places()) {
    if (use != Use::traced &&
        catalogue_.program()[var].representation != Representation::raw_double)
      flip(place.slot);
  }
  const auto is_clear = [](std::uint64_t mask) { return mask == 0; };
  if (std::all_of(masks.begin(), masks.end(), is_clear)) return "";
  std::vector<std::string> words;
  words.reserve(masks.size());
  for (const std::uint64_t mask : masks) words.push_back(std::to_string(mask) + "U");
  if (std::all_of(masks.begin() + 1, masks.end(), is_clear)) return words.front();
  const std::string name =
      "m" + std::to_string(frames_.size()) + catalogue_.function_name(function_.id, 'k');
  masks_ += "constexpr Word " + name + "[] = {" + joined({words.begin() + 1, words.end()}) + "};\n";
  return words.front() + ", " + name;
}

std::string Descriptors::definitions() const {
  return array_definition("Site", catalogue_.function_name(function_.id, 's'), sites_) + masks_ +
         array_definition("FrameInfo", catalogue_.function_name(function_.id, 'k'), frames_);
}

}  // namespace scm2cpp::backend
