#pragma once

#include <functional>
#include <vector>

#include "adit/graph/graph.hpp"
#include "adit/graph/interner.hpp"

namespace adit {

/// A matching that grows by Edmonds' blossoms (1965). A search costs only what it reaches.
class Blossoms {
 public:
  explicit Blossoms(const Lists<VertexId>& neighbours);

  /// Matches `root`, which is free, by an alternating path through vertices that `is_open`. Calls `flip` on each of its
  /// edges.
  bool augment(VertexId root, const std::function<bool(VertexId)>& is_open,
               const std::function<void(VertexId, VertexId)>& flip);
  void pair(VertexId one, VertexId other) { mates[one] = other, mates[other] = one; }

  /// kAbsent for a free vertex.
  std::vector<VertexId> mates;

 private:
  VertexId search(VertexId root, const std::function<bool(VertexId)>& is_open);
  void shrink_blossom(VertexId one, VertexId other);
  void reach(VertexId vertex, bool is_even);

  const Lists<VertexId>& neighbours_;
  std::vector<VertexId> parents_;
  std::vector<VertexId> bases_;
  std::vector<bool> is_even_;
  std::vector<VertexId> reached_;
  std::vector<VertexId> queue_;
};

}  // namespace adit
