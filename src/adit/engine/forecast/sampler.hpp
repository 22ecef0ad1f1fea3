#pragma once

// Sizes up a search tree by running a few of its tasks: stratified sampling (Chen, 1992), which is Knuth's estimator
// with many probes at once. Tasks of one depth are thinned to a fixed number, and each that stays stands for those that
// went. Bushy parts of the tree leave more children, so the sample drifts to where the work is.

#include <array>
#include <random>

#include "adit/engine/settings.hpp"

namespace adit {

/// Patterns, CPU seconds and bytes of output.
using Totals = std::array<double, 3>;

/// One descent from the roots.
struct Pass {
  std::size_t width = 0;
  Totals estimate{};
  /// Of the tasks that were run.
  Totals seen{};
  /// Of the deepest task.
  std::uint32_t depth = 0;
  /// Whether no task was thinned out.
  bool is_exact = true;
  bool is_finished = false;
};

/// One thread's share of the sampling.
class Sampler {
 public:
  Sampler(const Miner& miner, const EngineSettings& settings, std::uint64_t seed);

  /// `after_task` gets each task's CPU time. Ends early, unfinished, once `requests.cancel` is set.
  Pass run(std::size_t width, const std::function<void(double)>& after_task);

  Requests requests;

 private:
  struct Weighted {
    Task task;
    double weight;
  };

  /// Returns those that it takes out.
  std::vector<Task> thin(std::vector<Weighted>& tasks, Pass& pass);
  Totals run_task(Task& task);

  const Miner& miner_;
  bool keep_patterns_;
  Layout layout_;
  Pen text_;
  std::unique_ptr<Worker> worker_;
  Context context_;
  std::mt19937_64 random_;
};

}  // namespace adit
