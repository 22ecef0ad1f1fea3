// The link from one vertex to another is all the edges between the two, with their directions and labels as the first
// sees them. So any graph is a simple one whose links are of a few sorts.
#pragma once

#include "adit/graph/graph.hpp"

namespace adit {

using SortId = std::uint32_t;

/// One edge of a link: twice its label, plus one if it is an arc that comes in.
using Strand = std::uint32_t;

struct Links {
  Links() = default;
  /// Among the vertices of `order`, which are numbered by their places in it.
  Links(const Graph& graph, std::span<const VertexId> order);

  /// Of the link at this place in `neighbours.values`.
  [[nodiscard]] SortId sort_at(std::size_t place) const { return sorts.empty() ? 0 : sorts[place]; }

  /// Ascending.
  Lists<VertexId> neighbours;
  /// Empty if there is only one.
  Array<SortId> sorts;
  /// By sort: its strands, ascending, and the sort that the other end sees. Sorts are in the order of their strands.
  Lists<Strand> strands;
  Array<SortId> reverse;
};

}  // namespace adit
