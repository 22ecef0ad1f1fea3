#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

#include "adit/engine/contract.hpp"

namespace adit {

/// Names a task within one rank. Tickets sort shallowest first, then oldest first.
struct Ticket {
  std::uint32_t depth = 0;
  std::uint64_t serial = 0;

  auto operator<=>(const Ticket&) const = default;
};

using TaskQueue = std::map<Ticket, Task>;

/// Removes every `parts`-th task from the shallow end, so that victim and thief both keep some large ones.
/// The last `reserved` tasks are for the rank's own idle threads.
inline std::vector<Task> take_share(TaskQueue& queue, std::size_t reserved, std::size_t parts) {
  constexpr std::size_t kMostTasks = 1024;
  constexpr std::uint64_t kDepthSpan = 2;
  std::vector<Task> share;
  const std::size_t spare = queue.size() - std::min(reserved, queue.size());
  auto entry = queue.begin();
  // Far deeper tasks are seldom worth the message and the rebuild.
  const std::uint64_t deepest = spare == 0 ? 0 : entry->first.depth + kDepthSpan;
  for (std::size_t i = 0; i < spare && share.size() < kMostTasks && entry->first.depth <= deepest; ++i) {
    if (i % parts == 0) {
      share.push_back(std::move(entry->second));
      entry = queue.erase(entry);
    } else {
      ++entry;
    }
  }
  return share;
}

}  // namespace adit
