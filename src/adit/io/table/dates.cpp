#include "adit/io/table/dates.hpp"

#include <algorithm>
#include <chrono>

#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

/// Negative unless `digits` are from `least` to `most` digits.
int field_value(std::string_view digits, std::size_t least, std::size_t most) {
  if (!is_digits(digits) || digits.size() < least || digits.size() > most) return -1;
  int value = 0;
  for (const char digit : digits) value = value * 10 + (digit - '0');
  return value;
}

/// From 1, for an English name or its first three letters or more. Otherwise negative.
int month_named(std::string_view word) {
  const std::string lower = lower_case(word);
  std::string_view names = "january february march april may june july august september october november december";
  for (int month = 1; word.size() >= 3 && !names.empty(); ++month) {
    if (take_word(names).starts_with(lower)) return month;
  }
  return -1;
}

int year_value(std::string_view digits) {
  const int short_year = field_value(digits, 2, 2);
  return short_year < 0 ? field_value(digits, 4, 4) : short_year + (short_year < 69 ? 2000 : 1900);
}

std::optional<std::int64_t> days_since_1970(int year, int month, int day) {
  if (year < 0 || month < 0 || day < 0) return std::nullopt;
  const std::chrono::year_month_day date = std::chrono::year(year) / month / day;
  if (!date.ok()) return std::nullopt;
  return std::chrono::sys_days(date).time_since_epoch().count();
}

std::optional<std::int64_t> parse_day(std::string_view text, DateOrder order) {
  const bool dashed = text.find('-') != std::string_view::npos;
  std::vector<std::string_view> fields;
  while (!text.empty() && fields.size() < 4) {
    fields.push_back(text.substr(0, text.find_first_of("-/., ")));
    text.remove_prefix(std::min(text.find_first_not_of("-/., ", fields.back().size()), text.size()));
  }
  if (fields.size() != 2 && fields.size() != 3) return std::nullopt;
  const auto small = [&](std::size_t i) { return field_value(fields[i], 1, 2); };
  const int first_named = month_named(fields[0]);
  const int second_named = month_named(fields[1]);
  if (const int year = field_value(fields[0], 4, 4); year >= 0) {
    return days_since_1970(year, std::max(small(1), second_named), fields.size() == 2 ? 1 : small(2));
  }
  const bool long_year = fields.back().size() == 4;
  const int year = year_value(fields.back());
  if (fields.size() == 2) {
    // Jan-24 is how spreadsheets write a month, but Jan 24 is a day.
    if (!long_year && !(dashed && first_named > 0)) return std::nullopt;
    return days_since_1970(year, std::max(small(0), first_named), 1);
  }
  if (first_named > 0) return days_since_1970(year, first_named, small(1));
  if (second_named > 0) return days_since_1970(year, second_named, small(0));
  // 24-01-31 could start with the year.
  if (!long_year && dashed) return std::nullopt;
  const std::size_t month = order == DateOrder::kMonthFirst ? 0 : 1;
  return days_since_1970(year, small(month), small(1 - month));
}

/// How many seconds "Z", "UTC", "+01", "+0100" or "+01:00" is ahead.
std::optional<int> zone_seconds(std::string_view zone) {
  if (zone.empty() || zone == "Z" || zone == "UTC" || zone == "GMT") return 0;
  if (zone.size() < 3 || (zone[0] != '+' && zone[0] != '-')) return std::nullopt;
  const int hours = field_value(zone.substr(1, 2), 2, 2);
  const int minutes = zone.size() == 3 ? 0 : field_value(zone.substr(zone[3] == ':' ? 4 : 3), 2, 2);
  if (hours < 0 || minutes < 0) return std::nullopt;
  return (zone[0] == '-' ? -60 : 60) * (hours * 60 + minutes);
}

/// Reads h:mm[:ss[.s]] [AM|PM] [zone], as a moment of the first day of 1970.
std::optional<Moment> parse_clock(std::string_view text) {
  int hour = field_value(take_until(text, ':'), 1, 2);
  const int minute = field_value(take_digits(text), 2, 2);
  const auto take_after = [&](std::string_view marks, std::string_view fallback) {
    if (text.empty() || marks.find(text[0]) == std::string_view::npos) return fallback;
    text.remove_prefix(1);
    return take_digits(text);
  };
  const int second = field_value(take_after(":", "00"), 2, 2);
  const std::string_view fraction = take_after(".,", "");
  skip_blanks(text);
  if (const std::string half = lower_case(text.substr(0, 2)); (half == "am" || half == "pm") && hour >= 1) {
    hour = hour % 12 + (half == "pm" ? 12 : 0);
    text.remove_prefix(2);
  }
  const std::optional<int> zone = zone_seconds(trimmed(text));
  if (!zone || hour < 0 || hour > 24 || minute < 0 || minute > 59 || second < 0 || second > 60) return std::nullopt;
  return Moment{hour * 3600 + minute * 60 + second - *zone, fraction.substr(0, fraction.find_last_not_of('0') + 1)};
}

}  // namespace

std::optional<Moment> parse_moment(std::string_view text, DateOrder order) {
  std::optional<Moment> moment = Moment{};
  if (const std::size_t colon = text.find(':'); colon != std::string_view::npos) {
    const std::size_t gap = text.find_last_of("T ", colon);
    if (gap == std::string_view::npos) return std::nullopt;
    moment = parse_clock(text.substr(gap + 1));
    text = text.substr(0, gap);
  }
  const std::optional<std::int64_t> day = parse_day(text, order);
  if (!day || !moment) return std::nullopt;
  return Moment{*day * 86'400 + moment->first, moment->second};
}

}  // namespace adit
