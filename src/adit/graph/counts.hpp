#pragma once

#include <utility>
#include <vector>

#include "adit/graph/graph.hpp"

namespace adit {

/// Calls visit(source, place in `edges.values`) on each edge once, even if both of its ends list it.
template <class Visit>
void for_each_edge(const Graph& graph, Visit visit) {
  for (VertexId source = 0; source < graph.vertex_count(); ++source) {
    for (std::uint64_t edge = graph.edges.offsets[source]; edge < graph.edges.offsets[source + 1]; ++edge) {
      if (graph.directed || graph.edges.values[edge] > source || !is_mirrored(graph, source, edge)) visit(source, edge);
    }
  }
}

struct Degree {
  /// In an undirected graph, all the edges at the vertex.
  std::uint64_t out = 0;
  std::uint64_t in = 0;

  auto operator<=>(const Degree&) const = default;
};
std::vector<Degree> degrees_of(const Graph& graph);

/// Counts the vertices, or the graphs, that it is shown in ascending order.
struct UnitCount {
  void add(std::uint32_t unit) { support += std::exchange(last, unit) != unit ? 1 : 0; }

  std::uint32_t support = 0;
  std::uint32_t last = UINT32_MAX;
};

struct ItemCount : UnitCount {
  std::uint32_t vertices = 0;
};
std::vector<ItemCount> count_items(const Graph& graph);
/// Those in use: greatest support first, then by name.
std::vector<ItemId> commonest_items(const Graph& graph, const std::vector<ItemCount>& counts);

}  // namespace adit
