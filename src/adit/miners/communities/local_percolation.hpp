#pragma once

// Clique percolation (Palla et al., 2005), one vertex at a time. Each k-clique belongs to the edge between its first
// two vertices. If two share k - 1 vertices, the first of those is an end of both their edges, and can tell so from its
// later neighbours alone. So a vertex covers the cliques of its edges by groups, and gives one colour to those that
// touch. Both ends of an edge find the same groups, in the same order, so the communities follow from a short report of
// each vertex.
//
// A vertex's report is numbers, as `append_ascending` writes them:
//   the vertex, and how many colours it has;
//   after their size in bytes: each later neighbour whose edge has a group of another colour than 1, with its
//   colouring; after their size: each earlier neighbour whose edge matters, doubled, and with 1 and a colouring unless
//   all have colour 1; after their size: for each colour, a number of later neighbours that are in it, and those.
// Each vertex in a list is given by its distance from the one before. A colouring is the first group's colour, and how
// many groups differ from that, and the place and colour of each. Colours count from 1, and 0 is for a group that
// touches no other at this end.

#include <string>

#include "adit/base/disjoint_sets.hpp"
#include "adit/miners/communities/dense_groups.hpp"

namespace adit::communities {

/// Reusable scratch space for one thread.
class LocalPercolation {
 public:
  explicit LocalPercolation(std::uint32_t clique_size) : overlap_(clique_size - 2) {}

  /// Adds nothing if the vertex has no colour.
  void report(const OrderedGraph& graph, std::uint32_t vertex, const Context& context, std::string& out);

 private:
  template <std::size_t Width>
  class Painter;

  /// One that has groups. Those to later neighbours come first.
  struct Edge {
    /// In the neighbourhood, of its other end.
    std::uint32_t row;
    std::uint32_t first_group;
    std::uint32_t end_group;
    /// The members in its groups.
    std::uint32_t reach = 0;
    /// Whether its groups are known to be united.
    bool is_plain = false;
  };

  /// Numbers the united groups, and returns how many colours there are.
  std::uint32_t name_colours(std::uint32_t seed);
  void write_edges(std::span<const Edge> edges, SortedIds earlier, bool are_later, std::string& out);
  void write_members(std::uint32_t colours, std::span<const Edge> later, std::string& out);

  /// Groups touch if they share a clique of this many members.
  std::uint32_t overlap_;
  Neighbourhood around_;
  std::vector<std::uint32_t> earlier_;
  std::vector<Edge> edges_;
  // By group.
  Bits groups_;
  std::vector<char> is_clique_;
  DisjointSets united_;
  std::vector<std::uint32_t> colours_;

  /// The edges by falling reach; and for each 64 of those, and each member, which ones reach it.
  std::vector<std::uint32_t> by_reach_;
  Bits reached_;
  Bits stack_;
  Bits counts_;
  std::vector<std::uint32_t> listed_;
  std::string section_;
};

}  // namespace adit::communities
