#pragma once

#include <mutex>

#include "adit/chance/null_model.hpp"
#include "adit/chance/strata.hpp"
#include "adit/graph/indexes/links.hpp"

namespace adit {

/// Moves the values of vertices within their strata, so that in each graph every two values keep their number of links
/// of each sort. Safe across threads.
class MixingChain {
 public:
  /// `values` are by vertex, and numbered from 0. A sweep has one step for each vertex that lacks the commonest. Throws
  /// InputError if there are too many values.
  MixingChain(Links links, Strata strata, const Ids& values, std::size_t sweeps);

  /// About as many as it takes. Below `kLeastSweeps`, little moves.
  static std::size_t sweeps_to_mix(std::size_t values, bool directed) {
    const std::size_t kinds = std::min<std::size_t>(values * (directed ? 2 : 1), 10);
    return 30 * kinds * kinds;
  }
  static constexpr std::size_t kLeastSweeps = 10;

  /// If nothing but the mixing orders the real values, they and any number of draws are exchangeable.
  [[nodiscard]] Ids draw(std::uint64_t seed, const NullModel::Heed& heed) const;

 private:
  class Walk;

  /// A place in a stratum that keeps its value, whichever vertex has it.
  struct Seat {
    std::uint32_t value;
    std::uint32_t stratum;
  };

  Links links_;
  Strata strata_;
  std::size_t sweeps_;
  /// By stratum, and then by value.
  std::vector<Seat> seats_;
  /// By seat.
  Ids real_;
  /// By graph: the seats that steps start from, in the order of their values. They leave out the commonest, which makes
  /// rare values cheap.
  GrowingLists<std::uint32_t> movers_;
  /// A slot is a neighbour's value with the sort of its link.
  std::size_t slots_ = 0;
  /// By value and slot: a number that is the same from both ends of a link.
  Ids cells_;

  mutable std::mutex mutex_;
  mutable Ids hub_;
};

}  // namespace adit
