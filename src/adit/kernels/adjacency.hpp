#pragma once

#include <cstdint>
#include <vector>

#include "adit/base/array.hpp"
#include "adit/kernels/vector_kernels.hpp"

namespace adit {

/// A simple undirected graph. Each edge is in both of its ends' rows.
using Adjacency = Lists<std::uint32_t>;
using AdjacencyRows = GrowingLists<std::uint32_t>;

/// From rows that list each edge at either end or both, in ascending order. Only edges within `kept` count.
Adjacency symmetrised(std::span<const std::uint64_t> offsets, SortedIds targets, const Word* kept);

/// Makes subgraphs, with scratch space that it leaves clean so that the cost follows the subgraph alone.
class SubgraphMaker {
 public:
  /// The subgraph on `vertices`, numbered in their order, less the vertices that cannot keep `least_degree`
  /// neighbours (its k-core). Those leave `vertices` too.
  Adjacency core(const Adjacency& graph, std::vector<std::uint32_t>& vertices, std::uint32_t least_degree);

 private:
  Bits inside_;
  std::vector<std::uint32_t> number_;
  std::vector<std::uint32_t> degrees_;
  std::vector<std::uint32_t> doomed_;
  AdjacencyRows induced_;
};

}  // namespace adit
