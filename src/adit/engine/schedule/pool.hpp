#pragma once

#include <chrono>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <vector>

#include "adit/engine/contract.hpp"
#include "adit/engine/rounds/scoreboard.hpp"

namespace adit {

class Results;
struct Trace;

struct PoolSettings {
  std::size_t threads = 1;
  bool keep_patterns = true;
  /// A task that has run this long splits, which bounds the work that a checkpoint misses or a thief cannot reach.
  std::chrono::nanoseconds slice = std::chrono::milliseconds(10);
  /// No task starts once this many patterns have been found.
  std::int64_t allowance = INT64_MAX;
  Round round;
  Ranking ranking;
  int rank = 0;
  int ranks = 1;
};

struct PoolStatus {
  std::uint64_t queued = 0;
  std::uint64_t running = 0;
  /// In forks.
  std::uint64_t waiting = 0;
  std::uint64_t finished = 0;
  std::uint64_t patterns = 0;
  /// Summed over threads.
  double busy_seconds = 0;
  std::exception_ptr error;
};

/// Runs one rank's tasks on oneTBB threads. TBB schedules tickets while the tasks themselves stay in a register,
/// where another rank or a checkpoint can get at them. A ticket whose task has gone does nothing.
class Pool {
 public:
  Pool(const Miner& miner, const PoolSettings& settings, Results& results, Trace* trace);
  ~Pool();

  void add(std::vector<Task> tasks);
  std::vector<Task> take_share(std::size_t parts);
  /// The members of forks that gather on other ranks.
  std::vector<Task> take_outgoing();
  /// The longest that was reported of late.
  HoldUp hold_up();
  void set_demand(bool waiting);
  PoolStatus status();
  /// In a ranked run. They are exact if no task is open, and else a summary.
  Scores scores();
  /// Those of an earlier attempt.
  void add(const Scores& scores);
  void raise(Grade bound);
  /// Sleeps until a thread runs dry, a waiting rank can be fed or a task fails, but no longer than `seconds`.
  void await_news(double seconds);

  /// Starts no more tasks, and has the running ones split at their next chance.
  void wind_up();
  /// Has the running tasks give up.
  void cancel();
  /// Calls `look` with every open task, the number of patterns and their scores, while no task can take effect.
  void freeze(const std::function<void(std::vector<Task>, std::uint64_t, Scores)>& look);

 private:
  class Threads;
  std::unique_ptr<Threads> threads_;
};

}  // namespace adit
