#include "adit/io/source/cell_format.hpp"

#include <fmt/chrono.h>
#include <cmath>

#include "adit/base/decimal.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

/// What is in quotes or brackets, or after a backslash, is no part of the pattern.
bool shows_a_date(std::string_view code) {
  while (!code.empty()) {
    const char first = code[0];
    code.remove_prefix(std::min<std::size_t>(first == '\\' || first == '_' ? 2 : 1, code.size()));
    if (first == '"' || first == '[') take_until(code, first == '"' ? '"' : ']');
    if (std::string_view("ymdhsYMDHS").find(first) != std::string_view::npos) return true;
  }
  return false;
}

std::string iso_date(double serial, bool counts_from_1904) {
  constexpr std::int64_t kDay = 86'400;
  const std::int64_t thousandths = std::llround(serial * kDay * 1000);
  const std::int64_t elapsed = thousandths / 1000;
  // Spreadsheets count a 29 February 1900 that never was.
  const std::int64_t days_to_1970 = counts_from_1904 ? 24'107 : elapsed < 60 * kDay ? 25'568 : 25'569;
  const std::tm time = fmt::gmtime(elapsed - days_to_1970 * kDay);
  const std::string fraction = thousandths % 1000 == 0 ? "" : fmt::format(".{:03}", thousandths % 1000);
  return fmt::format(fmt::runtime(elapsed < kDay                     ? "{:%T}"
                                  : thousandths % (kDay * 1000) == 0 ? "{:%F}"
                                                                     : "{:%FT%T}"),
                     time) +
         fraction;
}

}  // namespace

CellFormat::CellFormat(std::uint64_t number, std::string_view code) {
  const auto is_within = [&](std::uint64_t first, std::uint64_t last) { return number >= first && number <= last; };
  is_date = code.empty() ? is_within(14, 22) || is_within(27, 36) || is_within(45, 47) || is_within(50, 58)
                         : shows_a_date(code);
  if (code.size() < 32 && code.find_first_not_of('0') == std::string_view::npos) least_digits = code.size();
}

std::string CellFormat::shown(std::string_view stored, bool counts_from_1904) const {
  constexpr double kLastDate = 2'958'465;
  const std::optional<double> value = parse_decimal(stored);
  if (!value) return std::string(stored);
  if (is_date && *value >= 0 && *value <= kLastDate) return iso_date(*value, counts_from_1904);
  if (is_digits(stored)) return fmt::format("{:0>{}}", stored, least_digits);
  // Spreadsheets store 17 digits and show 15, but all those of a long id count.
  if (std::abs(*value) >= 1e15 && std::abs(*value) < 1e20) return shortest_decimal(*value);
  return shortest_decimal(parse_decimal(fmt::format("{:.15g}", *value)).value_or(*value));
}

}  // namespace adit
