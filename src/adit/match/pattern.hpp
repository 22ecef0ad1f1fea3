// A pattern as users write it, in the syntax of Cypher's paths.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "adit/match/small_graph.hpp"

namespace adit::match {

inline constexpr std::size_t kMostVertices = 100;
inline constexpr std::size_t kLongestPattern = 100'000;

struct Pattern {
  struct Vertex {
    std::string name;
    std::set<std::string> items;
  };

  struct Edge {
    /// Places in `vertices`.
    Node source;
    Node target;
    bool is_arrow;
    /// Nothing if any fits. Empty for an edge that has none.
    std::optional<std::string> label;
  };

  /// The first vertex that edges do not lead to from vertex 0, or else their number.
  [[nodiscard]] std::size_t first_apart() const;
  /// Whether it is connected, and its edges are distinct and join two of its vertices.
  [[nodiscard]] bool is_whole() const;

  std::vector<Vertex> vertices;
  /// As they were written.
  std::vector<Edge> edges;
};

/// Throws InputError, which marks the place of the mistake. An arrow is one unless the graph `is_directed`.
Pattern parse_pattern(std::string_view text, bool is_directed);

}  // namespace adit::match
