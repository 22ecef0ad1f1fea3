#pragma once

#include <cstdint>
#include <vector>

#include "adit/graph/graph.hpp"
#include "adit/graph/indexes/once_a_node.hpp"
#include "adit/graph/indexes/trends.hpp"
#include "adit/kernels/adjacency.hpp"

namespace adit {

/// Ascending.
using Group = std::vector<VertexId>;

/// The undirected edges of all steps at once, each with the set of steps that have it.
struct StepGraph {
  /// Unless it `needs_masks`, edges that are seldom there list their steps instead.
  StepGraph(const Graph& graph, Step step_count, const IndexSetup& setup, bool needs_masks = false);
  /// The subgraph on `group`, numbered in its order, less the edges that are at none of `times`.
  /// `places` is scratch space: a zero for each vertex of `whole`, before and after.
  StepGraph(const StepGraph& whole, const Group& group, std::span<const Step> times,
            std::vector<std::uint32_t>& places);

  /// `edge` is a place in `edges.values`.
  [[nodiscard]] const Word* steps_of(std::uint64_t edge) const { return masks.data() + edge * stride; }
  [[nodiscard]] bool is_at(std::uint64_t edge, Step step) const {
    return lists.offsets.empty() ? test_bit(steps_of(edge), step) : std::ranges::binary_search(lists[edge], step);
  }
  /// Ascending.
  [[nodiscard]] Group around(VertexId vertex, Step step) const;
  [[nodiscard]] std::size_t degree(VertexId vertex, Step step) const {
    return stride == 0 ? edges[vertex].size() : around(vertex, step).size();
  }
  [[nodiscard]] bool has(VertexId a, VertexId b, Step step) const;

  Step steps;
  /// In a set of steps.
  std::size_t words;
  Adjacency edges;
  /// One of these two is set.
  Array<Word> masks;
  Lists<Step> lists;
  /// Zero if every edge is there at every step.
  std::size_t stride = 0;
};

/// With a step for each snapshot. A static graph has one.
const StepGraph& neighbours_in(const Graph& graph);

std::vector<Step> listed(BitsView steps);

}  // namespace adit
