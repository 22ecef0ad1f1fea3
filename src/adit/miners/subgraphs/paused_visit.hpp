#pragma once

// A visit to a pattern whose count takes long becomes a task that holds the counts in hand. When the innermost is over,
// the visit is made again, and finds each count as it was left.

#include <cstdint>
#include <vector>

#include "adit/engine/place.hpp"
#include "adit/miners/common/long_step.hpp"
#include "adit/miners/subgraphs/pattern.hpp"

namespace adit::subgraphs {

struct SavedCount {
  Pattern pattern;
  /// Whether the words are an outcome, and not an ImageCount.
  bool is_finished = false;
  std::vector<std::uint32_t> words;

  void fields(auto& io) {
    io(pattern.directed, pattern.first_items, pattern.edges, pattern.extra_items, is_finished, words);
  }
};

/// Thrown by a count that has paused. That count comes first, then those that wait for it, then finished ones.
struct Paused {
  std::vector<SavedCount> counts;
};

struct PausedVisit {
  enum Job : std::uint32_t {
    /// Take the first count further. The answers of its last parts may follow.
    count,
    /// Of that count, for `step.slices`.
    part,
    visit
  };

  /// No item has this number, so it tells these places from the others.
  static constexpr std::uint32_t kMark = UINT32_MAX;

  void fields(auto& io) {
    std::uint32_t mark = kMark;
    io(mark, job, step, place, counts);
  }

  Job job = count;
  LongStep step;
  /// The place that the visit would have had as a task.
  std::vector<std::uint32_t> place;
  std::vector<SavedCount> counts;
};

}  // namespace adit::subgraphs
