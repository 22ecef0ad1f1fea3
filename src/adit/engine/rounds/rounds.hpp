#pragma once

#include <string_view>
#include <vector>

#include "adit/engine/rounds/scoreboard.hpp"

namespace adit {

/// How far a ranked run has come: all that ranks and checkpoints must agree on, beside the round's own tasks.
struct RoundsState {
  Round round;
  /// The patterns within `round.settled`.
  std::uint64_t settled_patterns = 0;
  /// For each finished round, the worst grade down to which its records count.
  std::vector<Grade> reached;

  /// Whether a record is part of the answer or, being of the round in hand and within `bound`, still may be.
  [[nodiscard]] bool keeps(std::string_view key, Grade bound) const;

  [[nodiscard]] std::vector<std::uint64_t> words() const;
  /// False unless they are sound.
  bool assign(const std::vector<std::uint64_t>& words);
};

/// Chooses each round from what the last one found.
class Rounds {
 public:
  explicit Rounds(Ranking ranking) : ranking_(std::move(ranking)) {}

  [[nodiscard]] const Ranking& ranking() const { return ranking_; }
  /// `wanted` is the number of patterns after which the run may end.
  [[nodiscard]] RoundsState first(std::uint64_t wanted) const;
  /// Takes the scores of the round that has just ended, from all ranks.
  [[nodiscard]] RoundsState next(RoundsState state, const Scores& scores, std::uint64_t wanted) const;
  [[nodiscard]] bool is_over(const RoundsState& state, std::uint64_t wanted) const;

 private:
  [[nodiscard]] std::uint64_t next_floor(const Scoreboard& board, double target) const;

  Ranking ranking_;
};

}  // namespace adit
