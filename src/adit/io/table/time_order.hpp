#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "adit/graph/string_list.hpp"
#include "adit/io/conventions.hpp"

namespace adit {

struct TimeOrder {
  /// Places in the list of names, earliest first.
  std::vector<std::uint32_t> sorted;
  /// Two names of one moment, such as 1 and 1.0, in the order of the list.
  std::optional<std::pair<std::uint32_t, std::uint32_t>> twins;
};

/// Nothing unless the names are all numbers, with decimal points or with decimal commas.
std::optional<TimeOrder> order_as_numbers(const StringList& names);
/// Nothing unless they are all dates.
std::optional<TimeOrder> order_as_dates(const StringList& names, DateOrder order);

}  // namespace adit
