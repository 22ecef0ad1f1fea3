#pragma once

#include <optional>
#include <thread>

#include "adit/base/stopwatch.hpp"
#include "adit/engine/forecast/sampler.hpp"
#include "adit/progress.hpp"

namespace adit {

/// Makes passes over a miner's tree on threads of its own, from when it is made until `stop`.
class Forecaster {
 public:
  /// Each thread works for the share `duty` of the time, so that it can run beside the search itself.
  Forecaster(const Miner& miner, const EngineSettings& settings, std::size_t threads, double duty);
  ~Forecaster() { stop(); }

  /// Call every few hundredths of a second: it gives up on a task that takes too long. False once all have ended.
  bool watch();
  void stop();
  /// Throws what a task threw.
  [[nodiscard]] Forecast forecast() const;
  /// Nothing until several passes agree.
  [[nodiscard]] std::optional<Forecast> steady_forecast() const;

 private:
  struct Lane {
    Lane(const Miner& miner, const EngineSettings& settings, std::uint64_t seed) : sampler(miner, settings, seed) {}

    Sampler sampler;
    /// When the task in hand began, or infinity.
    std::atomic<double> busy_since{0};
    std::atomic<bool> has_ended{false};
    std::jthread thread;
  };

  void make_passes(Lane& lane, const std::stop_token& stop);

  double duty_;
  Stopwatch clock_;
  std::vector<std::unique_ptr<Lane>> lanes_;
  /// Guards all that follows it.
  mutable std::mutex mutex_;

  std::vector<Pass> passes_;
  bool met_endless_task_ = false;
  std::exception_ptr error_;
};

}  // namespace adit
