#pragma once

#include <cstdint>
#include <vector>

#include "adit/miners/subgraphs/pattern.hpp"

namespace adit::subgraphs {

/// Gives every pattern one parent, so that the search meets it once with no memory of what it has seen (McKay's
/// canonical augmentation). The parent lacks the commonest extra item; failing that, an edge of a cycle; failing
/// that, the commonest leaf. So ancestors keep the rare parts, and have few occurrences.
///
/// Checkpoints hold places in this tree: changing the rule needs a new checkpoint version.
class Ancestry {
 public:
  /// With `keeps_rarest`, a rooted tree may also lose its root, so that no ancestor lacks the pattern's rarest item.
  Ancestry(bool rooted, bool keeps_rarest, Colour mask)
      : rooted_(rooted), keeps_root_(rooted && !keeps_rarest), parent_(mask), child_(mask), sibling_(mask) {}

  void set_parent(const Pattern& parent);

  /// Whether it makes a child neither of the parent nor of any descendant. A new leaf must beat all that stay, so two
  /// leaves that beat this one, whatever their stems' degrees, are followed by two more.
  [[nodiscard]] bool is_beaten_for_good(const Extension& extension) const {
    return leaves_.size() > 1 && extension.type == Extension::add_vertex &&
           (own_key(extension) | UINT32_MAX) < leaves_[1].key;
  }
  /// A quick test that rules out most extensions.
  [[nodiscard]] bool may_be_child(const Extension& extension) const;
  /// False for all but one of the item or vertex extensions that the parent's automorphisms map to each other.
  bool is_first_of_orbit(const Extension& extension);
  /// Whether the parent is the one parent of what `extension` makes. Of edge extensions that make the same pattern,
  /// only the first one asked about is accepted.
  bool accept(const Extension& extension);

 private:
  using LeafKey = __uint128_t;
  struct Leaf {
    Node node;
    Node stem;
    EdgeKind kind;
    /// In the parent. An extension can only lower it.
    LeafKey key{};
  };
  enum class Rank { beaten, tied, first };

  /// Four numbers as one that orders the same, so that comparing takes no branch.
  static LeafKey packed(std::uint32_t a, std::uint32_t b, std::uint32_t c, std::uint32_t d) {
    return LeafKey{std::uint64_t{a} << 32 | b} << 64 | (std::uint64_t{c} << 32 | d);
  }

  [[nodiscard]] Rank rank_item(const Extension& extension) const;
  [[nodiscard]] Rank rank_leaf(const Extension& extension) const;
  [[nodiscard]] LeafKey key_of(const Leaf& leaf, const Extension& extension) const;
  [[nodiscard]] LeafKey own_key(const Extension& extension) const {
    return packed(extension.what, ~extension.kind, pattern_.first_items[extension.at], ~(degrees_[extension.at] + 1));
  }
  /// In a tree: whether its weighted distances to all vertices differ from each lower vertex's. Then no automorphism
  /// maps it to one, which is far cheaper to see than the orbits.
  bool stands_apart(Node node);
  bool wins_vertex_tie(const Extension& extension);
  /// Appends the tree's edges between the ends of `edge` that are on no cycle of the parent.
  void add_bridges_under(const Edge& edge, std::vector<std::size_t>& list) const;
  bool wins_among_edges();
  /// Whether an edge that was accepted before makes the same pattern as the last one.
  bool repeats_sibling();
  /// Equal for two edges exactly when an automorphism maps one to the other.
  std::pair<Colour, std::string> marked_form(const Edge& edge);

  bool rooted_;
  bool keeps_root_;
  Pattern pattern_;
  std::vector<std::uint32_t> degrees_;
  /// By descending key.
  std::vector<Leaf> leaves_;
  /// The parent's edges that lie on a cycle, listed and marked.
  std::vector<std::size_t> cycle_edges_;
  std::vector<std::uint8_t> is_on_cycle_;
  /// By vertex; empty until it is needed.
  std::vector<Colour> remoteness_;
  bool parent_analysed_ = false;
  Symmetry parent_;
  Symmetry child_;
  Symmetry sibling_;
  /// The edges accepted so far, with the fingerprints of what they make.
  std::vector<std::pair<Edge, Colour>> edge_children_;
  std::vector<Node> order_;
  std::vector<Colour> marks_;
  std::vector<std::size_t> removable_;
};

}  // namespace adit::subgraphs
