#pragma once

#include <string>
#include <vector>

#include "adit/engine/cluster/message.hpp"

namespace adit {

/// The rank that a protocol speaks for: a real process, a test's model or a simulated node.
class Host {
 public:
  virtual ~Host() = default;

  virtual void send(int to, Message message) = 0;

  /// Whether a thread has nothing to do.
  virtual bool wants_work() = 0;
  /// Removes about one in `parts` of the tasks that no thread is waiting for, shallow ones first.
  virtual std::vector<Task> take_share(std::size_t parts) = 0;
  virtual void add(std::vector<Task> tasks) = 0;
  /// The members of forks that gather on other ranks.
  virtual std::vector<Task> take_outgoing() { return {}; }
  /// Tells running tasks whether other ranks are waiting for them to split.
  virtual void set_demand(bool waiting) = 0;

  /// Fills in all but `sent`, `received`, `snapshots`, `scores`, `hold_up` and `lessons`.
  virtual Tally status() = 0;
  virtual HoldUp hold_up() { return {}; }
  /// Those that are new since the last call, each after its size; and those of all ranks.
  virtual std::string take_lessons() { return {}; }
  virtual void learn(std::string_view /*lessons*/) {}
  /// Starts no more tasks, and ends the running ones soon.
  virtual void halt() = 0;
  /// The open tasks and the patterns of the finished ones, at one instant.
  virtual std::string snapshot() = 0;
  /// On rank 0: one snapshot a rank, which together hold every task once.
  virtual void commit(std::vector<std::string> snapshots) = 0;

  // For ranked runs.
  /// Exact if the rank has no open task, so that the last wave's are.
  virtual Scores scores() { return {}; }
  /// On rank 0: the bound that all ranks' scores justify.
  virtual Grade bound_for(const Scores& /*scores*/) { return kBelowAll; }
  virtual void raise(Grade /*bound*/) {}
};

}  // namespace adit
