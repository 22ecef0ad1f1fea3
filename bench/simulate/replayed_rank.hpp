#pragma once

#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "adit/engine/cluster/host.hpp"
#include "adit/engine/schedule/forks.hpp"
#include "adit/engine/schedule/task_queue.hpp"
#include "adit/engine/schedule/trace.hpp"
#include "network.hpp"

namespace adit::simulate {

/// How much later than asked Linux wakes a sleeper.
constexpr double kTimerSlack = 55e-6;

/// A rank whose tasks take their recorded times. The engine's own Protocol speaks for it.
class ReplayedRank : public Host {
 public:
  ReplayedRank(const Trace& trace, int rank, int ranks, const Machine& machine)
      : trace_(trace), rank_(rank), ranks_(ranks), threads_(machine.threads), forks_(rank, ranks) {
    // The recording has paid for the first.
    for (Thread& thread : std::span(threads_).subspan(rank == 0 ? 1 : 0)) thread.cold_seconds = machine.warm_up;
  }

  /// The loop of `coordinate`, in simulated time.
  void search();

  void send(int to, Message message) override;
  bool wants_work() override { return queued_.size() + busy_ < threads_.size(); }
  std::vector<Task> take_share(std::size_t parts) override {
    return adit::take_share(queued_, threads_.size() - busy_, parts);
  }
  void add(std::vector<Task> tasks) override;
  std::vector<Task> take_outgoing() override { return forks_.take_outgoing(); }
  void set_demand(bool waiting) override { demand_ = waiting; }
  Tally status() override;
  // A replay is never stopped or saved.
  void halt() override {}
  std::string snapshot() override { return {}; }
  void commit(std::vector<std::string> /*snapshots*/) override {}

  std::vector<std::uint32_t> finished;
  double busy_seconds = 0;
  std::uint64_t output_bytes = 0;
  std::uint64_t steals = 0;
  std::uint64_t messages = 0;

 private:
  struct Thread {
    std::optional<std::uint32_t> running;
    Fork fork;
    std::uint32_t continuation = 0;
    double until = 0;
    double cold_seconds = 0;
    std::optional<std::uint32_t> rebuilt_cache;
    /// It takes its own last, and else another's first.
    std::deque<Ticket> tickets;
  };

  /// A task that waits in a fork is not queued until the fork is whole.
  void enter(Task task, Thread& thread, bool is_next);
  [[nodiscard]] Packet await_while_idle() const;
  void finish(Thread& thread);
  /// What a task weighs in a message.
  [[nodiscard]] std::uint64_t words_of(const Task& task) const;
  void start_next(Thread& thread, double time);
  void wake_idle(double time);
  /// What the protocol takes from the core that it shares with a worker.
  void charge(double seconds) { threads_[0].until += seconds; }
  /// Runs tasks until `deadline`, or until one ends with news for the protocol. Returns the time then.
  double work_until(double deadline);

  const Trace& trace_;
  int rank_;
  int ranks_;
  std::vector<Thread> threads_;
  Forks forks_;
  TaskQueue queued_;
  std::size_t busy_ = 0;
  std::uint64_t next_serial_ = 0;
  bool demand_ = false;
  double last_message_ = 0;
};

}  // namespace adit::simulate
