#pragma once

#include "adit/miners/communities/dense_groups.hpp"

namespace adit::communities {

/// Finds the vertices that are in some k-clique. It skips groups that would add none, so it is fastest going backwards,
/// from the densest part of the graph.
class CliqueCover {
 public:
  explicit CliqueCover(std::uint32_t clique_size) : clique_size_(clique_size) {}

  void forget(const OrderedGraph& graph) { marks_.assign(words_for(graph.size()), 0); }
  /// Marks the vertices of the cliques that start at `first`, and adds those that are new to `found`.
  void add_cliques_from(const OrderedGraph& graph, std::uint32_t first, const Context& context);
  [[nodiscard]] bool has(std::uint32_t vertex) const { return test_bit(marks_.data(), vertex); }

  // For DenseGroups.
  [[nodiscard]] bool skips(const Word* chosen, const Word* candidates) const;
  void visit(const Word* chosen, const Word* rest, bool is_clique);

  std::vector<std::uint32_t> found;

 private:
  /// Whether the first vertex and all the members are now marked.
  bool covers_greedily(const OrderedGraph& graph);
  void mark(std::uint32_t vertex);

  std::uint32_t clique_size_;
  Bits marks_;
  std::uint32_t first_ = 0;
  Neighbourhood around_;
  /// Of members.
  Bits unmarked_;
  Bits stack_;
  std::vector<std::uint32_t> common_;
};

}  // namespace adit::communities
