#pragma once

#include <vector>

#include "adit/graph/indexes/names.hpp"
#include "adit/miners/subgraphs/public.hpp"

namespace adit::subgraphs {

/// A vertex of a pattern.
using Node = std::uint32_t;

/// A subgraph pattern, in the graph's own numbers for items and labels.
struct GivenShape {
  bool directed = true;
  /// By node.
  std::vector<Ids> items;
  std::vector<Arc> arcs;

  [[nodiscard]] Node size() const { return static_cast<Node>(items.size()); }
  [[nodiscard]] bool has(const Arc& arc) const;
  [[nodiscard]] bool is_connected() const;
  /// Whether some node reaches all the others along arcs.
  [[nodiscard]] bool is_rooted() const;
};

class ShapeReader {
 public:
  explicit ShapeReader(const Graph& graph);
  /// Throws Untrue unless it is a connected pattern of the graph's items and labels.
  [[nodiscard]] GivenShape read(const Subgraph& pattern) const;

 private:
  bool directed_;
  Directory items_;
  Directory labels_;
};

}  // namespace adit::subgraphs
