#include "adit/io/table/event_clock.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/io/source/limits.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

/// A date is slow to parse, so that is done once for each hour.
class DateReader {
 public:
  using Both = std::array<std::optional<Instant>, 2>;

  explicit DateReader(DateOrder order) : order_(order) {}

  /// With the day first, and with the month first.
  Both read(std::string_view text) {
    const std::size_t colon = text.find(':');
    if (colon == text.npos) return of_hour(text);
    const std::string_view rest = text.substr(colon, text.find_first_not_of("0123456789:.,", colon) - colon);
    constexpr Instant kTooMany = 60 * kWholeUnit;
    const Instant seconds = rest.size() == 3                    ? 0
                            : rest.size() > 5 && rest[3] == ':' ? parse_instant(rest.substr(4)).value_or(kTooMany)
                                                                : kTooMany;
    const Instant minutes = parse_instant(rest.substr(1, 2)).value_or(kTooMany);
    if (std::max(minutes, seconds) >= kTooMany || minutes % kWholeUnit != 0) return of_hour(text);
    Both both = of_hour(hour_.assign(text.substr(0, colon)).append(":00").append(text.substr(colon + rest.size())));
    for (std::optional<Instant>& each : both) {
      if (each) *each += 60 * minutes + seconds;
    }
    return both;
  }

 private:
  Both of_hour(std::string_view text) {
    const auto by = [&](DateOrder order) -> std::optional<Instant> {
      const auto moment = order_ == DateOrder::kUnknown || order_ == order ? parse_moment(text, order) : std::nullopt;
      if (!moment) return std::nullopt;
      return moment->first * kWholeUnit + moment->second * (kWholeUnit / 1'000'000'000);
    };
    const std::uint32_t number = hours_.intern(text);
    if (number < read_.size()) return read_[number];
    const bool is_year_first = order_ == DateOrder::kUnknown && text.size() > 4 && is_digits(text.substr(0, 4));
    Both& both = read_.emplace_back(Both{by(DateOrder::kDayFirst)});
    return both[1] = is_year_first ? both[0] : by(DateOrder::kMonthFirst), both;
  }

  DateOrder order_;
  Interner hours_;
  std::vector<Both> read_;
  std::string hour_;
};

}  // namespace

TimeId ChunkTimes::add(std::string_view name, const char* row) {
  const auto next = static_cast<TimeId>(names_.size());
  if (next > 0 && names_[next - 1] == name) return next - 1;
  // Timestamps seldom come again, but for at once, so looking for them would not pay.
  if (name.size() < 9 || !is_digits(name)) {
    if (const std::uint32_t known = known_.intern(name); known < of_known_.size()) return of_known_[known];
    of_known_.push_back(next);
  }
  return names_.push_back(name), rows_.push_back(row), next;
}

void ChunkTimes::parse(const Conventions& conventions) {
  DateReader dates(conventions.dates);
  times_.wholes.reserve(names_.size());
  for (TimeId time = 0; time < names_.size(); ++time) {
    const std::string_view name = names_[time];
    const auto record = [&](TimeReading reading, bool fits) {
      fits ? void(++fits_[reading]) : void(misfits_[reading] = std::min(misfits_[reading], time));
    };
    const std::optional<std::uint64_t> whole =
        name.starts_with('0') && name.size() > 1 ? std::nullopt : whole_number(name);
    const bool is_plain = whole && *whole <= INT64_MAX;
    if ((!is_plain || conventions.is_missing_given) && conventions.is_missing(name))
      missing_ = std::min(missing_, time);
    const std::optional<Instant> number = is_plain ? *whole * kWholeUnit : parse_instant(name);
    const auto [by_day, by_month] = number ? DateReader::Both() : dates.read(name);
    record(kAsNumbers, number.has_value());
    record(kDayFirst, by_day.has_value()), record(kMonthFirst, by_month.has_value());
    times_.push_back(number.value_or(by_day.value_or(by_month.value_or(0))), is_plain ? "" : name);
    if (by_day && by_month && *by_day != *by_month)
      by_month_.emplace_back(time, static_cast<std::int64_t>(rounded_down(*by_month, kWholeUnit) / kWholeUnit));
  }
}

TimeId EventClock::append(const ChunkTimes& chunk, const TextFile& file, const Conventions& conventions) {
  const auto fault_at = [&](TimeId time, std::string_view cause, std::string_view remedy) {
    return InputError(file.name(), file.line_at(chunk.rows_[time]),
                      fmt::format("the time {} {}", excerpt(chunk.names_[time]), cause), remedy);
  };
  if (chunk.missing_ != kAbsent)
    file.fail(chunk.rows_[chunk.missing_], "this row has no time", "fill in its 'time' cell");
  if (times_.size() + chunk.times_.size() >= kAbsent)
    file.fail("there are over 4 billion times", "choose a stretch with `where`"_msg);
  for (TimeId time = 0; time < chunk.names_.size() && !excess_; ++time) {
    if (order_.times().size() < kMostSnapshots) {
      names_.add(chunk.names_[time], file, chunk.rows_[time], conventions, order_);
    } else if (names_.find(chunk.names_[time]) == kAbsent) {
      excess_ = fault_at(time, fmt::format("is one of over {} that are names", with_commas(kMostSnapshots)),
                         "write them as numbers, or as in 2024-01-31T08:30:15, without `time-order`"_msg);
    }
  }
  for (const TimeReading each : {kAsNumbers, kDayFirst, kMonthFirst}) {
    fits_[each] += chunk.fits_[each];
    if (misfits_[each] || chunk.misfits_[each] == kAbsent) continue;
    misfits_[each] = fault_at(chunk.misfits_[each],
                              each == kAsNumbers ? "is not a number of up to 18 digits on each side, as the others are"
                                                 : "is not a date, as the others are",
                              "correct it; or give `time-order` if the times are names"_msg);
  }
  const auto first = static_cast<TimeId>(times_.size());
  for (const auto& [time, whole] : chunk.by_month_) {
    by_month_.emplace_back(first + time, whole);
    // No country writes the month first between points.
    if (ambiguity_ || chunk.names_[time].substr(0, 3).find('.') != std::string_view::npos) continue;
    ambiguity_ = fault_at(time, "could have the day or the month first", "give `dates` day-first or month-first"_msg);
  }
  return times_.append(chunk.times_), first;
}

Events::Clock EventClock::choose(const Conventions& conventions, Notes& notes) {
  if (!conventions.times.empty()) return Events::kNames;
  if (!misfits_[kAsNumbers]) return Events::kNumbers;
  const TimeReading order = fits_[kDayFirst] < fits_[kMonthFirst] ? kMonthFirst : kDayFirst;
  for (const TimeReading each : {kAsNumbers, order}) {
    if (const auto& misfit = misfits_[each]; misfit && 2 * fits_[each] > times_.size()) throw InputError(*misfit);
  }
  if (misfits_[order]) return Events::kNames;
  if (ambiguity_ && fits_[kDayFirst] == fits_[kMonthFirst]) {
    if (excess_) throw InputError(*ambiguity_);
    // Their order may be clear all the same.
    return Events::kNames;
  }
  if (conventions.dates == DateOrder::kUnknown && (!by_month_.empty() || fits_[kDayFirst] != fits_[kMonthFirst]))
    notes.push_back(fmt::format("read the dates {} first", order == kMonthFirst ? "month" : "day"));
  for (std::size_t i = 0; order == kMonthFirst && i < by_month_.size(); ++i)
    times_.wholes[by_month_[i].first] = by_month_[i].second;
  return Events::kDates;
}

void EventClock::number_by_order(const Conventions& conventions, Notes& notes) {
  if (excess_) throw InputError(*excess_);
  names_.sort(conventions, order_, notes);
  const std::vector<TimeId>& order = order_.time_order();
  std::vector<TimeId> places(order.size());
  for (TimeId place = 0; place < order.size(); ++place) places[order[place]] = place;
  GrowingTimes numbered;
  for (std::size_t i = 0; i < times_.size(); ++i) {
    const std::string name = times_.name(i).empty() ? std::to_string(times_.wholes[i]) : std::string(times_.name(i));
    numbered.push_back(places[names_.find(name)] * kWholeUnit, name);
  }
  times_ = std::move(numbered);
}

std::vector<TimeId> EventClock::settle(const Conventions& conventions, Events& events, Notes& notes) && {
  const Events::Clock clock = choose(conventions, notes);
  // This refuses 2024.1 beside 2024.10, which are likely to be months.
  if (clock == Events::kNumbers && !times_.names.empty() && !excess_) names_.sort(conventions, order_, notes);
  if (clock == Events::kNames) number_by_order(conventions, notes);
  if (clock != Events::kNumbers) events.clock = std::vector<std::uint32_t>{clock};
  return std::exchange(times_, {}).sort_into(events);
}

}  // namespace adit
