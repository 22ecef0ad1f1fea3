#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "adit/io/conventions.hpp"

namespace adit {

/// Whole seconds since 1970, then the digits after the point, without trailing zeros.
using Moment = std::pair<std::int64_t, std::string_view>;

/// The start of a date in one of the forms of docs/input.md. `order` matters only where the year comes last.
std::optional<Moment> parse_moment(std::string_view text, DateOrder order);

}  // namespace adit
