#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "adit/base/mix.hpp"
#include "adit/match/small_graph.hpp"

namespace adit::match {

/// A 64-bit hash that does not depend on how a pattern's vertices are numbered.
using Colour = std::uint64_t;

/// Finds a pattern's orbits and canonical order. Trees are folded into the vertices that they hang from, which
/// settles most patterns in linear time. What remains is refined by colours, then searched by individualisation, as in
/// nauty. Colours are hashes, so each tie between them is checked against the pattern itself, and after a false one the
/// work starts again with another hash. Whether that happens does not depend on the numbering.
/// It is reusable scratch space: each `analyse` replaces the last.
class Symmetry {
 public:
  /// Tests keep few bits of the first hash, to make false ties common.
  explicit Symmetry(Colour first_mask = UINT64_MAX) : first_mask_(first_mask) {}

  /// `marks`, if given, has one extra colour a vertex.
  void analyse(const SmallGraph& pattern, std::span<const Colour> marks = {});

  /// Equal for two vertices exactly when an automorphism maps one to the other.
  [[nodiscard]] Colour orbit(Node node) const { return orbits_[node]; }
  /// The lowest vertex of the orbit.
  [[nodiscard]] Node representative(Node node) const { return representatives_[node]; }
  [[nodiscard]] bool is_fixed(Node node) const { return orbit_sizes_[representatives_[node]] == 1; }
  /// Equal for isomorphic patterns, and seldom for others.
  [[nodiscard]] Colour fingerprint() const { return fingerprint_; }

  /// Its vertices, in an order that makes isomorphic patterns equal.
  void canonical_order(std::vector<Node>& order) const;

  /// The pattern, written out in that order, which `order` gets.
  std::string canonical_form(const SmallGraph& pattern, std::vector<Node>& order) const;

 private:
  struct Vertex {
    /// Of itself and all that hangs from it; once it is peeled, of the edge to its parent too.
    Colour colour;
    std::uint32_t degree;
    /// The xor of the numbers of its remaining edges: for a leaf, its one edge.
    std::uint32_t edges;
    Node parent;
    /// Of the edge from its parent.
    EdgeKind kind;
  };
  struct Leaf {
    Colour hash;
    std::vector<Colour> colours;
    std::vector<Node> path;
  };

  [[nodiscard]] Colour hash(std::uint64_t number) const { return mix(number + salt_) & mask_; }
  [[nodiscard]] Colour hash(std::uint64_t first, std::uint64_t second) const {
    return mix(first + salt_, second) & mask_;
  }
  [[nodiscard]] Colour sum_of(const std::vector<Colour>& colours) const;

  void colour(const SmallGraph& pattern, std::span<const Colour> marks);
  /// Also lists the representatives.
  bool ties_are_true(const SmallGraph& pattern, std::span<const Colour> marks);
  [[nodiscard]] bool hang_alike(Node a, Node b, const SmallGraph& pattern);
  /// Whether `mapping_` keeps the core's edges.
  [[nodiscard]] bool maps_core_to_itself() const;
  bool are_twins(Node a, Node b);
  void peel_trees(const SmallGraph& pattern);
  void collect_core(const SmallGraph& pattern);
  bool refine(std::vector<Colour>& colours);
  void search_core();
  std::size_t descend(const std::vector<Colour>& colours);
  std::size_t visit_leaf(const std::vector<Colour>& colours);
  Node find(Node node);

  Colour first_mask_;
  Colour mask_ = UINT64_MAX;
  std::uint64_t salt_ = 0;
  bool has_false_tie_ = false;
  bool directed_ = true;
  std::vector<Vertex> vertices_;
  std::vector<Node> peeled_;
  std::vector<Colour> orbits_;
  std::vector<Node> representatives_;
  /// By representative.
  std::vector<Node> orbit_sizes_;
  Colour fingerprint_ = 0;

  // These number the core's vertices from zero.
  std::vector<Node> core_;
  std::vector<Node> place_in_core_;
  std::vector<Edge> core_edges_;
  std::vector<Colour> core_colours_;
  std::vector<Colour> scratch_;
  std::vector<Colour> neighbourhoods_;
  /// Empty unless the core was searched.
  std::vector<Node> merged_;
  std::vector<Node> mapping_;
  std::vector<Node> path_;
  std::vector<Leaf> leaves_;
};

}  // namespace adit::match
