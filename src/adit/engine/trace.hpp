#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "adit/engine/contract.hpp"

namespace adit {

/// What one task cost and caused.
struct TracedTask {
  std::uint64_t depth = 0;
  /// Its children are the tasks [first_child, first_child + children).
  std::uint64_t first_child = 0;
  std::uint64_t children = 0;
  /// Siblings that share a cache have the same number here.
  std::uint64_t cache = 0;
  std::uint64_t place_words = 0;
  std::uint64_t patterns = 0;
  std::uint64_t output_bytes = 0;
  double seconds = 0;
  /// What a thief would pay first.
  double rebuild_seconds = 0;
};

/// The task tree of a one-process run, for replay on a simulated cluster. The roots come first.
class TraceRecorder {
 public:
  void add(std::uint64_t serial, const Task& task, std::uint64_t first_child, Context& context, double seconds,
           double rebuild_seconds);
  /// A header line, then one line a task.
  [[nodiscard]] std::string to_text() const;

 private:
  std::vector<TracedTask> tasks_;
};

double time_rebuild(const Miner& miner, const Task& task, Context& context);

}  // namespace adit
