#pragma once

#include "adit/base/random.hpp"
#include "adit/graph/graph.hpp"
#include "adit/graph/ids.hpp"

namespace adit {

/// The vertices that may exchange their items: those of one graph that have the same degree, out and in. Coarser
/// classes would give a lift to items that go with degree.
struct Strata {
  explicit Strata(const Graph& graph);

  /// The same, with the vertices of different `values` kept apart.
  [[nodiscard]] Strata within(const Ids& values) const;
  /// By vertex: the one whose items it gets, in a uniform draw.
  [[nodiscard]] Ids givers(std::uint64_t seed) const;

  /// Graph by graph.
  Lists<VertexId> members;
  /// By vertex.
  Array<std::uint32_t> numbers;
  /// As in a collection.
  Array<std::uint64_t> graph_offsets;

 private:
  template <class Key>
  void split(Key key_of);
};

}  // namespace adit
