#pragma once

#include <algorithm>
#include <cstdint>

#include "adit/graph/graph.hpp"

namespace adit {

/// Whether the edge at position `edge`, which leaves `source`, is also listed at its other end.
inline bool is_mirrored(const Graph& graph, VertexId source, std::uint64_t edge) {
  const auto row = graph.edges[graph.edges.values[edge]];
  const auto [first, end] = std::equal_range(row.begin(), row.end(), source);
  const Array<std::uint32_t>& tags = graph.edge_tags();
  if (first == end || tags.empty()) return first != end;
  const std::uint32_t* const back = tags.data() + (&*first - graph.edges.values.data());
  return std::binary_search(back, back + (end - first), tags[edge]);
}

}  // namespace adit
