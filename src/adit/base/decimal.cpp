#include "adit/base/decimal.hpp"

#include <charconv>
#include <cmath>
#include <map>

namespace adit {
namespace {

/// Signed digits by power of ten, highest first. Sums are not carried, so they stay exact at any length.
using DigitSums = std::map<long, int, std::greater<>>;

void add_digits(DigitSums& sums, std::string_view text, int sign, long exponent = 0) {
  if (text[0] == '-') sign = -sign;
  if (text[0] == '-' || text[0] == '+') text.remove_prefix(1);
  if (const std::size_t mark = text.find_first_of("eE"); mark != std::string_view::npos) {
    int typed = 0;
    std::from_chars(text.data() + mark + (text[mark + 1] == '+' ? 2 : 1), text.data() + text.size(), typed);
    exponent += typed;
    text = text.substr(0, mark);
  }
  long power = exponent + static_cast<long>(std::min(text.find('.'), text.size()));
  for (const char digit : text) {
    if (digit == '.') continue;
    --power;
    if (digit != '0') sums[power] += sign * (digit - '0');
  }
}

}  // namespace

std::optional<double> parse_decimal(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::string shortest_decimal(double value) {
  char digits[400];
  return {digits, std::to_chars(digits, digits + sizeof digits, value, std::chars_format::fixed).ptr};
}

bool exceeds_by_more_than(std::string_view high, std::string_view low, Fraction margin) {
  DigitSums sums;
  add_digits(sums, high, 1);
  add_digits(sums, low, -1);
  // The margin was typed as a decimal too, so its denominator is a power of ten.
  add_digits(sums, std::to_string(margin.numerator), -1,
             1 - static_cast<long>(std::to_string(margin.denominator).size()));

  // What is left of three numbers is worth less than 3 in the current place, so a larger lead is final.
  long lead = 0;
  long place = sums.empty() ? 0 : sums.begin()->first;
  for (const auto& [power, sum] : sums) {
    for (; place > power && lead != 0; --place) {
      if (std::abs(lead) >= 3) return lead > 0;
      lead *= 10;
    }
    place = power;
    lead += sum;
  }
  return lead > 0;
}

}  // namespace adit
