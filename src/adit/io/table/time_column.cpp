#include "adit/io/table/time_column.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/source/limits.hpp"
#include "adit/io/source/number_spelling.hpp"

namespace adit {

TimeId TimeColumn::add(const CsvReader& reader, std::size_t column, const Conventions& conventions,
                       SnapshotBuilder& snapshots) {
  const std::string_view name = reader.cells()[column];
  if (conventions.is_missing(name)) reader.fail("this row has no time", "fill in its 'time' cell");
  return add(name, reader.file(), reader.row().data(), conventions, snapshots);
}

TimeId TimeColumn::add(std::string_view name, const TextFile& file, const char* at, const Conventions& conventions,
                       SnapshotBuilder& snapshots) {
  const TimeId time = conventions.has_plain_times ? snapshots.time(plainly_spelled(name)) : snapshots.time(name);
  if (time == kMostSnapshots) {
    file.fail(at, fmt::format("there are over {} distinct times", with_commas(kMostSnapshots)),
              "round them to fewer periods, or read the graph as static with `columns` time="_msg);
  }
  if (time == places_.size()) places_.push_back({file.name(), file.line_at(at)});
  return time;
}

void TimeColumn::fail(TimeId time, std::string_view cause, std::string_view remedy) const {
  throw InputError(places_[time].file, places_[time].line, cause, remedy);
}

std::optional<TimeOrder> TimeColumn::by_date(const Conventions& conventions, SnapshotBuilder& snapshots,
                                             Notes& notes) const {
  const StringList& names = snapshots.times();
  if (conventions.dates != DateOrder::kUnknown) return order_as_dates(names, conventions.dates);
  std::optional<TimeOrder> by_day = order_as_dates(names, DateOrder::kDayFirst);
  std::optional<TimeOrder> by_month = order_as_dates(names, DateOrder::kMonthFirst);
  if (by_day && by_month && by_day->sorted == by_month->sorted) return by_day->twins ? by_day : by_month;
  if (by_day && by_month) {
    TimeId time = 0;
    while (parse_moment(names[time], DateOrder::kDayFirst) == parse_moment(names[time], DateOrder::kMonthFirst)) ++time;
    // No country writes the month first between points.
    if (names[time].substr(0, 3).find('.') == std::string_view::npos) {
      fail(time,
           fmt::format("the date {} could have the day or the month first, and the order depends on it",
                       excerpt(names[time])),
           "give `dates` day-first or `dates` month-first"_msg);
    }
  }
  if (by_day || by_month) notes.push_back(fmt::format("read the dates {} first", by_day ? "day" : "month"));
  return by_day ? by_day : by_month;
}

void TimeColumn::sort(const Conventions& conventions, SnapshotBuilder& snapshots, Notes& notes) const {
  const StringList& names = snapshots.times();
  std::optional<TimeOrder> order = order_as_numbers(names);
  if (!order) order = by_date(conventions, snapshots, notes);
  if (order && order->twins) {
    const auto [first, second] = *order->twins;
    if (plainly_spelled(names[first]) == plainly_spelled(names[second]) &&
        conventions.numbers != NumberSpellings::kKeep) {
      throw ReadAgain{[](Conventions& next) { next.has_plain_times = true; }};
    }
    fail(second,
         fmt::format("the times {} and {} are equal, but spelled apart", excerpt(names[first]), excerpt(names[second])),
         "spell each time one way, and write months as 2024-01");
  }
  if (order) {
    snapshots.order_times(std::move(order->sorted));
  } else if (names.size() > 1) {
    notes.push_back(
        fmt::format("the times are neither all numbers nor all dates, so they go by first appearance: {} to {}",
                    excerpt(names[0]), excerpt(names[names.size() - 1])));
  }
}

}  // namespace adit
