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

/// What a user needs to know about a graph to choose thresholds.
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
};

Summary summarize(const Graph& graph);

}  // namespace adit
