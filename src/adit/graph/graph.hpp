#pragma once

#include <cstdint>
#include <string_view>

#include "adit/graph/array.hpp"

namespace adit {

using VertexId = std::uint32_t;
using ItemId = std::uint32_t;
using LabelId = std::uint32_t;

/// One attributed graph, or a collection laid side by side. Immutable, and cheap to copy.
struct Graph {
  /// Edges are kept the way round that the input gave them, so changing this flag is all that an override takes.
  /// An undirected edge may therefore be listed at either end, or at both.
  bool directed = true;

  Strings vertex_ids;
  /// Empty, or one a vertex; an empty name stands for the id.
  Strings vertex_names;

  /// Each vertex's targets, sorted by (target, label), with no repeat and no self-loop.
  Lists<VertexId> edges;
  /// Empty, or parallel to `edges.values`.
  Array<LabelId> edge_labels;
  /// Distinct. The empty name is "no label".
  Strings label_names;

  /// Each vertex's items, ascending, with no repeat.
  Lists<ItemId> items;
  /// Distinct, in no particular order.
  Strings item_names;

  /// Empty for a single graph. In a collection, graph g holds the vertices [graph_offsets[g], graph_offsets[g + 1]).
  Array<std::uint64_t> graph_offsets;
  Strings graph_names;

  [[nodiscard]] VertexId vertex_count() const { return static_cast<VertexId>(vertex_ids.size()); }
  [[nodiscard]] bool is_collection() const { return !graph_offsets.empty(); }
  [[nodiscard]] std::size_t graph_count() const { return is_collection() ? graph_offsets.size() - 1 : 1; }
  [[nodiscard]] std::string_view display_name(VertexId vertex) const {
    return vertex_names.empty() || vertex_names[vertex].empty() ? vertex_ids[vertex] : vertex_names[vertex];
  }
};

/// Calls visit(path, array) on every array of a graph, const or not. The paths are those of the HDF5 store.
template <class AnyGraph, class Visit>
void for_each_array(AnyGraph& graph, Visit visit) {
  visit("vertices/ids/offsets", graph.vertex_ids.offsets);
  visit("vertices/ids/bytes", graph.vertex_ids.values);
  visit("vertices/names/offsets", graph.vertex_names.offsets);
  visit("vertices/names/bytes", graph.vertex_names.values);
  visit("edges/offsets", graph.edges.offsets);
  visit("edges/targets", graph.edges.values);
  visit("edges/labels", graph.edge_labels);
  visit("edges/label_names/offsets", graph.label_names.offsets);
  visit("edges/label_names/bytes", graph.label_names.values);
  visit("items/offsets", graph.items.offsets);
  visit("items/values", graph.items.values);
  visit("items/names/offsets", graph.item_names.offsets);
  visit("items/names/bytes", graph.item_names.values);
  visit("graphs/offsets", graph.graph_offsets);
  visit("graphs/names/offsets", graph.graph_names.offsets);
  visit("graphs/names/bytes", graph.graph_names.values);
}

/// Identifies the content, whatever file it came from. Checkpoints rely on it staying the same across releases.
std::uint64_t graph_checksum(const Graph& graph);

}  // namespace adit
