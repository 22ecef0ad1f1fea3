#pragma once

#include <functional>
#include <span>

#include "adit/engine/schedule/trace.hpp"
#include "network.hpp"

namespace adit::simulate {

struct Replay {
  double prepare_seconds = 0;
  double search_seconds = 0;
  double merge_seconds = 0;
  std::uint64_t steals = 0;
  std::uint64_t messages = 0;
  /// What ranks spend on tasks: the busiest, and all together.
  double most_busy_seconds = 0;
  double busy_seconds = 0;
};

/// Simulates a whole run. Calls `report` unless the ranks lost or repeated a task. Only once a process.
void replay_on_cluster(std::span<const Trace> traces, int ranks, const Machine& machine,
                       const std::function<void(const Replay&)>& report);

}  // namespace adit::simulate
