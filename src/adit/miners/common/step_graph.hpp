#pragma once

#include <cstdint>
#include <vector>

#include "adit/graph/graph.hpp"
#include "adit/kernels/adjacency.hpp"
#include "adit/miners/common/setup.hpp"
#include "adit/miners/common/trends.hpp"

namespace adit {

/// Ascending.
using Group = std::vector<VertexId>;

/// The undirected edges of all steps at once, each with the set of steps that have it.
struct StepGraph {
  StepGraph(const Graph& graph, Step step_count, const MinerSetup& setup);
  /// The subgraph on `group`, numbered in its order, less the edges that are at none of `times`.
  /// `places` is scratch space: a zero for each vertex of `whole`, before and after.
  StepGraph(const StepGraph& whole, const Group& group, std::span<const Step> times,
            std::vector<std::uint32_t>& places);

  /// `edge` is a place in `edges.neighbours`.
  [[nodiscard]] const Word* steps_of(std::uint64_t edge) const { return masks.data() + edge * stride; }

  Step steps;
  /// In a set of steps.
  std::size_t words;
  Adjacency edges;
  BitsView masks;
  std::shared_ptr<const void> masks_owner;
  /// Zero if every edge is there at every step.
  std::size_t stride = 0;
};

/// Splits vertex sets by connectivity, with scratch space for one thread.
class Splitter {
 public:
  explicit Splitter(const StepGraph& graph) : graph_(graph), marks_(graph.edges.size(), 0) {}

  /// The maximal parts of `vertices` that are connected at each of `steps`, and have `least_size` vertices or more.
  /// The first step is tried first, so put there the likeliest to split.
  std::vector<Group> split(Group vertices, std::span<const Step> steps, std::size_t least_size);
  bool is_connected(const Group& vertices, Step step);
  /// Whether every edge among `vertices` at one of `steps` is there at `other` too, so that any part of them that
  /// holds together at all `steps` does at `other`, and no more loosely.
  bool is_covered(const Group& vertices, std::span<const Step> steps, Step other);

 private:
  void mark(const Group& vertices);
  /// Moves the marked vertices that `start` reaches into `reached_`.
  void flood(VertexId start, Step step);

  const StepGraph& graph_;
  std::vector<std::uint64_t> marks_;
  std::uint64_t mark_ = 0;
  std::size_t unreached_ = 0;
  Group reached_;
};

std::vector<Step> listed(BitsView steps);

}  // namespace adit
