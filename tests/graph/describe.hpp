#pragma once

#include <string>
#include <vector>

#include "adit/graph/graph.hpp"

namespace adit {

using Lines = std::vector<std::string>;

/// "id[item item]" for each vertex, in the graph's own order.
inline Lines vertices_of(const Graph& graph) {
  Lines lines;
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    std::string items;
    for (const ItemId item : graph.items[vertex]) items.append(items.empty() ? "" : " ").append(graph.item_names[item]);
    lines.push_back(std::string(graph.vertex_ids[vertex]) + "[" + items + "]");
  }
  return lines;
}

/// "source>target" or "source>target:label" for each edge, in the graph's own order.
inline Lines edges_of(const Graph& graph) {
  Lines lines;
  for (VertexId source = 0; source < graph.vertex_count(); ++source) {
    for (std::uint64_t edge = graph.edges.offsets[source]; edge < graph.edges.offsets[source + 1]; ++edge) {
      std::string line(graph.vertex_ids[source]);
      line.append(">").append(graph.vertex_ids[graph.edges.values[edge]]);
      if (!graph.edge_labels.empty()) line.append(":").append(graph.label_names[graph.edge_labels[edge]]);
      lines.push_back(line);
    }
  }
  return lines;
}

inline std::vector<std::uint64_t> graph_offsets_of(const Graph& graph) {
  return {graph.graph_offsets.begin(), graph.graph_offsets.end()};
}

}  // namespace adit
