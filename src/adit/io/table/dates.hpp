#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "adit/base/array.hpp"
#include "adit/io/conventions.hpp"

namespace adit {

/// Whole seconds since 1970, then the digits after the point, without trailing zeros.
using Moment = std::pair<std::int64_t, std::string_view>;

/// The start of a date in one of the forms of docs/tables.md. `order` matters only where the year comes last.
std::optional<Moment> parse_moment(std::string_view text, DateOrder order);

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
