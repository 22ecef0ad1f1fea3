#pragma once

#include <functional>

#include "adit/base/bytes.hpp"
#include "adit/base/diagnostic.hpp"
#include "adit/base/name_filter.hpp"
#include "adit/graph/graph.hpp"
#include "adit/kernels/adjacency.hpp"

namespace adit {

/// What the indexes of one run depend on, beside the graph.
struct IndexSetup {
  NameFilter filter;
  /// Set if there are several ranks.
  std::function<SharedBytes(const std::function<std::vector<std::string_view>()>&)> share;
  /// Takes remarks about the input.
  std::function<void(const Diagnostic&)> note = [](const Diagnostic&) {};
};

/// For arrays as large as the graph. `make` sets `arrays`. With several ranks it runs on one only,
/// and all get views of their node's copy. Every rank must get here, while the miner is being made.
template <class Make, class... T>
void once_a_node(const IndexSetup& setup, Make make, Array<T>&... arrays) {
  if (!setup.share) return make();
  const SharedBytes shared = setup.share([&] {
    make();
    return std::vector{bytes_of(arrays)...};
  });
  auto piece = shared.pieces.begin();
  ((arrays = Array<T>::of_bytes(*piece++, shared.owner)), ...);
}

/// The graph's edges, at both ends.
inline Adjacency undirected_edges(const Graph& graph, const IndexSetup& setup) {
  Adjacency edges;
  const auto make = [&] { edges = symmetrised(graph.edges); };
  once_a_node(setup, make, edges.offsets, edges.values);
  return edges;
}

}  // namespace adit
