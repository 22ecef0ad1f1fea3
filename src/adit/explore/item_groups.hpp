#pragma once

#include <vector>

#include "adit/explore/workbench.hpp"

namespace adit::explore {

/// A few items that are linked to each other more often than their frequencies suggest.
struct ItemGroup {
  /// The most strongly tied come first.
  std::vector<ItemId> items;
  /// A guess at the support of its weakest tie.
  std::uint32_t support = 0;
};

/// The likeliest first. A search by falling support would never reach rare items, so this samples the surroundings of
/// each of `items` in turn, until the deadline. It only chooses where the miners look.
std::vector<ItemGroup> find_groups(Workbench& bench, std::span<const ItemId> items, Deadline deadline);

}  // namespace adit::explore
