#include "adit/io/table/time_column.hpp"

#include <fmt/format.h>

#include <numeric>

#include "adit/base/decimal.hpp"
#include "adit/base/natural_order.hpp"
#include "adit/base/text.hpp"
#include "adit/io/source/limits.hpp"

namespace adit {

TimeId TimeColumn::add(std::string_view name, const TextFile& file, const char* at, const Conventions& conventions,
                       SnapshotBuilder& snapshots) {
  if (conventions.is_missing(name)) file.fail(at, "this row has no time", "fill in its 'time' cell");
  const TimeId time = names_.intern(name, conventions.numbers == NumberSpellings::kKeep);
  if (time == kMostSnapshots) {
    file.fail(at, fmt::format("there are over {} distinct times", with_commas(kMostSnapshots)),
              "round them to fewer periods, or read the graph as static with `columns` time="_msg);
  }
  if (time == places_.size()) places_.emplace_back(file.name(), file.line_at(at)), snapshots.time(name);
  return time;
}

void TimeColumn::fail(TimeId time, std::string_view cause, std::string_view remedy) const {
  throw InputError(places_[time].first, places_[time].second, cause, remedy);
}

template <class Earlier>
std::vector<TimeId> TimeColumn::sorted_by(Earlier earlier) const {
  std::vector<TimeId> order(places_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, earlier);
  const auto twin = std::ranges::adjacent_find(order, std::not_fn(earlier));
  if (twin == order.end()) return order;
  fail(twin[1],
       fmt::format("the times {} and {} are equal, but spelled apart", excerpt(names_.names()[twin[0]]),
                   excerpt(names_.names()[twin[1]])),
       "spell each time one way, and write months as 2024-01");
}

std::vector<TimeId> TimeColumn::by_number() const {
  std::vector<std::pair<double, std::string>> numbers(places_.size());
  for (TimeId time = 0; time < numbers.size(); ++time) {
    auto& [value, spelling] = numbers[time];
    std::ranges::replace(spelling = names_.names()[time], ',', '.');
    if (!parse_decimal(spelling)) return {};
    value = parse_decimal(spelling).value_or(0);
  }
  return sorted_by([&](TimeId a, TimeId b) {
    // Timestamps in nanoseconds have more digits than a double.
    return numbers[a].first != numbers[b].first ? numbers[a].first < numbers[b].first
                                                : exceeds_by_more_than(numbers[b].second, numbers[a].second, {0, 1});
  });
}

std::vector<TimeId> TimeColumn::by_date(DateOrder order, Notes& notes) const {
  const StringList& names = names_.names();
  const auto moments_by = [&](DateOrder tried) {
    std::vector<Moment> moments;
    for (TimeId time = 0; time < names.size() && (order == DateOrder::kUnknown || order == tried); ++time) {
      const std::optional<Moment> moment = parse_moment(names[time], tried);
      if (!moment) return std::vector<Moment>();
      moments.push_back(*moment);
    }
    return moments;
  };
  const auto sorted = [&](const std::vector<Moment>& moments) {
    return sorted_by([&](TimeId a, TimeId b) { return moments[a] < moments[b]; });
  };
  const std::vector<Moment> by_day = moments_by(DateOrder::kDayFirst);
  const std::vector<Moment> by_month = moments_by(DateOrder::kMonthFirst);
  if (by_day.empty() && by_month.empty()) return {};
  if (!by_day.empty() && !by_month.empty()) {
    if (sorted(by_day) == sorted(by_month)) return sorted(by_day);
    const auto time = static_cast<TimeId>(std::ranges::mismatch(by_day, by_month).in1 - by_day.begin());
    // No country writes the month first between points.
    if (names[time].substr(0, 3).find('.') == std::string_view::npos) {
      fail(time,
           fmt::format("the date {} could have the day or the month first, and the order depends on it",
                       excerpt(names[time])),
           "give `dates` day-first or `dates` month-first"_msg);
    }
  }
  if (order == DateOrder::kUnknown)
    notes.push_back(fmt::format("read the dates {} first", by_day.empty() ? "month" : "day"));
  return sorted(by_day.empty() ? by_month : by_day);
}

void TimeColumn::disagree(TimeId time, TimeId before, const TextFile& file, std::size_t line) {
  if (disagreement_) return;
  disagreement_.emplace(
      file.name(), line,
      fmt::format("the times have no natural order, and {} comes after {} here but before it elsewhere",
                  excerpt(names_.names()[time]), excerpt(names_.names()[before])),
      "give `time-order` with all of them, earliest first, or `time-order` as-listed"_msg);
}

void TimeColumn::follow_vertex(VertexId vertex, TimeId time, const CsvReader& row) {
  if (vertex >= last_of_vertex_.size()) last_of_vertex_.resize(vertex + std::size_t{1});
  if (time < last_of_vertex_[vertex])
    disagree(time, last_of_vertex_[vertex], row.file(), row.file().line_at(row.row().data()));
  last_of_vertex_[vertex] = time;
}

void TimeColumn::follow_edges(TimeId time, const TextFile& file) {
  is_of_edges_.resize(places_.size());
  if (time == kAbsent || is_of_edges_[time]) return;
  if (time < last_of_edges_) disagree(time, last_of_edges_, file, 0);
  is_of_edges_[last_of_edges_ = time] = true;
}

std::vector<TimeId> TimeColumn::by_name(Notes& notes) const {
  const StringList& names = names_.names();
  std::vector<std::string_view> all;
  for (TimeId time = 0; time < names.size(); ++time) all.push_back(names[time]);
  const std::vector<std::vector<double>> keys = natural_keys(all);
  if (keys.empty() && disagreement_) throw InputError(*disagreement_);
  std::vector<TimeId> order = sorted_by([&](TimeId a, TimeId b) { return keys.empty() ? a < b : keys[a] < keys[b]; });
  notes.push_back(fmt::format("the times go {}: {} to {}; `time-order` gives another order"_msg,
                              keys.empty() ? "by first appearance" : "by their numbers", excerpt(names[order.front()]),
                              excerpt(names[order.back()])));
  return order;
}

std::vector<TimeId> TimeColumn::as_given(const std::vector<std::string>& given) const {
  if (given[0] == Conventions::kAsListed) return sorted_by(std::less<>());
  NameInterner places;
  for (const std::string& name : given) places.intern(name);
  const auto place = [&](TimeId time) { return places.find(names_.names()[time]); };
  for (TimeId time = 0; time < places_.size(); ++time) {
    if (place(time) == kAbsent)
      fail(time, fmt::format("the time {} is not among `time-order`"_msg, excerpt(names_.names()[time])),
           "add it there");
  }
  return sorted_by([&](TimeId a, TimeId b) { return place(a) < place(b); });
}

void TimeColumn::sort(const Conventions& conventions, SnapshotBuilder& snapshots, Notes& notes) const {
  const StringList& names = names_.names();
  // Those of SPMF come in order.
  if (names.empty()) return;
  snapshots.rename_times(names);
  std::vector<TimeId> order = conventions.times.empty() ? by_number() : as_given(conventions.times);
  if (order.empty()) order = by_date(conventions.dates, notes);
  if (order.empty() && (conventions.is_early_reading || names.size() == 1)) order = sorted_by(std::less<>());
  if (order.empty()) order = by_name(notes);
  snapshots.order_times(std::move(order));
}

}  // namespace adit
