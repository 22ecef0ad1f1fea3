#pragma once

#include <array>
#include <vector>

#include "adit/explore/workbench.hpp"
#include "adit/run/lift.hpp"

namespace adit::explore {

/// Sets patterns against shuffles of the graph. All get one shuffle, and only the most promising get
/// all twenty, which are those that `adit rank` uses by default.
class LiftTest {
 public:
  /// `items` is how many the patterns were chosen among.
  LiftTest(Workbench& bench, const NullModel& model, std::size_t items) : bench_(bench), model_(model), items_(items) {}

  /// Like tends to link to like, which would leave no room for the rest, so patterns of one item go apart.
  enum Order : std::size_t { by_lift, of_one_item, by_excess };
  static constexpr std::size_t kOrders = 3;

  struct Verdict {
    /// Those that stand out, in each order.
    std::array<std::vector<std::shared_ptr<const Candidate>>, kOrders> best;
    /// The first of the others.
    std::vector<std::shared_ptr<const Candidate>> ordinary;
  };

  /// The first `tied` patterns are made of items that are known to go together, so each of those adds to a pattern.
  Verdict judge(const MinerDefinition& miner, const Result& found, std::size_t tied, Deadline deadline);

 private:
  Workbench& bench_;
  const NullModel& model_;
  std::size_t items_;
};

}  // namespace adit::explore
