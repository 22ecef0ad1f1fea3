#pragma once

#include <map>

#include "adit/engine/ranking.hpp"

namespace adit {

/// What some tasks of a round have found. Those of different ranks add up.
struct Scores {
  std::map<Grade, std::uint64_t> counts;
  /// The best that any subtree which was left out may hold.
  Grade skipped = kBelowAll;
  /// Counts beyond this were dropped. In a census, those that are left do not tell where that was.
  Grade bound = kBelowAll;

  void add(const Scores& other);
};

/// Counts a round's patterns by grade, and so raises its bound. It keeps no count beyond the bound.
class Scoreboard {
 public:
  Scoreboard(const Round& round, const Ranking& ranking);

  void add(Grade grade, std::uint64_t count = 1);
  void skip(Grade best);
  void add(const Scores& scores);
  /// To a bound that was found elsewhere.
  void raise(Grade bound);

  [[nodiscard]] Grade bound() const { return scores_.bound; }
  /// The patterns within the bound.
  [[nodiscard]] std::uint64_t total() const { return total_; }
  [[nodiscard]] const Scores& scores() const { return scores_; }
  /// The same in few entries, for a wave. Some patterns count as worse than they are, which no bound is misled by.
  [[nodiscard]] Scores summary() const;

 private:
  std::uint64_t goal_;
  std::function<double(std::uint64_t)> capacity_;
  Scores scores_;
  std::uint64_t total_ = 0;
};

}  // namespace adit
