#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "adit/engine/contract.hpp"

namespace adit {

/// Holds the continuations and answers of forks until each is whole. They are open tasks like any other, so termination
/// and checkpoints need nothing more.
class Forks {
 public:
  Forks(int rank, int ranks);

  /// Gives the forks among a task's children their ids. If the task is a part that has not forked, it gains a last
  /// child with its `answer`.
  void name(const Task& parent, std::vector<std::uint32_t> answer, std::vector<Task>& children);
  /// Takes a member that waits. Returns the continuation, if that was the last.
  std::optional<Task> add(Task member);
  /// Those that gather on other ranks.
  std::vector<Task> take_outgoing() { return std::exchange(outgoing_, {}); }

  [[nodiscard]] bool has_outgoing() const { return !outgoing_.empty(); }
  [[nodiscard]] std::size_t size() const { return gathered_count_ + outgoing_.size(); }
  /// Without their caches.
  void copy_to(std::vector<Task>& tasks) const;

 private:
  std::uint64_t rank_;
  std::uint64_t ranks_;
  std::uint64_t next_id_;
  std::map<std::uint64_t, std::vector<Task>> gathered_;
  std::size_t gathered_count_ = 0;
  std::vector<Task> outgoing_;
};

}  // namespace adit
