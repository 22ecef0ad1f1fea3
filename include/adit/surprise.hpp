#pragma once

#include <cstdint>

namespace adit {

/// What `rank` adds to a subgraph, a clique set or a set of communities.
struct Surprise {
  /// A subgraph's support. For the others, the linked pairs among the vertices that hold all the labels.
  std::uint64_t measure = 0;
  /// Its mean in shuffles of the graph.
  double expected = 0;
  /// (measure + 1) / (expected + 1).
  double lift = 0;
};

}  // namespace adit
