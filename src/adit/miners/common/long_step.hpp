#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "adit/engine/contract.hpp"

namespace adit {

/// A step that has paused goes on in rounds: its parts work for a set time, and their continuation pools what they
/// found. The last round is partly wasted, as one part may end the step, so a round is small beside the work before it.
struct LongStep {
  /// The work so far, in slices of one thread.
  std::uint64_t slices = 0;

  [[nodiscard]] std::size_t parts(const Context& context) const {
    if (context.splits_always()) return 3;
    // Idle ranks may not have asked this one, so a step that is really long is shared in any case.
    if (context.workers() == 1 || (!context.is_awaited() && !holds_up())) return 1;
    // The continuation pools the parts one by one, so their number and their length grow alike.
    const auto affordable = static_cast<std::size_t>(2 * std::sqrt(static_cast<double>(slices)));
    return std::clamp<std::size_t>(std::min<std::size_t>(slices / 4, affordable), 2, context.workers());
  }
  /// Long enough to pay for the round, and short enough for a checkpoint.
  [[nodiscard]] std::uint32_t slices_a_part(std::size_t parts) const {
    return static_cast<std::uint32_t>(std::clamp<std::uint64_t>(slices / 8 / parts, 1, 25));
  }
  /// Whether the user may wonder what is going on.
  [[nodiscard]] bool holds_up() const { return slices >= 100; }
};

}  // namespace adit
