#pragma once

// A ranked run wants the best patterns, not all above a threshold. It searches in rounds at falling floors, so that it
// never dives far below the answer, and a stop leaves a true prefix of it. Within a round, a bound shared by all
// threads and ranks rises as patterns are found. A stale bound costs time, never correctness.

#include <compare>
#include <cstdint>
#include <functional>
#include <utility>

namespace adit {

/// How good a pattern is: by greater score, then smaller size. The better one compares as less.
struct Grade {
  std::uint64_t score = 0;
  std::uint64_t size = UINT64_MAX;

  friend auto operator<=>(const Grade& a, const Grade& b) {
    return std::pair(b.score, a.size) <=> std::pair(a.score, b.size);
  }
  bool operator==(const Grade&) const = default;
};

constexpr Grade kAboveAll{UINT64_MAX, 0};
constexpr Grade kBelowAll{0, UINT64_MAX};

/// What a miner tells the engine of its scores.
struct Ranking {
  /// The user's own threshold.
  std::uint64_t least_score = 1;
  /// Where to begin. A search that meets its best patterns early can begin at the least.
  std::uint64_t first_floor = 1;
  /// Patterns larger than this wait until a round shows that they are needed.
  std::uint64_t first_size = UINT64_MAX;
  /// Whether a round remembers the work of those before it, so that many short steps cost little.
  bool remembers = false;
  /// If set, the run is a test of significance. This gives how many patterns of at least a score can be tested.
  std::function<double(std::uint64_t)> capacity;
  /// If set: the lowest floor that may follow this one, where set-up grows fast as the floor falls.
  std::function<std::uint64_t(std::uint64_t floor)> lowest_after;
};

/// One search from the roots. A run that is not ranked is a single one, of type `plain`.
struct Round {
  enum class Type : std::uint64_t {
    plain,
    best,    ///< the `goal` best patterns, down to the floor
    census,  ///< counts only, to find the least floor whose patterns can all be tested
    test,    ///< the `tested` patterns from that floor up. Their score is now their significance
  };

  Type type = Type::plain;
  std::uint64_t number = 0;
  std::uint64_t floor = 0;
  std::uint64_t goal = UINT64_MAX;
  /// Earlier rounds have found all this good or better, which this one only counts.
  Grade settled = kAboveAll;
  std::uint64_t largest_size = UINT64_MAX;
  /// Rises each time that a round has to leave out something costly.
  std::uint64_t effort = 0;
  std::uint64_t tested = 0;
};

}  // namespace adit
