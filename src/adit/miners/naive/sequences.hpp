#pragma once

#include "adit/miners/naive/matches.hpp"

namespace adit::naive {

struct LogHost {
  struct Event {
    TimeId time;
    VertexId source;
    VertexId target;
    LabelId label;

    auto operator<=>(const Event&) const = default;
  };

  LogHost(Graph source, Instant length);

  MatchHost whole;
  Instant within;
  /// In the order of time. There is a list for each vertex, and then one of all.
  std::vector<std::vector<Event>> events;
  std::map<std::string, TimeId> times;
};

/// The matches of one pattern as a sequence of events, found one at a time.
class Sequences {
 public:
  Sequences(const match::Pattern& pattern, const LogHost& host, std::uint64_t& budget);

  std::uint64_t count(std::size_t begin, std::size_t end);
  std::uint64_t count_at(VertexId vertex);
  std::uint64_t support();
  /// More than one if several events fit an edge at one time.
  std::uint64_t count_of(const Ids& images, const std::vector<std::string>& times);

 private:
  using Event = LogHost::Event;

  /// Calls `found_` on each embedding whose first event has a time in [first, last].
  void search(TimeId first, TimeId last);
  void take(const Event& event, std::size_t edge);
  [[nodiscard]] bool may_be(match::Node node, VertexId vertex) const;

  const match::Pattern& pattern_;
  const LogHost& host_;
  std::uint64_t& budget_;
  std::uint64_t symmetries_ = 1;
  std::function<void()> found_;
  Ids images_;
  Ids times_;
};

}  // namespace adit::naive
