#include "adit/base/dates.hpp"

// So that months have their English names wherever Adit runs.
#define ONLY_C_LOCALE 1
// GCC 12 may warn falsely of the library's parser.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <date/date.h>
#pragma GCC diagnostic pop

#include <algorithm>

namespace adit {
namespace {

/// By the first of `formats` that takes all of `text`. Empty ones are skipped.
template <class Value, class... Zone>
bool parse_as(const std::string& text, std::initializer_list<const char*> formats, Value& value, Zone... zone) {
  thread_local std::istringstream in;
  return std::ranges::any_of(formats, [&](const char* format) {
    in.clear(), in.str(text);
    return *format != 0 && date::from_stream(in, format, value, zone...) && in.peek() == EOF;
  });
}

std::optional<date::sys_days> parse_day(std::string text, DateOrder order) {
  const bool is_dashed = text.find('-') != std::string::npos;
  std::ranges::replace_if(
      text, [](char mark) { return mark == '-' || mark == '/' || mark == '.' || mark == ','; }, ' ');
  if (const std::size_t at = text.find("Sept "); at != std::string::npos) text.erase(at + 3, 1);
  const auto is_year_at = [&](std::size_t at) {
    return at < text.size() && std::min(text.find_first_not_of("0123456789", at), text.size()) == at + 4;
  };
  const auto first_of = [&](const std::string& spelled, std::initializer_list<const char*> formats) {
    date::sys_days day;
    return parse_as(spelled, formats, day) ? std::optional(day) : std::nullopt;
  };
  const std::size_t gap = text.find(' ');
  if (gap == std::string::npos) return std::nullopt;
  const bool has_long_year = is_year_at(text.rfind(' ') + 1);
  if (text.find_first_not_of(' ', gap) > text.rfind(' ')) {
    // Jan-24 is how spreadsheets write a month, but Jan 24 is a day.
    if (is_year_at(0)) return first_of(text + " 1", {"%Y %m %d", "%Y %b %d"});
    return has_long_year ? first_of(text + " 1", {"%m %Y %d", "%b %Y %d"})
                         : first_of(text + " 1", {is_dashed ? "%b %y %d" : ""});
  }
  const bool is_month_first = order == DateOrder::kMonthFirst;
  if (is_year_at(0)) return first_of(text, {"%Y %m %d", "%Y %b %d"});
  if (has_long_year) return first_of(text, {is_month_first ? "%m %d %Y" : "%d %m %Y", "%d %b %Y", "%b %d %Y"});
  // 24-01-31 could start with the year.
  return first_of(text, {"%d %b %y", "%b %d %y", is_dashed ? "" : is_month_first ? "%m %d %y" : "%d %m %y"});
}

}  // namespace

std::optional<Moment> parse_moment(std::string_view text, DateOrder order) {
  if (text.size() < 6 || text.size() > 64 || text.find_first_of("0123456789") == text.npos) return std::nullopt;
  const std::size_t colon = text.find(':');
  const std::size_t gap = colon == text.npos ? text.size() : text.find_last_of("T ", colon);
  const std::optional<date::sys_days> day = parse_day(std::string(text.substr(0, gap)), order);
  if (!day) return std::nullopt;
  std::chrono::nanoseconds clock{};
  std::chrono::minutes ahead{};
  if (gap < text.size()) {
    std::string rest(text.substr(gap + 1));
    // The library takes 10:61 for a length of time, and seconds without a digit for a NaN.
    for (std::size_t at = colon; at != text.npos; at = text.find(':', at + 1)) {
      const std::string_view field = text.substr(at + 1, 2);
      const bool has_two = field.size() == 2 && field[1] >= '0' && field[1] <= '9';
      if (field.empty() || field[0] < '0' || field[0] > '9') return std::nullopt;
      if (has_two && field > (at == colon ? "59" : "60")) return std::nullopt;
    }
    std::ranges::replace(rest, ',', '.');
    rest.erase(std::min({rest.find('Z'), rest.find("UTC"), rest.find("GMT"), rest.size()}),
               rest.ends_with('Z') ? 1 : 3);
    if (rest.find_first_of("+-") == std::string::npos) rest += " +00";
    std::erase_if(rest, [](char mark) { return mark == ' '; });
    if (!parse_as(rest, {"%H:%M:%S%Ez", "%H:%M%Ez", "%H:%M:%S%z", "%H:%M%z", "%I:%M:%S%p%Ez", "%I:%M%p%Ez"}, clock,
                  static_cast<std::string*>(nullptr), &ahead)) {
      return std::nullopt;
    }
  }
  if (clock > std::chrono::days(1)) return std::nullopt;
  const auto seconds = std::chrono::floor<std::chrono::seconds>(clock);
  return Moment{(day->time_since_epoch() + seconds - ahead).count(), (clock - seconds).count()};
}

}  // namespace adit
