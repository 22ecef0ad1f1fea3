#pragma once

#include "adit/graph/ids.hpp"
#include "adit/graph/indexes/item_index.hpp"
#include "adit/graph/indexes/order.hpp"
#include "adit/kernels/induced_graph.hpp"

namespace adit {

/// What the miners of cliques and communities search. Vertices go by their places in the degeneracy order.
struct LabelledGraph {
  LabelledGraph(const Graph& graph, const IndexSetup& setup, std::uint32_t size_of_cliques, std::uint32_t min_labels,
                const std::vector<std::string>& containing)
      : clique_size(size_of_cliques),
        order(degeneracy_order_of(graph, setup)),
        items(graph, setup, clique_size, containing, order.original),
        whole(InducedGraph::whole(order.graph)) {
    for (const VertexId vertex : whole.vertices) {
      if (items.items_of[vertex].size() >= min_labels) eligible.push_back(vertex);
    }
  }

  [[nodiscard]] Ids holders_of(std::span<const Item> labels) const {
    Ids holders = eligible;
    for (const Item label : labels) holders = intersection(holders, items.holders[label]);
    return holders;
  }
  /// The part of their subgraph where cliques can be. It is the same wherever it is made.
  [[nodiscard]] InducedGraph core_of(const Ids& holders, SubgraphMaker& maker) const {
    return maker.core(whole, holders, clique_size - 1, whole.is_large(holders.size()));
  }

  std::uint32_t clique_size;
  DegeneracyOrder order;
  ItemIndex items;
  InducedGraph whole;
  /// Those with enough labels to be in a result.
  Ids eligible;
};

}  // namespace adit
