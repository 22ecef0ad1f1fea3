#pragma once

#include "adit/kernels/adjacency.hpp"

namespace adit {

/// Some vertices of a graph in degeneracy order, with the edges among them. A small one has rows of its own. A large
/// one is a view of the whole graph's, so that no rank has to build it, or to keep a copy.
struct InducedGraph {
  static InducedGraph whole(const OrderedGraph& graph);

  /// The number in `edges` of the vertex at this place in `vertices`, and the vertex that has a number.
  [[nodiscard]] std::uint32_t number_at(std::uint32_t place) const { return is_view ? vertices[place] : place; }
  [[nodiscard]] std::uint32_t vertex_of(std::uint32_t number) const { return is_view ? number : vertices[number]; }
  /// Whether a part of this many vertices had best be a view too.
  [[nodiscard]] bool is_large(std::size_t part) const { return is_view && 4 * part >= edges.size(); }

  /// Ascending.
  std::vector<std::uint32_t> vertices;
  OrderedGraph edges;
  bool is_view = false;
};

/// Makes subgraphs, with scratch space that it leaves clean so that the cost follows the subgraph alone.
class SubgraphMaker {
 public:
  /// The part of `parent` at these places, less the vertices that cannot keep `least_degree` neighbours (its k-core). A
  /// view lacks only those that cannot in the whole graph.
  InducedGraph core(const InducedGraph& parent, std::vector<std::uint32_t> places, std::uint32_t least_degree,
                    bool as_view);

 private:
  /// Those that are peeled leave `numbers`.
  Adjacency peeled(const Adjacency& graph, std::vector<std::uint32_t>& numbers, std::uint32_t least_degree);

  Bits inside_;
  std::vector<std::uint32_t> number_;
  std::vector<std::uint32_t> degrees_;
  std::vector<std::uint32_t> doomed_;
  AdjacencyRows induced_;
};

}  // namespace adit
