// Counts the sequences of one event from each of three lists. The pairs of the first two are summed up by their ends,
// so the third is only searched, and may be long.
#pragma once

#include "adit/match/timeline.hpp"
#include "adit/miners/motifs/outlines.hpp"

namespace adit::motifs {

class Couples {
 public:
  /// Finds the pairs of an event of `earlier` and then one of `later`, within the window. False if there is none.
  bool find(match::Times earlier, match::Times later, const match::Window& window) {
    firsts_.clear(), seconds_.clear();
    if (earlier[0] >= later.back()) return false;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    for (const TimeId time : earlier) {
      while (begin < later.size() && later[begin] <= time) ++begin;
      if (begin == later.size()) break;
      // In a large log, looking up the reach waits for memory.
      if (later[begin] - time > window.widest) continue;
      const TimeId reach = window.reach[time];
      for (end = std::max(begin, end); end < later.size() && later[end] <= reach;) ++end;
      if (end > begin) firsts_.push_back({time, reach + 1, end - begin});
    }
    begin = end = 0;
    for (const TimeId time : firsts_.empty() ? match::Times() : later) {
      while (end < firsts_.size() && firsts_[end].time < time) ++end;
      while (begin < end && firsts_[begin].bound <= time) ++begin;
      if (end > begin) seconds_.push_back({time, window.back[time], end - begin});
    }
    return !firsts_.empty();
  }

  [[nodiscard]] std::size_t size() const { return firsts_.size() + seconds_.size(); }

  /// The sequences in which an event of `third` comes first, second and last.
  [[nodiscard]] std::array<Signed, 3> with(match::Times third) const {
    std::array<Signed, 3> sums{};
    if (third.back() < seconds_[0].bound || third[0] >= firsts_.back().bound) return sums;
    sweep(third, firsts_, [&](std::uint64_t before, std::uint64_t through, std::uint64_t within) {
      sums[0] += before, sums[1] -= through, sums[2] += within;
    });
    sweep(third, seconds_, [&](std::uint64_t before, std::uint64_t through, std::uint64_t too_early) {
      sums[0] -= too_early, sums[1] += before, sums[2] -= through;
    });
    return sums;
  }

 private:
  /// An event that so many pairs have.
  struct End {
    TimeId time;
    /// Where its window begins or ends.
    TimeId bound;
    std::uint32_t pairs;
  };

  /// The first place from `at` on whose time is not before `time`.
  static std::size_t seek(match::Times times, std::size_t at, TimeId time) {
    constexpr std::size_t kNear = 8;
    for (; at + kNear <= times.size(); at += kNear) {
      std::uint32_t before = 0;
      for (std::size_t i = 0; i < kNear; ++i) before += times[at + i] < time ? 1 : 0;
      if (before < kNear) return at + before;
      if (at + 8 * kNear < times.size() && times[at + 8 * kNear] < time)
        return static_cast<std::size_t>(std::lower_bound(&times[at], times.data() + times.size(), time) - times.data());
    }
    while (at < times.size() && times[at] < time) ++at;
    return at;
  }

  /// Gives `add` the times that are before each end, not after it, and before its bound, each times its pairs.
  template <class Add>
  static void sweep(match::Times times, const std::vector<End>& ends, Add add) {
    std::size_t before = 0;
    std::size_t bounded = 0;
    for (const End& end : ends) {
      std::size_t through = before = seek(times, before, end.time);
      while (through < times.size() && times[through] == end.time) ++through;
      bounded = seek(times, end.bound > end.time ? std::max(bounded, through) : bounded, end.bound);
      add(before * end.pairs, through * end.pairs, bounded * end.pairs);
    }
  }

  std::vector<End> firsts_;
  std::vector<End> seconds_;
};

}  // namespace adit::motifs
