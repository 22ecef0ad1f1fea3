#include "adit/io/time_order.hpp"

#include <algorithm>
#include <chrono>
#include <numeric>

#include "adit/base/decimal.hpp"
#include "adit/io/scan.hpp"

namespace adit {
namespace {

/// Whole seconds since 1970, then the digits after the point, without trailing zeros.
using Moment = std::pair<std::int64_t, std::string_view>;

/// Removes one of `marks`, unless there are none, and then `width` digits. If they are not there, it removes nothing.
std::optional<int> take_field(std::string_view& text, std::string_view marks, std::size_t width) {
  const std::size_t start = marks.empty() ? 0 : 1;
  if (text.size() < start + width || !is_digits(text.substr(start, width))) return std::nullopt;
  if (!marks.empty() && marks.find(text[0]) == std::string_view::npos) return std::nullopt;
  int value = 0;
  for (const char digit : text.substr(start, width)) value = value * 10 + (digit - '0');
  text.remove_prefix(start + width);
  return value;
}

/// Removes "Z", "+01", "+0100" or "+01:00", and returns how many seconds that zone is ahead.
int take_zone(std::string_view& text) {
  if (text == "Z") text = {};
  const int sign = text.starts_with('-') ? -1 : 1;
  const std::optional<int> hours = take_field(text, "+-", 2);
  if (!hours) return 0;
  return sign * (*hours * 3600 + take_field(text, text.starts_with(':') ? ":" : "", 2).value_or(0) * 60);
}

/// Reads YYYY-MM[-DD[Thh:mm[:ss[.s]][zone]]], where a space may stand for T.
std::optional<Moment> parse_moment(std::string_view text) {
  const std::optional<int> year = take_field(text, "", 4);
  const std::optional<int> month = take_field(text, "-", 2);
  const std::optional<int> day = take_field(text, "-", 2);
  if (!year || !month) return std::nullopt;
  const std::chrono::year_month_day date = std::chrono::year(*year) / *month / day.value_or(1);
  if (!date.ok()) return std::nullopt;
  Moment moment{std::chrono::sys_days(date).time_since_epoch().count() * std::int64_t{86'400}, {}};
  if (text.empty()) return moment;

  const std::optional<int> hour = take_field(text, "T ", 2);
  const std::optional<int> minute = take_field(text, ":", 2);
  const std::optional<int> second = take_field(text, ":", 2);
  if (!day || !hour || !minute || *hour > 24 || *minute > 59 || second.value_or(0) > 60) return std::nullopt;
  if (second && text.starts_with('.')) {
    text.remove_prefix(1);
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    moment.second = digits.substr(0, digits.find_last_not_of('0') + 1);
  }
  moment.first += *hour * 3600 + *minute * 60 + second.value_or(0) - take_zone(text);
  return text.empty() ? std::optional(moment) : std::nullopt;
}

/// Empty unless `parse` takes every name.
template <class Key>
std::vector<Key> parse_times(const StringList& names, std::optional<Key> (*parse)(std::string_view)) {
  std::vector<Key> keys;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::optional<Key> key = parse(names[i]);
    if (!key) return {};
    keys.push_back(*key);
  }
  return keys;
}

template <class Earlier>
TimeOrder sort_times(std::size_t count, Earlier earlier) {
  TimeOrder order{std::vector<std::uint32_t>(count), {}};
  std::iota(order.sorted.begin(), order.sorted.end(), 0);
  std::stable_sort(order.sorted.begin(), order.sorted.end(), earlier);
  for (std::size_t i = 1; i < count && !order.twins; ++i) {
    if (!earlier(order.sorted[i - 1], order.sorted[i])) order.twins = {order.sorted[i - 1], order.sorted[i]};
  }
  return order;
}

}  // namespace

std::optional<TimeOrder> natural_order(const StringList& names) {
  if (const std::vector<double> numbers = parse_times(names, parse_decimal); !numbers.empty()) {
    return sort_times(names.size(), [&](std::uint32_t a, std::uint32_t b) {
      // Timestamps in nanoseconds have more digits than a double.
      return numbers[a] != numbers[b] ? numbers[a] < numbers[b] : exceeds_by_more_than(names[b], names[a], {0, 1});
    });
  }
  if (const std::vector<Moment> moments = parse_times(names, parse_moment); !moments.empty()) {
    return sort_times(names.size(), [&](std::uint32_t a, std::uint32_t b) { return moments[a] < moments[b]; });
  }
  return std::nullopt;
}

}  // namespace adit
