#include "adit/graph/cycles.hpp"

#include "adit/graph/interner.hpp"

namespace adit {

std::vector<std::uint32_t> find_cycle(std::span<const std::uint32_t> parents) {
  // A climb stops at any node seen before, so each is visited once.
  std::vector<std::uint32_t> seen_from(parents.size(), kAbsent);
  for (std::uint32_t start = 0; start < parents.size(); ++start) {
    std::uint32_t node = start;
    for (; seen_from[node] == kAbsent; node = parents[node]) seen_from[node] = start;
    if (seen_from[node] != start || parents[node] == node) continue;
    std::vector<std::uint32_t> cycle{node};
    while (parents[cycle.back()] != node) cycle.push_back(parents[cycle.back()]);
    return cycle;
  }
  return {};
}

}  // namespace adit
