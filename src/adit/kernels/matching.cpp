#include "adit/kernels/matching.hpp"

#include <algorithm>

namespace adit {

void Matching::clear() {
  options_.values.clear();
  options_.offsets.resize(1);
  chosen_.clear();
}

bool Matching::add(std::span<const std::uint32_t> options) {
  options_.push_back(options);
  chosen_.push_back(UINT32_MAX);
  visited_.assign(chosen_.size(), 0);
  return serve(chosen_.size() - 1);
}

std::size_t Matching::holder(std::uint32_t option) const {
  return static_cast<std::size_t>(std::ranges::find(chosen_, option) - chosen_.begin());
}

bool Matching::serve(std::size_t seeker) {
  visited_[seeker] = 1;
  const std::span options = options_[seeker];
  // Seekers often have the same options, so each starts looking at a place of its own.
  for (std::size_t i = 0; i < options.size(); ++i) {
    const std::uint32_t option = options[(seeker + i) % options.size()];
    if (holder(option) != chosen_.size()) continue;
    chosen_[seeker] = option;
    return true;
  }
  for (const std::uint32_t option : options) {
    const std::size_t rival = holder(option);
    if (visited_[rival] != 0 || !serve(rival)) continue;
    chosen_[seeker] = option;
    return true;
  }
  return false;
}

}  // namespace adit
