#include "adit/io/source/number_spelling.hpp"

#include "adit/io/source/scan.hpp"

namespace adit {

std::optional<std::string> whole_float(std::string_view text) {
  constexpr std::uint64_t kGreatestExponent = 30;
  if (text.size() < 3 || (text.back() != '0' && text.find('+') == std::string_view::npos)) return std::nullopt;
  const bool is_negative = text.starts_with('-');
  text.remove_prefix(is_negative ? 1 : 0);
  const std::string_view whole = take_digits(text);
  if (whole.empty() || text.empty() || (whole[0] == '0' && whole.size() > 1)) return std::nullopt;
  std::string_view fraction;
  if (text.starts_with('.') && (fraction = take_digits(text = text.substr(1))).empty()) return std::nullopt;
  std::uint64_t exponent = 0;
  if (text.starts_with("e+") || text.starts_with("E+")) {
    exponent = whole_number(text.substr(2)).value_or(UINT64_MAX);
    text = {};
  }
  if (exponent == 0 && fraction.size() > 1) return std::nullopt;
  fraction = fraction.substr(0, fraction.find_last_not_of('0') + 1);
  if (!text.empty() || exponent > kGreatestExponent || fraction.size() > exponent) return std::nullopt;
  if (whole == "0") return fraction.empty() ? std::optional<std::string>("0") : std::nullopt;
  return std::string(is_negative ? "-" : "").append(whole).append(fraction).append(exponent - fraction.size(), '0');
}

}  // namespace adit
