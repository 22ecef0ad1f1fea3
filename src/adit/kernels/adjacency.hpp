#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "adit/kernels/vector_kernels.hpp"

namespace adit {

/// Rows of neighbours, while they are being written.
struct AdjacencyRows {
  SortedIds operator[](std::uint32_t vertex) const {
    return {neighbours.data() + offsets[vertex], offsets[vertex + 1] - offsets[vertex]};
  }

  std::vector<std::uint64_t> offsets{0};
  std::vector<std::uint32_t> neighbours;
};

/// A simple undirected graph on the vertices [0, size). Each edge is in both of its ends' rows. Cheap to copy.
struct Adjacency {
  Adjacency() = default;
  Adjacency(AdjacencyRows rows);

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(offsets.size() - 1); }
  SortedIds operator[](std::uint32_t vertex) const {
    return {neighbours.data() + offsets[vertex], offsets[vertex + 1] - offsets[vertex]};
  }

  std::span<const std::uint64_t> offsets;
  SortedIds neighbours;
  std::shared_ptr<const void> owner;
};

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
