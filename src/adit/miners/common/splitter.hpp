#pragma once

#include "adit/graph/indexes/step_graph.hpp"

namespace adit {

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

}  // namespace adit
