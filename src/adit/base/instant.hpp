// Times that are numbers, and lengths of time, exact to 18 decimals.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace adit {

/// A date is the seconds since 1970 in UTC.
__extension__ using Instant = __int128;

inline constexpr Instant kWholeUnit = 1'000'000'000'000'000'000;
inline constexpr Instant kDay = 86'400 * kWholeUnit;

/// The greatest multiple of `length` that is not after `time`.
constexpr Instant rounded_down(Instant time, Instant length) { return time - (time % length + length) % length; }

/// With either decimal mark, and perhaps an exponent. Nothing if its whole part has over 63 bits, or if it is so small
/// that rounding to 18 decimals would leave under ten of its digits.
std::optional<Instant> parse_instant(std::string_view number);
/// A number, or seconds as in 90s, 10m, 2h, 1d or 1w.
std::optional<Instant> parse_length(std::string_view text);

std::string as_number(Instant time);
/// As in 2024-03-01T08:30:00.
std::string as_date(Instant time, bool with_clock);

}  // namespace adit
