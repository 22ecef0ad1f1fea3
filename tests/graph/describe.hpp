#pragma once

#include <string>
#include <vector>

#include "adit/base/diagnostic.hpp"
#include "adit/graph/graph.hpp"

namespace adit {

inline bool operator==(const Diagnostic& a, const Diagnostic& b) { return a.text == b.text && a.level == b.level; }
inline void PrintTo(const Diagnostic& said, std::ostream* out) { *out << said.text; }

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

/// "source>target", with any ":label" or "@time", for each edge, in the graph's own order.
inline Lines edges_of(const Graph& graph) {
  Lines lines;
  for (VertexId source = 0; source < graph.vertex_count(); ++source) {
    for (std::uint64_t edge = graph.edges.offsets[source]; edge < graph.edges.offsets[source + 1]; ++edge) {
      std::string line(graph.vertex_ids[source]);
      line.append(">").append(graph.vertex_ids[graph.edges.values[edge]]);
      if (!graph.edge_labels.empty()) line.append(":").append(graph.label_names[graph.edge_labels[edge]]);
      if (!graph.snapshots.edge_times.empty())
        line.append("@").append(graph.snapshots.times[graph.snapshots.edge_times[edge]]);
      lines.push_back(line);
    }
  }
  return lines;
}

inline Lines strings_of(const Strings& strings) {
  Lines lines;
  for (std::size_t i = 0; i < strings.size(); ++i) lines.emplace_back(strings[i]);
  return lines;
}

/// "id@time attribute=value item" for each row of a dynamic graph, without its missing values.
inline Lines rows_of(const Graph& graph) {
  const Snapshots& snapshots = graph.snapshots;
  Lines lines;
  for (std::size_t time = 0; time < snapshots.times.size(); ++time) {
    for (const VertexId vertex : snapshots.rows[time]) {
      const std::size_t row = lines.size();
      std::string& line = lines.emplace_back(graph.vertex_ids[vertex]).append("@").append(snapshots.times[time]);
      for (std::size_t attribute = 0; attribute < snapshots.attributes.size(); ++attribute) {
        const std::uint32_t value = snapshots.cells[attribute * snapshots.rows.values.size() + row];
        if (value != 0)
          line.append(" ").append(snapshots.attributes[attribute]).append("=").append(snapshots.values[value]);
      }
      if (snapshots.row_items.empty()) continue;
      for (const ItemId item : snapshots.row_items[row]) line.append(" ").append(graph.item_names[item]);
    }
  }
  return lines;
}

/// "child<parent", or the name alone at the top.
inline Lines hierarchy_of(const Graph& graph) {
  Lines lines = strings_of(graph.hierarchy.names);
  for (std::size_t node = 0; node < lines.size(); ++node) {
    const std::uint32_t parent = graph.hierarchy.parents[node];
    if (parent != node) lines[node].append("<").append(graph.hierarchy.names[parent]);
  }
  return lines;
}

inline std::vector<std::uint64_t> graph_offsets_of(const Graph& graph) {
  return {graph.graph_offsets.begin(), graph.graph_offsets.end()};
}

}  // namespace adit
