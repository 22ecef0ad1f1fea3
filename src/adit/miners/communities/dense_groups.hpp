#pragma once

// Covers a graph's k-cliques by groups, without listing them. A group is a set of vertices whose cliques of k - 1 all
// lie in one community, and every k-clique is inside some group.
//
// The search is Bron–Kerbosch with pivots, in degeneracy order, cut short wherever the rest is plainly one community:
// when the candidates are a clique, or so dense that any few have a common neighbour, or when k - 2 vertices have been
// chosen and the candidates are connected. So a dense region is one group, even if it lacks some edges.

#include <functional>
#include <vector>

#include "adit/engine/contract.hpp"
#include "adit/kernels/maximal_cliques.hpp"

namespace adit::communities {

struct DenseGroup {
  /// By their numbers in the order, ascending.
  SortedIds vertices;
  bool is_clique = false;
};

/// Reusable scratch space for one thread.
class DenseGroupSearch {
 public:
  using Visit = std::function<void(const DenseGroup&)>;

  explicit DenseGroupSearch(std::uint32_t clique_size) : clique_size_(clique_size) {}

  /// Goes from the densest part of the graph outwards, so that most groups touch one that came just before.
  void for_each_group(const DegeneracyOrder& order, const Context& context, const Visit& visit);
  /// The vertices that are in some k-clique, by their old numbers, ascending. It skips groups that would add none.
  std::vector<std::uint32_t> covered(const DegeneracyOrder& order, const Context& context);

 private:
  struct Degrees {
    std::uint32_t vertices = 0;
    std::uint32_t least = UINT32_MAX;
    std::uint32_t pivot = 0;
  };

  void search(const DegeneracyOrder& order);
  /// Whether the first vertex and all the members are now covered.
  bool covers_greedily(const DegeneracyOrder& order);
  void link_members(const DegeneracyOrder& order);
  void expand(Word* candidates, std::uint32_t missing);
  /// Drops the candidates with too few neighbours among the others.
  Degrees peel(Word* candidates, std::uint32_t least_degree) const;
  void visit_components(Word* candidates);
  void visit_group(const Word* rest, bool is_clique);
  [[nodiscard]] bool adds_nothing(const Word* candidates) const;
  [[nodiscard]] const Word* row(std::uint32_t member) const { return rows_.data() + member * words_; }

  std::uint32_t clique_size_;
  const Context* context_ = nullptr;
  /// Null if only the cover is wanted.
  const Visit* visit_ = nullptr;
  /// By vertex.
  Bits covered_;

  // The first vertex of the cliques in hand, and its later neighbours: the members, which the sets below are of.
  std::uint32_t first_ = 0;
  SortedIds members_;
  std::size_t words_ = 0;
  /// By vertex: its place among the members, from 1; or 0.
  std::vector<std::uint32_t> places_;
  Bits rows_;
  Bits chosen_;
  Bits uncovered_;
  /// Two sets for each depth.
  Bits stack_;
  std::vector<std::uint32_t> group_;
  std::vector<std::uint32_t> common_;
};

}  // namespace adit::communities
