#include "adit/kernels/blocks.hpp"

#include <algorithm>
#include <numeric>

namespace adit {

Blocks::Blocks(std::uint32_t vertex_count, const std::vector<std::pair<std::uint32_t, std::uint32_t>>& edges)
    : component_sizes(vertex_count, 0) {
  std::vector<std::size_t> ends(vertex_count + std::size_t{1}, 0);
  for (const auto& [one, other] : edges) ++ends[one + 1], ++ends[other + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<std::size_t> next = ends;
  std::vector<std::uint32_t> targets(ends.back());
  for (const auto& [one, other] : edges) targets[ends[one]++] = other, targets[ends[other]++] = one;

  // By vertex: when it was reached, from 1, and the earliest that its subtree has an edge to.
  std::vector<std::uint32_t> reached(vertex_count, 0);
  std::vector<std::uint32_t> lowest(vertex_count, 0);
  std::vector<std::uint32_t> component;
  std::vector<std::uint32_t> path;
  std::vector<std::uint32_t> unplaced;
  const auto enter = [&](std::uint32_t vertex) {
    for (auto* list : {&component, &path, &unplaced}) list->push_back(vertex);
    reached[vertex] = lowest[vertex] = static_cast<std::uint32_t>(component.size());
  };
  for (std::uint32_t root = 0; root < vertex_count; ++root) {
    if (reached[root] != 0) continue;
    for (enter(root); !path.empty();) {
      const std::uint32_t vertex = path.back();
      if (next[vertex] < ends[vertex]) {
        const std::uint32_t other = targets[next[vertex]++];
        reached[other] == 0 ? enter(other) : void(lowest[vertex] = std::min(lowest[vertex], reached[other]));
        continue;
      }
      path.pop_back();
      if (path.empty()) break;
      lowest[path.back()] = std::min(lowest[path.back()], lowest[vertex]);
      if (lowest[vertex] < reached[path.back()]) continue;
      const auto first = std::find(unplaced.rbegin(), unplaced.rend(), vertex).base() - 1;
      members.emplace_back(first, unplaced.end()).push_back(path.back());
      unplaced.erase(first, unplaced.end());
    }
    for (const std::uint32_t vertex : component) component_sizes[vertex] = static_cast<std::uint32_t>(component.size());
    component.clear();
    unplaced.clear();
  }
}

}  // namespace adit
