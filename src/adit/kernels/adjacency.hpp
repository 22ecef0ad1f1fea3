#pragma once

#include <cstdint>
#include <vector>

#include "adit/base/array.hpp"
#include "adit/kernels/vector_kernels.hpp"

namespace adit {

/// A simple undirected graph. Each edge is in both of its ends' rows.
using Adjacency = Lists<std::uint32_t>;
using AdjacencyRows = GrowingLists<std::uint32_t>;

/// From rows that list each edge at either end or both, in ascending order.
Adjacency symmetrised(const Lists<std::uint32_t>& rows);

/// Its rows ascend, so a vertex's earlier neighbours come before its later ones.
struct OrderedGraph {
  OrderedGraph() = default;
  explicit OrderedGraph(Adjacency ascending);

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(rows.size()); }
  [[nodiscard]] bool has(std::uint32_t vertex) const { return kept.empty() || test_bit(kept.data(), vertex); }
  // These may hold vertices that it does not have.
  [[nodiscard]] SortedIds earlier(std::uint32_t vertex) const { return rows[vertex].first(earlier_counts[vertex]); }
  [[nodiscard]] SortedIds later(std::uint32_t vertex) const { return rows[vertex].subspan(earlier_counts[vertex]); }
  /// Those of `vertices` that it has. They may be in `scratch`.
  [[nodiscard]] SortedIds own(SortedIds vertices, std::vector<std::uint32_t>& scratch) const {
    if (kept.empty()) return vertices;
    if (scratch.size() < vertices.size()) scratch.resize(vertices.size());
    return {scratch.data(), keep_marked(vertices, kept.data(), scratch.data())};
  }
  /// Asks early for the later neighbours of `vertex`, which in a large graph are far from any cache.
  void prefetch_later(std::uint32_t vertex) const {
    const std::uint32_t* const end = rows.values.data() + rows.offsets[vertex + 1];
    for (int line = 0; line < 4; ++line) __builtin_prefetch(end - 1 - 16 * line);
  }

  Adjacency rows;
  Array<std::uint32_t> earlier_counts;
  /// If not empty, it is the subgraph on these vertices.
  Array<Word> kept;
};

/// A graph renumbered so that each vertex has few later neighbours. Its subgraphs inherit that.
struct DegeneracyOrder {
  /// The old number of each vertex.
  Array<std::uint32_t> original;
  OrderedGraph graph;
};

DegeneracyOrder in_degeneracy_order(const Adjacency& graph);

}  // namespace adit
