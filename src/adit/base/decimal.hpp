#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "adit/base/fraction.hpp"

namespace adit {

/// The nearest double to a finite decimal such as -1.5, +.5 or 2e-3; nothing for any other text.
std::optional<double> parse_decimal(std::string_view text);

/// The shortest decimal that gives this double, without an exponent: the one that a user would have typed.
std::string shortest_decimal(double value);

/// Whether high - low > margin, for the decimals exactly as typed. Both must pass `parse_decimal`.
bool exceeds_by_more_than(std::string_view high, std::string_view low, Fraction margin);

}  // namespace adit
