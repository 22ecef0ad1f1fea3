#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "adit/engine/cluster/host.hpp"
#include "adit/engine/schedule/task_queue.hpp"
#include "adit/engine/schedule/trace.hpp"

namespace adit::simulate {

/// How much later than asked Linux wakes a sleeper.
constexpr double kTimerSlack = 55e-6;

/// A rank of one thread, whose tasks take their recorded times. The engine's own Protocol speaks for it.
class ReplayedRank : public Host {
 public:
  ReplayedRank(const Trace& trace, int rank, int ranks) : trace_(trace), rank_(rank), ranks_(ranks) {}

  /// The loop of `coordinate`, in simulated time.
  void search();

  void send(int to, Message message) override;
  bool wants_work() override { return !running_ && queued_.empty(); }
  std::vector<Task> take_share(std::size_t parts) override {
    return adit::take_share(queued_, running_ ? 0 : 1, parts);
  }
  void add(std::vector<Task> tasks) override;
  void set_demand(bool waiting) override { demand_ = waiting; }
  Tally status() override;
  // A replay is never stopped or saved.
  void halt() override {}
  std::string snapshot() override { return {}; }
  void commit(std::vector<std::string> /*snapshots*/) override {}

  std::vector<std::uint32_t> finished;
  std::uint64_t output_bytes = 0;
  std::uint64_t steals = 0;
  std::uint64_t messages = 0;

 private:
  void start_next(double time);
  /// Runs tasks until `deadline`, or until one ends with news for the protocol. Returns the time then.
  double work_until(double deadline);

  const Trace& trace_;
  int rank_;
  int ranks_;
  TaskQueue queued_;
  /// The thread takes the last.
  std::deque<Ticket> tickets_;
  std::uint64_t next_serial_ = 0;
  std::optional<std::uint32_t> running_;
  double running_until_ = 0;
  std::optional<std::uint32_t> rebuilt_cache_;
  bool demand_ = false;
  double last_message_ = 0;
};

}  // namespace adit::simulate
