#include "adit/io/condition.hpp"

#include <fmt/format.h>

#include <cmath>

#include "adit/base/decimal.hpp"
#include "adit/base/diagnostic.hpp"
#include "adit/base/text.hpp"
#include "adit/base/unicode.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

constexpr DateOrder kOrders[] = {DateOrder::kDayFirst, DateOrder::kMonthFirst};

/// A year, or seconds since 1970 within the times that logs have.
std::optional<Moment> moment_in(std::string_view text, DateOrder order) {
  if (text.size() == 4 && is_digits(text)) return parse_moment(std::string(text) + "-01", order);
  const std::optional<double> seconds = parse_decimal(text);
  if (!seconds) return parse_moment(text, order);
  if (*seconds < 1e8 || *seconds > 1e10) return std::nullopt;
  return Moment(static_cast<std::int64_t>(*seconds), std::llround(std::fmod(*seconds, 1) * 1e6) * 1000);
}

/// 1,234 could be either of two numbers, so it is none.
std::string with_point(std::string_view text) {
  std::string pointed(text);
  if (const std::size_t comma = text.find(',');
      comma < text.size() && (comma + 4 != text.size() || text.substr(0, comma).ends_with("-0") || text[0] == '0'))
    pointed[comma] = '.';
  return pointed;
}

}  // namespace

std::optional<Condition> parse_condition(std::string_view text) {
  const std::size_t start = std::min(text.find_first_of("=!<>"), text.size());
  const std::size_t end = start + (text.substr(start, 2).ends_with('=') && start + 1 < text.size() ? 2 : 1);
  if (end > text.size()) return std::nullopt;
  const std::string_view test = text.substr(start, end - start);
  const auto bare = [](std::string_view word) {
    word = trimmed(word);
    const bool is_quoted = word.size() > 1 && (word[0] == '"' || word[0] == '\'') && word.back() == word[0];
    return composed(is_quoted ? word.substr(1, word.size() - 2) : word);
  };
  const Condition condition{bare(text.substr(0, start)),
                            {is_among(test, "!= < <="), is_among(test, "= == <= >="), is_among(test, "!= > >=")},
                            bare(text.substr(end))};
  // => and <> are slips, and not tests for values that start so.
  const bool is_slip = test == "!" || text.substr(end).find_first_of("=<>") == 0;
  return is_slip || condition.column.empty() || condition.value.empty() ? std::nullopt : std::optional(condition);
}

CellTest::CellTest(Condition condition, DateOrder dates)
    : condition_(std::move(condition)), number_(parse_decimal(with_point(condition_.value))) {
  for (const std::size_t order : {0, 1}) {
    if (dates != kOrders[1 - order]) moments_[order] = moment_in(condition_.value, kOrders[order]);
  }
}

std::optional<bool> CellTest::passes_as_date(std::string_view cell, std::size_t order) const {
  const std::optional<Moment>& value = moments_[order];
  const std::optional<Moment> moment = value ? moment_in(cell, kOrders[order]) : std::nullopt;
  return moment && value ? std::optional(holds(*moment, *value)) : std::nullopt;
}

bool CellTest::passes(std::string_view cell) const {
  if (cell.empty()) return false;
  if (number_) {
    const std::string pointed = with_point(cell);
    const std::optional<double> number = parse_decimal(pointed);
    if (number && (*number != *number_ || pointed.size() < 16)) return holds(*number, *number_);
    // Long ids and nanoseconds have more digits than a double.
    const std::string value = with_point(condition_.value);
    if (number)
      return holds(exceeds_by_more_than(pointed, value, {0, 1}), exceeds_by_more_than(value, pointed, {0, 1}));
  }
  const std::optional<bool> by_day = passes_as_date(cell, 0);
  // No country writes the month first between points.
  const bool is_clear = by_day && ((is_digits(cell.substr(0, 4)) && moments_[0] == moments_[1]) ||
                                   cell.substr(0, 3).find('.') != cell.npos);
  const std::optional<bool> by_month = is_clear ? by_day : passes_as_date(cell, 1);
  if (by_day && by_month && by_day != by_month) {
    throw Incomparable{
        fmt::format("the date {} could have the day or the month first, and `where` depends on it"_msg, excerpt(cell)),
        "give `dates` day-first or `dates` month-first"_msg};
  }
  if (by_day || by_month) return by_day.value_or(by_month.value_or(false));
  if (condition_.holds[0] == condition_.holds[2] || !(number_ || moments_[0] || moments_[1]))
    return holds(composed(cell), condition_.value);
  throw Incomparable{fmt::format("{} in the column {} cannot be compared with {}", excerpt(cell),
                                 excerpt(condition_.column), excerpt(condition_.value)),
                     "correct the cell or `where`, or give the word to `missing` if it means no value"_msg};
}

}  // namespace adit
