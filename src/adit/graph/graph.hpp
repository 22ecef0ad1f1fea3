#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "adit/base/array.hpp"
#include "adit/base/sources.hpp"
#include "adit/graph/events.hpp"
#include "adit/graph/indexes/cache.hpp"

namespace adit {

using VertexId = std::uint32_t;
using ItemId = std::uint32_t;
using LabelId = std::uint32_t;

/// What a dynamic graph has at each time. All of it is empty in a static graph.
struct Snapshots {
  /// In time order.
  Strings times;
  /// Parallel to `Graph::edges.values`; empty if every edge is there at all times.
  Array<std::uint32_t> edge_times;
  /// By time: the vertices that have a row then, ascending. Rows are numbered by their place in `rows.values`.
  Lists<VertexId> rows;
  /// Distinct.
  Strings attributes;
  /// Distinct, and as typed, since numbers compare as decimals. The first is empty, and stands for a missing value.
  Strings values;
  /// Places in `values`: every row of the first attribute, then of the second, and so on.
  Array<std::uint32_t> cells;
  /// Empty, or by row: places in `Graph::item_names`, ascending.
  Lists<ItemId> row_items;
};

/// A forest over attribute names.
struct Hierarchy {
  /// Distinct.
  Strings names;
  /// Parallel to `names`. A node without a parent is its own.
  Array<std::uint32_t> parents;
};

/// What was made of one column of a table, and why.
struct ColumnUse {
  std::string table;
  std::string title;
  std::string role;
  std::string reason;
};

/// The undirected graph in degeneracy order, as a store may hold it. It counts only if `stamp` vouches for it.
struct SavedOrder {
  Array<VertexId> vertices;
  Lists<VertexId> neighbours;
  Array<std::uint32_t> earlier_counts;
  Array<std::uint64_t> stamp;
};

/// Calls visit(path, array) on each of its arrays, with their paths in the store.
template <class AnyOrder, class Visit>
void for_each_saved_array(AnyOrder& order, Visit visit) {
  visit("indexes/order/vertices", order.vertices);
  visit("indexes/order/offsets", order.neighbours.offsets);
  visit("indexes/order/neighbours", order.neighbours.values);
  visit("indexes/order/earlier", order.earlier_counts);
  visit("indexes/order/stamp", order.stamp);
}

/// Where a graph was read, for messages and accounts. It is no part of the content, and is not stored.
struct Origin {
  std::string path;
  std::map<std::string, std::string> options;
  /// Such as "edge list". Empty for a store.
  std::string form;
  Sources sources;
  std::vector<ColumnUse> schema;
  /// Why the graph has its direction, if no option gave it: "as ...".
  std::string direction_reason;
  /// Whether its edges or a comment gave it. Releases up to 0.2 read such input as arcs.
  bool is_direction_inferred = false;
  /// Why the input's own classes could not be read, for a run that needs them.
  std::string class_fault;
  /// That of a dynamic graph's rows.
  std::string file;
  /// Empty, or by row.
  Array<std::uint32_t> row_lines;
  /// Of a store that other processes can map too: where it is, and its bytes.
  std::string store_path;
  Array<char> store;
  SavedOrder saved_order;
};

/// One attributed graph, static, dynamic or a log, or a collection laid side by side. Immutable, and cheap to copy.
struct Graph {
  /// Edges are kept the way round that the input gave them, so changing this flag is all that an override takes.
  /// An undirected edge may therefore be listed at either end, or at both.
  bool directed = true;

  Strings vertex_ids;
  /// Empty, or one a vertex; an empty name stands for the id.
  Strings vertex_names;

  /// Each vertex's targets, sorted by (target, label) or, in a dynamic graph, by (target, time), with no repeat and no
  /// self-loop.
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
  /// Empty, or one for each graph of a collection.
  Strings graph_classes;

  /// A dynamic graph is undirected, has no edge labels, and keeps its items by row.
  Snapshots snapshots;
  Events events;
  Hierarchy hierarchy;
  Origin origin;

  [[nodiscard]] bool is_dynamic() const { return !snapshots.times.empty(); }
  [[nodiscard]] bool is_log() const { return !events.wholes.empty(); }
  /// What tells apart the edges between one pair: their times or their labels. Empty, or parallel to `edges.values`.
  [[nodiscard]] const Array<std::uint32_t>& edge_tags() const {
    return is_dynamic() ? snapshots.edge_times : edge_labels;
  }
  [[nodiscard]] VertexId vertex_count() const { return static_cast<VertexId>(vertex_ids.size()); }
  [[nodiscard]] bool is_collection() const { return !graph_offsets.empty(); }
  [[nodiscard]] std::size_t graph_count() const { return is_collection() ? graph_offsets.size() - 1 : 1; }
  /// Of one of the graphs, or the end of the last.
  [[nodiscard]] std::size_t first_vertex(std::size_t member) const {
    return is_collection() ? graph_offsets[member] : member * vertex_count();
  }
  /// In a collection.
  [[nodiscard]] std::size_t graph_of(VertexId vertex) const {
    return static_cast<std::size_t>(std::ranges::upper_bound(graph_offsets, vertex) - graph_offsets.begin()) - 1;
  }
  /// As the input has it, or else its id.
  [[nodiscard]] std::string_view given_name(VertexId vertex) const {
    return vertex_names.empty() || vertex_names[vertex].empty() ? vertex_ids[vertex] : vertex_names[vertex];
  }
  /// Copies share it, as they have the same vertices and edges.
  std::shared_ptr<IndexCache> indexes = std::make_shared<IndexCache>();
};

/// The same vertices with other edges, which must be in order, and have no events.
inline Graph with_edges(Graph graph, Lists<VertexId> edges, Array<LabelId> labels) {
  graph.edges = std::move(edges), graph.edge_labels = std::move(labels), graph.events = {};
  graph.indexes = std::make_shared<IndexCache>();
  return graph;
}

/// Where the edge at position `edge`, which leaves `source`, is also listed at its other end.
inline std::optional<std::uint64_t> mirror_of(const Graph& graph, VertexId source, std::uint64_t edge) {
  const auto row = graph.edges[graph.edges.values[edge]];
  const auto [first, end] = std::equal_range(row.begin(), row.end(), source);
  if (first == end) return std::nullopt;
  const auto start = static_cast<std::uint64_t>(&*first - graph.edges.values.data());
  const Array<std::uint32_t>& tags = graph.edge_tags();
  if (tags.empty()) return start;
  const auto own = tags.subspan(start, static_cast<std::size_t>(end - first));
  const auto found = std::ranges::lower_bound(own, tags[edge]);
  if (found == own.end() || *found != tags[edge]) return std::nullopt;
  return start + static_cast<std::uint64_t>(found - own.begin());
}

inline bool is_mirrored(const Graph& graph, VertexId source, std::uint64_t edge) {
  return mirror_of(graph, source, edge).has_value();
}

/// Calls visit(path, array) on every array of a graph, const or not. The paths are those of the HDF5 store. Where two
/// make lists, visit_lists(path, lists) comes first.
template <class AnyGraph, class Visit, class VisitLists>
void for_each_array(AnyGraph& graph, Visit visit, VisitLists visit_lists) {
  const auto both = [&](const std::string& group, auto& lists, const char* values = "/bytes") {
    visit_lists(group + "/offsets", lists);
    visit(group + "/offsets", lists.offsets);
    visit(group + values, lists.values);
  };
  both("vertices/ids", graph.vertex_ids);
  both("vertices/names", graph.vertex_names);
  both("edges", graph.edges, "/targets");
  visit("edges/labels", graph.edge_labels);
  both("edges/label_names", graph.label_names);
  both("items", graph.items, "/values");
  both("items/names", graph.item_names);
  visit("graphs/offsets", graph.graph_offsets);
  both("graphs/names", graph.graph_names);
  both("snapshots/times", graph.snapshots.times);
  visit("snapshots/edge_times", graph.snapshots.edge_times);
  both("snapshots/rows", graph.snapshots.rows, "/vertices");
  both("snapshots/attributes", graph.snapshots.attributes);
  both("snapshots/values", graph.snapshots.values);
  visit("snapshots/cells", graph.snapshots.cells);
  both("snapshots/items", graph.snapshots.row_items, "/values");
  both("hierarchy/names", graph.hierarchy.names);
  visit("hierarchy/parents", graph.hierarchy.parents);
  both("graphs/classes", graph.graph_classes);
  both("events", graph.events.times, "/times");
  visit("times/wholes", graph.events.wholes);
  visit("times/parts", graph.events.parts);
  both("times/names", graph.events.names);
  visit("times/clock", graph.events.clock);
}

template <class AnyGraph, class Visit>
void for_each_array(AnyGraph& graph, Visit visit) {
  for_each_array(graph, visit, [](std::string_view, const auto&) {});
}

/// Identifies the content, whatever file it came from. Checkpoints rely on it staying the same across releases.
/// It leaves out the classes, which only a test depends on.
std::uint64_t graph_checksum(const Graph& graph);
std::string checksum_text(const Graph& graph);
std::string classes_checksum_text(const Graph& graph);

}  // namespace adit
