#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "adit/base/array.hpp"

namespace adit {

/// Gives each seeker one of its options, no option twice (bipartite matching by augmenting paths).
/// Made for few seekers, as the leaves of a pattern are; options may be any numbers.
class Matching {
 public:
  void clear();
  /// Adds a seeker, perhaps moving earlier ones. False if they cannot all be served; `clear` before further use.
  bool add(std::span<const std::uint32_t> options);

  [[nodiscard]] std::uint32_t choice(std::size_t seeker) const { return chosen_[seeker]; }
  /// After a failure: whether `seeker` is in the group that has fewer options than members.
  [[nodiscard]] bool is_crowded(std::size_t seeker) const { return visited_[seeker] != 0; }

 private:
  bool serve(std::size_t seeker);
  [[nodiscard]] std::size_t holder(std::uint32_t option) const;

  GrowingLists<std::uint32_t> options_;
  std::vector<std::uint32_t> chosen_;
  std::vector<std::uint8_t> visited_;
};

}  // namespace adit
