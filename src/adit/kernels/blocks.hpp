#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace adit {

/// The blocks of a graph: its largest parts that no one vertex cuts apart (Hopcroft and Tarjan, 1973).
struct Blocks {
  /// An edge may be listed in either direction, and more than once.
  Blocks(std::uint32_t vertex_count, const std::vector<std::pair<std::uint32_t, std::uint32_t>>& edges);

  /// The vertices of each. A cut vertex is in several, and a vertex without edges in none.
  std::vector<std::vector<std::uint32_t>> members;
  /// By vertex.
  std::vector<std::uint32_t> component_sizes;
};

}  // namespace adit
