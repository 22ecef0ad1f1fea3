// How many sequences an event would complete, by its time. A window slides over the events of the earlier edges, and
// keeps a count for each stretch of the pattern (Paranjape, Benson and Leskovec, 2017).
#pragma once

#include "adit/match/timeline.hpp"

namespace adit::match {

/// After an event at the time `after`, the next may come up to `until`.
struct Opening {
  TimeId after;
  TimeId until;
};

/// Both of their times ascend.
using Openings = std::vector<Opening>;

template <class Number>
class Completions {
 public:
  /// `edges` has the events that each edge but the last may take.
  void find(std::span<const Openings> edges, const Window& window) {
    pieces_.clear();
    if (edges.empty()) return pieces_.push_back({0, kAbsent, 1});
    const Openings& lasts = edges.back();
    for (std::size_t first = 0, end = 1; first < lasts.size(); first = end++) {
      while (end < lasts.size() && window.back[lasts[end].after] <= window.reach[lasts[end - 1].after]) ++end;
      slide(edges, window.back[lasts[first].after], lasts[end - 1].after, window);
    }
  }

  /// The sum over some events.
  [[nodiscard]] Number of(Times times) const {
    Number sum = 0;
    if (times.size() < pieces_.size()) {
      for (const TimeId time : times) {
        const auto piece = std::ranges::upper_bound(pieces_, time, {}, &Piece::end);
        if (piece != pieces_.end() && piece->begin <= time) sum += piece->ways;
      }
      return sum;
    }
    auto end = times.begin();
    for (const Piece& piece : pieces_) {
      const auto begin = std::lower_bound(end, times.end(), piece.begin);
      end = std::lower_bound(begin, times.end(), piece.end);
      sum += piece.ways * static_cast<std::uint64_t>(end - begin);
    }
    return sum;
  }

 private:
  struct Piece {
    TimeId begin;
    TimeId end;
    Number ways;
  };

  using Rest = std::span<const Opening>;

  static TimeId earliest(const std::vector<Rest>& all) {
    TimeId time = kAbsent;
    for (const Rest rest : all) time = rest.empty() ? time : std::min(time, rest[0].after);
    return time;
  }

  static std::uint64_t take(Rest& rest, TimeId time) {
    std::uint64_t count = 0;
    for (; !rest.empty() && rest[0].after == time; rest = rest.subspan(1)) ++count;
    return count;
  }

  /// Over the events from one time to another. Later edges go first, so that those of one time never follow each other.
  void slide(std::span<const Openings> edges, TimeId from, TimeId to, const Window& window) {
    const std::size_t size = edges.size();
    coming_.clear();
    for (const Openings& own : edges) {
      coming_.emplace_back(std::ranges::lower_bound(own, from, {}, &Opening::after),
                           std::ranges::upper_bound(own, to, {}, &Opening::after));
    }
    going_ = coming_;
    // In the window: the sequences for the edges from `first` to before `end`.
    counts_.assign((size + 1) * (size + 1), 0);
    const auto count = [&](std::size_t first, std::size_t end) -> Number& { return counts_[first * (size + 1) + end]; };
    for (std::size_t edge = 0; edge <= size; ++edge) count(edge, edge) = 1;
    for (TimeId since = 0, oldest = earliest(going_); oldest != kAbsent; oldest = earliest(going_)) {
      const TimeId newest = earliest(coming_);
      const TimeId until = std::min(newest, window.reach[oldest]) + 1;
      if (since < until && count(0, size) != 0) pieces_.push_back({since, until, count(0, size)});
      since = until;
      for (std::size_t edge = size; edge-- > 0;) {
        if (newest <= window.reach[oldest]) {
          const std::uint64_t times = take(coming_[edge], newest);
          for (std::size_t first = 0; first <= edge && times > 0; ++first)
            count(first, edge + 1) += count(first, edge) * times;
        } else {
          const std::uint64_t times = take(going_[edge], oldest);
          for (std::size_t end = edge + 1; end <= size && times > 0; ++end)
            count(edge, end) -= count(edge + 1, end) * times;
        }
      }
    }
  }

  /// Ascending and apart.
  std::vector<Piece> pieces_;
  std::vector<Rest> coming_;
  std::vector<Rest> going_;
  std::vector<Number> counts_;
};

}  // namespace adit::match
