#include "adit/base/instant.hpp"

#include <fmt/chrono.h>

#include <algorithm>
#include <charconv>
#include <utility>

namespace adit {
namespace {

constexpr Instant kLatest = INT64_MAX * kWholeUnit;

std::string decimals_of(Instant part) {
  std::string text = fmt::format(".{:018}", static_cast<std::uint64_t>(part));
  return text.erase(part == 0 ? 0 : text.find_last_not_of('0') + 1);
}

bool take_sign(std::string_view& text) {
  const bool is_negative = text.starts_with('-');
  return text.remove_prefix(is_negative || text.starts_with('+') ? 1 : 0), is_negative;
}

}  // namespace

std::optional<Instant> parse_instant(std::string_view number) {
  const bool is_negative = take_sign(number);
  Instant digits = 0;
  int shift = 18;
  bool has_mark = false;
  bool has_digit = false;
  for (; !number.empty() && (number[0] | 32) != 'e'; number.remove_prefix(1)) {
    if ((number[0] == '.' || number[0] == ',') && !std::exchange(has_mark, true)) continue;
    if (number[0] < '0' || number[0] > '9') return std::nullopt;
    has_digit = true;
    digits < kLatest ? void(digits = digits * 10 + (number[0] - '0')) : void(++shift);
    shift -= has_mark ? 1 : 0;
  }
  if (!number.empty()) {
    number.remove_prefix(1);
    const int sign = take_sign(number) ? -1 : 1;
    std::uint8_t exponent = 0;
    const auto [end, error] = std::from_chars(number.begin(), number.end(), exponent);
    if (error != std::errc() || end != number.end()) return std::nullopt;
    shift += sign * exponent;
  }
  for (; shift > 0 && digits <= kLatest; --shift) digits *= 10;
  bool is_rounded = false;
  for (; shift < 0; ++shift) is_rounded |= digits % 10 != 0, digits = (digits + (shift == -1 ? 5 : 0)) / 10;
  if (!has_digit || digits > kLatest || (is_rounded && digits < 1'000'000'000)) return std::nullopt;
  return is_negative ? -digits : digits;
}

std::optional<Instant> parse_length(std::string_view text) {
  constexpr std::int64_t kSeconds[] = {1, 60, 3'600, 86'400, 604'800};
  const std::size_t unit = text.empty() ? text.npos : std::string_view("smhdw").find(text.back());
  const Instant factor = unit == text.npos ? 1 : kSeconds[unit];
  // 3,600 is not 3.6.
  if (text.find(',') != text.npos) return std::nullopt;
  const std::optional<Instant> number = parse_instant(text.substr(0, text.size() - (unit == text.npos ? 0 : 1)));
  if (!number || *number <= 0) return std::nullopt;
  return std::min(*number, 2 * kLatest / factor) * factor;
}

std::string as_number(Instant time) {
  const Instant size = time < 0 ? -time : time;
  return fmt::format("{}{}{}", time < 0 ? "-" : "", size / kWholeUnit, decimals_of(size % kWholeUnit));
}

std::string as_date(Instant time, bool with_clock) {
  const Instant whole = rounded_down(time, kWholeUnit);
  const std::tm day = fmt::gmtime(static_cast<std::time_t>(whole / kWholeUnit));
  return with_clock ? fmt::format("{:%FT%T}{}", day, decimals_of(time - whole)) : fmt::format("{:%F}", day);
}

}  // namespace adit
