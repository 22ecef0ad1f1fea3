#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "adit/miners/subgraphs/pattern.hpp"

namespace adit::subgraphs {

/// A 64-bit hash that does not depend on how a pattern's vertices are numbered.
using Colour = std::uint64_t;

/// Finds a pattern's orbits and canonical order. Trees are folded into the vertices that they hang from, which
/// settles most patterns in linear time. What remains is refined by colours, then searched by individualisation.
/// It is reusable scratch space: each `analyse` replaces the last.
class Symmetry {
 public:
  /// `marks`, if given, has one extra colour a vertex.
  void analyse(const Pattern& pattern, std::span<const Colour> marks = {});

  /// Equal for two vertices exactly when an automorphism maps one to the other.
  [[nodiscard]] Colour orbit(Node node) const { return orbits_[node]; }
  /// The lowest vertex of the orbit.
  [[nodiscard]] Node representative(Node node) const;
  [[nodiscard]] bool is_fixed(Node node) const;
  /// Equal for isomorphic patterns.
  [[nodiscard]] Colour fingerprint() const { return fingerprint_; }

  /// The pattern, written out in canonical order; `order` gets its vertices in that order.
  std::string canonical_form(const Pattern& pattern, std::vector<Node>& order) const;

 private:
  struct Vertex {
    /// Of itself and all that hangs from it; once it is peeled, of the edge to its parent too.
    Colour colour;
    std::uint32_t degree;
    /// The xor of the numbers of its remaining edges: for a leaf, its one edge.
    std::uint32_t edges;
    Node parent;
  };
  struct Leaf {
    Colour hash;
    std::vector<Colour> colours;
    std::vector<Node> path;
  };

  void peel_trees(const Pattern& pattern);
  void collect_core(const Pattern& pattern);
  bool refine(std::vector<Colour>& colours);
  void search_core();
  std::size_t descend(const std::vector<Colour>& colours);
  std::size_t visit_leaf(const std::vector<Colour>& colours);
  Node find(Node node);

  bool directed_ = true;
  std::vector<Vertex> vertices_;
  std::vector<Node> peeled_;
  std::vector<Colour> orbits_;
  Colour fingerprint_ = 0;

  // These number the core's vertices from zero.
  std::vector<Node> core_;
  std::vector<Node> place_in_core_;
  std::vector<Edge> core_edges_;
  std::vector<Colour> core_colours_;
  std::vector<Colour> scratch_;
  std::vector<Colour> neighbourhoods_;
  std::vector<Node> merged_;
  std::vector<Node> path_;
  std::vector<Leaf> leaves_;
};

}  // namespace adit::subgraphs
