#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

namespace adit {

enum class DateOrder : std::uint8_t { kUnknown, kDayFirst, kMonthFirst };

/// Whole seconds since 1970 in UTC, then nanoseconds.
using Moment = std::pair<std::int64_t, std::int64_t>;

/// The start of a date in one of the forms of docs/tables.md. `order` matters only where the year comes last.
std::optional<Moment> parse_moment(std::string_view text, DateOrder order);

}  // namespace adit
