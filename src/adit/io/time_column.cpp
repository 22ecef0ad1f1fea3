#include "adit/io/time_column.hpp"

#include <fmt/core.h>

#include "adit/base/text.hpp"
#include "adit/io/scan.hpp"
#include "adit/io/time_order.hpp"

namespace adit {

TimeId TimeColumn::add(const CsvReader& reader, std::size_t column, SnapshotBuilder& snapshots) {
  const std::string_view name = reader.cells()[column];
  if (is_missing(name)) reader.fail("this row has no time", "fill in its 'time' cell");
  const TimeId time = snapshots.time(name);
  if (time == first_rows_.size()) first_rows_.push_back(reader.over(reader.row()));
  return time;
}

void TimeColumn::sort(Reading& reading) const {
  const StringList& names = reading.snapshots.times();
  std::optional<TimeOrder> order = natural_order(names);
  if (order && order->twins) {
    const auto [first, second] = *order->twins;
    first_rows_[second].fail(
        fmt::format("the times {} and {} are equal, but spelled apart", excerpt(names[first]), excerpt(names[second])),
        "spell each time one way, and write months as 2024-01");
  }
  if (order) {
    reading.snapshots.order_times(std::move(order->sorted));
  } else if (names.size() > 1) {
    reading.notes.push_back(
        fmt::format("the times are neither all numbers nor all dates, so they go by first appearance: {} to {}",
                    excerpt(names[0]), excerpt(names[names.size() - 1])));
  }
}

}  // namespace adit
