#pragma once

#include <cstdint>
#include <vector>

#include "adit/graph/graph.hpp"

namespace adit {

/// How a count spreads over the vertices.
struct Spread {
  std::uint64_t min = 0;
  double median = 0;
  double mean = 0;
  std::uint64_t max = 0;
};

struct ItemSupport {
  ItemId item = 0;
  /// The vertices that hold the item; in a collection, the graphs.
  std::uint64_t support = 0;
};

/// What the cells of one attribute of a dynamic graph hold.
struct AttributeSummary {
  std::uint64_t numbers = 0;
  std::uint64_t texts = 0;
  std::uint64_t missing = 0;
  /// By spelling.
  std::uint64_t distinct = 0;
  /// Places in `Snapshots::values`: the least and the greatest number, and the first text. 0 if there is none.
  std::uint32_t least = 0;
  std::uint32_t greatest = 0;
  std::uint32_t first_text = 0;
};

struct SnapshotSummary {
  /// Over the snapshots: the vertices that have a row, and the edges.
  Spread vertices;
  Spread edges;
  /// Parallel to `Snapshots::attributes`.
  std::vector<AttributeSummary> attributes;
  /// Nodes of the hierarchy with a child, and without.
  std::uint64_t groups = 0;
  std::uint64_t leaves = 0;
};

/// What a user needs to know about a graph to choose thresholds.
/// In a dynamic graph, each edge and each item of a vertex counts once if it is there at any time.
struct Summary {
  bool directed = true;
  std::uint64_t vertices = 0;
  /// An undirected edge counts once, even if both ends list it.
  std::uint64_t edges = 0;
  std::uint64_t graphs = 1;
  /// Distinct edge labels in use, not counting "no label".
  std::uint64_t labels = 0;
  std::uint64_t distinct_items = 0;
  Spread items_per_vertex;
  /// Edges at a vertex, whichever way they point.
  Spread degree;
  /// All zero in an undirected graph.
  Spread out_degree;
  Spread in_degree;
  /// Every item in use: greatest support first, then by name.
  std::vector<ItemSupport> items;
  /// All zero in a static graph.
  SnapshotSummary snapshots;
};

/// As in a Summary.
std::vector<ItemSupport> item_supports(const Graph& graph);
struct Degree {
  /// In an undirected graph, all the edges at the vertex.
  std::uint64_t out = 0;
  std::uint64_t in = 0;

  auto operator<=>(const Degree&) const = default;
};
std::vector<Degree> degrees_of(const Graph& graph);
Spread spread_of(std::vector<std::uint64_t> counts);

Summary summarize(const Graph& graph);

/// The static graph of the edges and items that a dynamic one has at any time.
Graph union_of_snapshots(const Graph& graph);

SnapshotSummary summarize_snapshots(const Graph& graph);

}  // namespace adit
