// The times of a log. There may be as many as events, so each thread reads those of its own chunk.
#pragma once

#include "adit/errors.hpp"
#include "adit/graph/events.hpp"
#include "adit/graph/interner.hpp"
#include "adit/io/table/time_column.hpp"

namespace adit {

/// What a column of times can be read as.
enum TimeReading : std::uint8_t { kAsNumbers, kDayFirst, kMonthFirst, kTimeReadings };

class ChunkTimes {
 public:
  /// Its number in this chunk. The file has it at `row`.
  TimeId add(std::string_view name, const char* row);
  /// After the last `add`.
  void parse(const Conventions& conventions);

 private:
  friend class EventClock;

  StringList names_;
  std::vector<const char*> rows_;
  /// Those that are looked up, and their numbers.
  Interner known_;
  std::vector<TimeId> of_known_;
  /// As numbers or with the day first, where they can be.
  GrowingTimes times_;
  /// Those that are another day with the month first, and its seconds.
  std::vector<std::pair<TimeId, std::int64_t>> by_month_;
  std::array<std::size_t, kTimeReadings> fits_{};
  /// The first that does not fit each reading, and the first that is missing.
  std::array<TimeId, kTimeReadings> misfits_{kAbsent, kAbsent, kAbsent};
  TimeId missing_ = kAbsent;
};

class EventClock {
 public:
  /// Returns what to add to the chunk's numbers.
  TimeId append(const ChunkTimes& chunk, const TextFile& file, const Conventions& conventions);
  [[nodiscard]] bool empty() const { return times_.size() == 0; }
  /// Once every row is read. Returns the place in `events` for each of those numbers.
  std::vector<TimeId> settle(const Conventions& conventions, Events& events, Notes& notes) &&;

 private:
  [[nodiscard]] Events::Clock choose(const Conventions& conventions, Notes& notes);
  void number_by_order(const Conventions& conventions, Notes& notes);

  GrowingTimes times_;
  std::vector<std::pair<TimeId, std::int64_t>> by_month_;
  std::array<std::size_t, kTimeReadings> fits_{};
  std::array<std::optional<InputError>, kTimeReadings> misfits_;
  std::optional<InputError> ambiguity_;
  /// The first times once more, in case they are names, and the fault of one too many.
  TimeColumn names_;
  SnapshotBuilder order_;
  std::optional<InputError> excess_;
};

}  // namespace adit
