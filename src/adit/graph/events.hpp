#pragma once

#include <string>

#include "adit/base/array.hpp"
#include "adit/base/instant.hpp"

namespace adit {

using TimeId = std::uint32_t;

/// When the edges of a log were there. The rest of its graph is the union of all times. Empty in any other graph.
struct Events {
  /// What its times are. Names have only an order, and count from 0.
  enum Clock : std::uint32_t { kNumbers, kDates, kNames };

  [[nodiscard]] TimeId time_count() const { return static_cast<TimeId>(wholes.size()); }
  [[nodiscard]] Instant instant(TimeId time) const {
    return wholes[time] * kWholeUnit + (parts.empty() ? 0 : parts[time]);
  }
  [[nodiscard]] std::string name(TimeId time) const {
    return names.empty() ? as_number(instant(time)) : std::string(names[time]);
  }
  [[nodiscard]] Clock kind() const { return clock.empty() ? kNumbers : static_cast<Clock>(clock[0]); }

  /// By edge: its times, ascending. It has one at least.
  Lists<TimeId> times;
  /// By time, ascending: its whole part, and any 18 decimals. Each time has an event.
  Array<std::int64_t> wholes;
  Array<std::uint64_t> parts;
  /// By time, as typed. Empty if they are plain whole numbers.
  Strings names;
  /// One value, or none for numbers.
  Array<std::uint32_t> clock;
};

/// The times of a log under construction, in any order.
struct GrowingTimes {
  /// An empty `name` is that of a plain whole number.
  void push_back(Instant time, std::string_view name);
  void append(const GrowingTimes& other);

  [[nodiscard]] std::size_t size() const { return wholes.size(); }
  [[nodiscard]] std::uint64_t part(std::size_t i) const { return parts.empty() ? 0 : parts[i]; }
  [[nodiscard]] std::string_view name(std::size_t i) const { return names.empty() ? std::string_view() : names[i]; }

  /// Gives `events` the distinct ones, in order, and returns the place of each there.
  std::vector<TimeId> sort_into(Events& events) &&;

  std::vector<std::int64_t> wholes;
  /// These two stay empty until they are needed.
  std::vector<std::uint64_t> parts;
  StringList names;

 private:
  void add(std::int64_t whole, std::uint64_t decimals, std::string_view spelling);
};

/// Throws InputError unless the times of a log have distances, which `option` needs.
void require_lengths(const Events& events, std::string_view path, std::string_view option);

}  // namespace adit
