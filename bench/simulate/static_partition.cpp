#include "static_partition.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

namespace adit::simulate {

double partitioned_seconds(const Trace& trace, int ranks) {
  constexpr std::size_t kSubtreesPerRank = 64;
  // Children come after their parents.
  std::vector<double> subtree(trace.tasks.size());
  for (std::size_t id = subtree.size(); id-- > 0;) {
    const TracedTask& task = trace.tasks[id];
    const double* const children = subtree.data() + task.first_child;
    subtree[id] = std::accumulate(children, children + task.children, double{task.seconds});
  }
  std::deque<std::uint32_t> open(trace.roots);
  std::iota(open.begin(), open.end(), 0);
  std::vector<double> shares(ranks, 0);
  std::size_t turn = 0;
  for (; !open.empty() && open.size() < kSubtreesPerRank * ranks; open.pop_front()) {
    const TracedTask& task = trace.tasks[open.front()];
    shares[turn++ % ranks] += task.seconds;
    for (std::uint32_t child = 0; child < task.children; ++child) open.push_back(task.first_child + child);
  }
  for (const std::uint32_t id : open) shares[turn++ % ranks] += subtree[id];
  return std::ranges::max(shares);
}

}  // namespace adit::simulate
