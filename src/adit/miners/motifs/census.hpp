#pragma once

#include "adit/match/walk.hpp"
#include "adit/miners/motifs/outlines.hpp"

namespace adit::motifs {

/// A variant of the graph, whose vertices have values.
struct Coloured {
  /// The links of one vertex that have one sort, and one value at their other end.
  struct Arms {
    SortId sort;
    std::uint32_t value;
    std::uint64_t count;
  };

  /// `own` is by the subject's numbers.
  Coloured(std::shared_ptr<const match::Subject> graph, Ids own, const Packing& layout);

  std::shared_ptr<const match::Subject> subject;
  Ids values;
  Packing packing;
  GrowingLists<Arms> arms;
};

/// For one thread. Its arrays are clean between calls, unless one throws.
class Census {
 public:
  /// Up to four vertices: adds up the copies of each outline, which may have more links among their vertices.
  void count_copies(const Coloured& graph, match::Walk& walk, Sums& copies);

  /// The connected sets that have some vertices and one of `lasts`, whose outline `of_last` gives.
  using TakeSets =
      std::function<void(std::span<const VertexId> firsts, std::span<const VertexId> lasts, Outline start)>;
  void list_sets(const Coloured& graph, match::Walk& walk, const TakeSets& take);
  [[nodiscard]] Outline of_last(VertexId vertex) const {
    const Packing& packing = graph_->packing;
    return packing.value(packing.size - 1, graph_->values[vertex]) | packing.ties(packing.size - 1, ties_[vertex]);
  }

 private:
  /// So many paths of two links, or common neighbours, that are alike.
  struct Alike {
    SortId near;
    std::uint32_t value;
    SortId far;
    std::uint32_t count;
    /// From 1, or zero.
    std::uint32_t next;
  };

  void count_stars(VertexId centre);
  void count_triangles(VertexId lowest, match::Walk& walk);
  void count_around_link(VertexId high, std::size_t place, match::Walk& walk);
  void count_cliques(Outline start, std::span<const std::size_t> common, match::Walk& walk);
  void count_squares(VertexId highest);
  template <class Add>
  void for_each_pair(std::uint32_t first, Add add) const;
  void add_alike(std::uint32_t& first, SortId near, std::uint32_t value, SortId far);

  void extend(std::size_t level, std::size_t first, Outline start, match::Walk& walk, const TakeSets& take);

  const Coloured* graph_ = nullptr;
  Sums* copies_ = nullptr;

  /// By vertex: the sort of its link from the vertex in hand, and from a second, each plus one.
  Ids from_first_;
  Ids from_second_;
  /// By vertex: the first of its paths from the vertex in hand.
  Ids paths_;
  Ids reached_;
  std::vector<Alike> alike_;
  std::vector<std::size_t> common_;

  /// By vertex: its links from the set in hand.
  std::vector<std::uint64_t> ties_;
  /// The vertices that could be added next.
  Ids border_;
  std::array<VertexId, kLargest> members_{};
};

}  // namespace adit::motifs
