#pragma once

// Covers k-cliques by groups, without listing them. A group is a set of vertices whose cliques of k - 1 all lie in one
// community, and every k-clique is inside some group.
//
// The search is Bron–Kerbosch with pivots, among one vertex's later neighbours, cut short wherever the rest is plainly
// one community: when the candidates are a clique, or so dense that any few have a common neighbour, or when k - 2
// vertices have been chosen and the candidates are connected. So a dense region is one group, even if it lacks some
// edges.

#include <algorithm>

#include "adit/engine/contract.hpp"
#include "adit/kernels/adjacency.hpp"

namespace adit::communities {

/// The later neighbours of one vertex, which are its members, and the edges among them. It is one thread's scratch
/// space.
struct Neighbourhood {
  /// The members last until the next call.
  void take(const OrderedGraph& graph, std::uint32_t vertex) {
    members = graph.own(graph.later(vertex), own_);
    words = words_for(members.size());
  }

  /// Fills the rows. Also gives each of `outsiders` a row, after those of the members.
  void link(const OrderedGraph& graph, SortedIds outsiders = {}) {
    places_.resize(std::max<std::size_t>(places_.size(), graph.size()), 0);
    gathered_.resize(std::max(gathered_.size(), members.size() + 1));
    rows.assign((members.size() + outsiders.size()) * words, 0);
    for (std::uint32_t i = 0; i < members.size(); ++i) places_[members[i]] = i + 1;
    for (std::uint32_t i = 0; i < members.size(); ++i) {
      for (const std::uint32_t place : members_after(graph, members, i))
        set_bit(&rows[i * words], place - 1), set_bit(&rows[(place - 1) * words], i);
    }
    for (std::size_t i = 0; i < outsiders.size(); ++i) {
      for (const std::uint32_t place : members_after(graph, outsiders, i))
        set_bit(&rows[(members.size() + i) * words], place - 1);
    }
    for (const std::uint32_t member : members) places_[member] = 0;
  }

  SortedIds members;
  std::size_t words = 0;
  Bits rows;

 private:
  /// The places, from 1, of the members that are later neighbours of `vertices[at]`.
  SortedIds members_after(const OrderedGraph& graph, SortedIds vertices, std::size_t at) {
    constexpr std::size_t kAhead = 4;
    graph.prefetch_later(vertices[std::min(at + kAhead, vertices.size() - 1)]);
    return {gathered_.data(), gather_marks(graph.later(vertices[at]), places_.data(), gathered_.data())};
  }

  std::vector<std::uint32_t> own_;
  std::vector<std::uint32_t> places_;
  std::vector<std::uint32_t> gathered_;
};

/// With sets of `Width` words; or of any number, if that is 0. The groups that it finds depend only on the edges among
/// the candidates, and on their order. `Visitor` has `skips(chosen, candidates)` and `visit(chosen, rest, is_clique)`.
template <std::size_t Width, class Visitor>
class DenseGroups {
 public:
  /// `stack` is scratch space.
  DenseGroups(const Neighbourhood& around, std::uint32_t most_missing, Bits& stack, const Context& context,
              Visitor& visitor)
      : rows_(around.rows.data()), words_(around.words), context_(context), visitor_(visitor) {
    stack.assign((2 * std::size_t{most_missing} + 3) * words(), 0);
    chosen_ = stack.data();
  }

  /// Where to put those of `search`.
  Word* candidates() { return chosen_ + words(); }
  /// Covers the cliques of `missing` candidates, which is 1 or more.
  void search(std::uint32_t missing) {
    if (missing > 1) return expand(candidates(), missing);
    if (any_bit({candidates(), words()})) visitor_.visit(chosen_, candidates(), false);
  }

 private:
  struct Degrees {
    std::uint32_t vertices = 0;
    std::uint32_t least = UINT32_MAX;
    std::uint32_t pivot = 0;
  };

  [[nodiscard]] std::size_t words() const { return Width != 0 ? Width : words_; }
  [[nodiscard]] const Word* row(std::uint32_t member) const { return rows_ + member * words(); }

  void expand(Word* candidates, std::uint32_t missing) {
    if (count_bits({candidates, words()}) < missing || visitor_.skips(chosen_, candidates)) return;
    if (missing == 2) return visit_components(candidates);
    context_.check_cancelled();
    const Degrees degrees = peel(candidates, missing - 1);
    if (degrees.vertices == 0) return;
    // If any `missing` candidates have a common neighbour, any clique turns into any other, a vertex at a time.
    const std::uint64_t most_unlinked = degrees.vertices - degrees.least;
    if (most_unlinked == 1 || most_unlinked * missing < degrees.vertices)
      return visitor_.visit(chosen_, candidates, most_unlinked == 1);

    Word* const branches = candidates + words();
    Word* const narrowed = branches + words();
    for (std::size_t i = 0; i < words(); ++i) branches[i] = candidates[i] & ~row(degrees.pivot)[i];
    for_each_bit(BitsView(branches, words()), [&](std::uint32_t member) {
      for (std::size_t i = 0; i < words(); ++i) narrowed[i] = candidates[i] & row(member)[i];
      set_bit(chosen_, member);
      expand(narrowed, missing - 1);
      clear_bit(chosen_, member);
      clear_bit(candidates, member);
    });
  }

  /// Drops the candidates with too few neighbours among the others.
  Degrees peel(Word* candidates, std::uint32_t least_degree) const {
    while (true) {
      Degrees degrees;
      std::uint32_t most = 0;
      for (std::size_t word = 0; word < words(); ++word) {
        Word doomed = 0;
        for_each_bit(candidates[word], word * kWordBits, [&](std::uint32_t member) {
          std::uint32_t degree = 0;
          for (std::size_t i = 0; i < words(); ++i) degree += std::popcount(candidates[i] & row(member)[i]);
          doomed |= degree < least_degree ? bit_mask(member) : 0;
          degrees = {degrees.vertices + 1, std::min(degrees.least, degree), degree > most ? member : degrees.pivot};
          most = std::max(most, degree);
        });
        // Rows of later words must see the same candidates, wherever the words are cut.
        candidates[words() + word] = doomed;
      }
      if (degrees.least >= least_degree) return degrees;
      for (std::size_t i = 0; i < words(); ++i) candidates[i] &= ~candidates[words() + i];
    }
  }

  void visit_components(Word* candidates) {
    Word* const component = candidates + words();
    Word* const frontier = component + words();
    for (std::uint32_t seed = 0; (seed = next_bit({candidates, words()}, seed)) != UINT32_MAX;) {
      std::fill_n(component, 2 * words(), 0);
      std::uint32_t size = 0;
      for (std::uint32_t member = seed; member != UINT32_MAX; member = next_bit({frontier, words()}, 0), ++size) {
        clear_bit(candidates, member);
        set_bit(component, member);
        for (std::size_t i = 0; i < words(); ++i) frontier[i] = (frontier[i] | row(member)[i]) & candidates[i];
      }
      if (size > 1) visitor_.visit(chosen_, component, size == 2);
    }
  }

  const Word* rows_;
  std::size_t words_;
  const Context& context_;
  Visitor& visitor_;
  /// Then two sets for each depth.
  Word* chosen_;
};

/// Calls `use.template operator()<Width>()` with the width that suits sets of so many words.
void with_width(std::size_t words, auto use) {
  words == 1 ? use.template operator()<1>() : words == 2 ? use.template operator()<2>() : use.template operator()<0>();
}

}  // namespace adit::communities
