#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "adit/graph/string_list.hpp"

namespace adit {

struct TimeOrder {
  /// Places in the list of names, earliest first.
  std::vector<std::uint32_t> sorted;
  /// Two names of one moment, such as 1 and 1.0, in the order of the list.
  std::optional<std::pair<std::uint32_t, std::uint32_t>> twins;
};

/// Nothing unless the names are all numbers or all ISO 8601 dates.
std::optional<TimeOrder> natural_order(const StringList& names);

}  // namespace adit
