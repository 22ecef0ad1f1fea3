#pragma once

#include <optional>
#include <vector>

#include "adit/engine/cluster/host.hpp"
#include "adit/engine/cluster/stealing.hpp"

namespace adit {

struct ProtocolSettings {
  /// Zero: no checkpoints at all, not even at a stop.
  double checkpoint_seconds = 0;
  std::uint64_t max_patterns = UINT64_MAX;
};

/// One rank's side of the conversation, as a state machine with no thread, clock or socket of its own.
///
/// Rank 0 sends waves down a tree, and tallies come back up. A busy rank sits on its reply for a while, so that
/// waves are rare during the run and prompt at its end. The run is over when two waves in a row find no open task
/// and equal counts of task messages sent and received (Mattern's four counters). For a checkpoint, a wave first
/// freezes the stealing; once the counts match no task is in flight, and each rank's own snapshot is consistent.
/// Messages may arrive in any order.
class Protocol {
 public:
  /// The longest that a busy rank keeps a wave waiting, in seconds.
  static constexpr double kPatience = 0.05;

  Protocol(int rank, int ranks, const ProtocolSettings& settings, Host& host);

  void receive(Message message, double now);
  /// Call after messages, when the host's state changes, and every few milliseconds.
  void tick(double now);

  [[nodiscard]] bool finished() const { return finished_; }
  /// On rank 0: the tally of the last whole wave.
  [[nodiscard]] const Tally& overall() const { return overall_; }
  [[nodiscard]] Stop stop() const { return stop_; }
  [[nodiscard]] const Stealing& stealing() const { return stealing_; }

 private:
  struct Wave {
    Order order = Order::work;
    double started = 0;
    std::size_t missing_reports = 0;
    Tally tally;
  };

  void begin_wave(Order order, double now);
  void report_if_ready(double now);
  Order next_order(Order last, Tally tally, double now);

  int rank_;
  ProtocolSettings settings_;
  Host& host_;
  Stealing stealing_;
  std::vector<int> children_;
  std::optional<Wave> wave_;
  bool finished_ = false;
  Grade bound_ = kBelowAll;
  /// For the next wave down.
  std::string lessons_;

  // Rank 0 only.
  Tally overall_{.open_tasks = 1};
  Stop stop_ = Stop::none;
  bool halted_ = false;
  double last_checkpoint_ = 0;
};

/// A rank that waits for an answer spins for this long before it starts to sleep.
constexpr double kSpinSeconds = 100e-6;

/// How long a rank sleeps before it looks for messages again, having heard nothing for `quiet_seconds`.
double poll_interval(double quiet_seconds, bool busy);

}  // namespace adit
