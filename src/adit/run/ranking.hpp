#pragma once

#include "adit/chance/choice.hpp"
#include "adit/run/lift_order.hpp"

namespace adit::run {

struct RankParams {
  NullChoice null;
  std::uint32_t shuffles = 20;
  std::uint64_t seed = 1;
  Fraction max_overlap{1};
  std::uint64_t top = UINT64_MAX;
  std::function<void(const Diagnostic&)> note;
};

/// Hands a result's patterns to `take` on rank 0, most surprising first and without near-copies. One pass of the engine
/// measures them in all the shuffles. Rank 0 sorts them, and deals them out again in waves, to find the covers of as
/// many as it needs. Every rank must call it.
Outcome rank(const PassInput& input, const RankParams& params, const EngineSettings& settings,
             const std::function<void(std::span<const Placed>)>& take);

}  // namespace adit::run
