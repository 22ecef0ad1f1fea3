#pragma once

#include <functional>
#include <span>

#include "adit/miners/naive/links.hpp"

namespace adit::naive {

/// A step, or the snapshot that it starts from.
using Time = std::uint32_t;

/// The edges of a dynamic graph. Those of a static one count as undirected, and are there at all times.
class StepLinks {
 public:
  using Admits = std::function<bool(VertexId)>;

  explicit StepLinks(const Graph& graph) : timed_(!graph.snapshots.edge_times.empty()), links_(graph, false, timed_) {}

  /// Ascending.
  [[nodiscard]] std::span<const Link> at(VertexId vertex, Time time) const {
    return links_.of(vertex, Way::out, timed_ ? time : 0);
  }
  [[nodiscard]] bool has(VertexId a, VertexId b, Time time) const { return links_.has({a, b, timed_ ? time : 0}); }
  [[nodiscard]] bool has_at_all(VertexId a, VertexId b, const Ids& times) const;

  /// What `start` reaches in `most_hops` through admitted vertices, by edges that are there at all `times`.
  [[nodiscard]] Ids reach(VertexId start, const Admits& admits, const Ids& times,
                          std::uint32_t most_hops = kAbsent) const;
  /// The largest set of admitted vertices around `start` that is connected at each of `times`.
  [[nodiscard]] Ids reach_at_each(VertexId start, const Admits& admits, const Ids& times) const;

 private:
  bool timed_;
  Links links_;
};

inline StepLinks::Admits within(const Ids& vertices) {
  return [&vertices](VertexId vertex) { return contains(vertices, vertex); };
}

}  // namespace adit::naive
