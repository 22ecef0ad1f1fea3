// The images that a step may have. They lie in the row of its first linked ancestor, and are a set of bits over that
// row once other ancestors have a say. Everything is made when it is first wanted, and kept while it holds.
#pragma once

#include <deque>

#include "adit/match/subject.hpp"
#include "adit/match/walk.hpp"

namespace adit::match {

/// The image of a step. No two choices that one thread makes have the same stamp.
struct Choice {
  VertexId image = 0;
  std::uint64_t stamp = 0;
};

/// Arrays by vertex that one thread's terms use in turn. They are all zero between uses.
class ZeroedArrays {
 public:
  std::uint32_t* lend(std::size_t size) {
    if (lent_ == arrays_.size()) arrays_.emplace_back();
    arrays_[lent_].resize(std::max(arrays_[lent_].size(), size));
    return arrays_[lent_++].data();
  }
  void take_back() { lent_ = 0; }

 private:
  std::vector<Ids> arrays_;
  std::size_t lent_ = 0;
};

/// An image that another must lie on one side of.
struct Bound {
  const Choice* choice;
  Side side;

  bool operator==(const Bound&) const = default;
};

/// The place of the first that is not below `vertex`, without a branch to mispredict.
inline std::size_t place_among(SortedIds ids, VertexId vertex) {
  if (ids.empty()) return 0;
  const VertexId* at = ids.data();
  for (std::size_t size = ids.size(); size > 1; size -= size / 2) at += at[size / 2] < vertex ? size / 2 : 0;
  return static_cast<std::size_t>(at - ids.data()) + (*at < vertex ? 1 : 0);
}

inline bool holds(SortedIds ids, VertexId vertex) {
  const std::size_t place = place_among(ids, vertex);
  return place < ids.size() && ids[place] == vertex;
}

inline SortedIds within(SortedIds ids, std::span<const Bound> bounds) {
  for (const auto [choice, side] : bounds) {
    ids = side == Side::above ? ids.subspan(place_among(ids, choice->image + 1))
                              : ids.first(place_among(ids, choice->image));
  }
  return ids;
}

/// The row of one ancestor's image, within the bounds of earlier ones.
struct Universe {
  SortedIds ids() {
    if (std::exchange(stamp, anchor->stamp) != anchor->stamp) list = within(relation->of(anchor->image, side), bounds);
    return list;
  }

  /// After `ids`. By vertex: its place among them from 1, or zero.
  const std::uint32_t* places() {
    if (std::exchange(indexed_stamp, stamp) == stamp) return place_of;
    clear();
    for (std::uint32_t place = 0; place < list.size(); ++place) place_of[list[place]] = place + 1;
    return indexed = list, place_of;
  }

  void clear() {
    for (const VertexId vertex : std::exchange(indexed, {})) place_of[vertex] = 0;
  }

  const Choice* anchor;
  const Relation* relation;
  Side side = Side::any;
  std::vector<Bound> bounds;

  SortedIds list;
  SortedIds indexed;
  std::uint32_t* place_of = nullptr;
  std::uint64_t stamp = 0;
  std::uint64_t indexed_stamp = 0;
};

/// For any vertex, its row of a relation as bits over a universe, so that deeper levels share the pruning (as in
/// GraphMini: Liu and others, 2023).
struct LocalRows {
  /// After the universe's `ids`, and before any `of`.
  void refresh(Walk& walk) {
    if (stamp != universe->stamp) begin(walk);
  }

  /// It lasts until the next call.
  const Word* of(VertexId vertex, Walk& walk) {
    return (has_all | starts[vertex]) != 0 ? &bits[starts[vertex]] : make(vertex, walk);
  }

  /// The bits that it would have.
  std::size_t count(VertexId vertex, Walk& walk);
  /// Where the row has bits of its own, and the part of the universe on its side is the shorter: that part.
  [[nodiscard]] std::optional<SortedIds> part_to_test(VertexId vertex, SortedIds row) const;
  void begin(Walk& walk);
  std::size_t add_row(VertexId vertex);
  const Word* make(VertexId vertex, Walk& walk);
  void clear();

  Universe* universe;
  const Relation* relation;
  Side side;
  /// If set, all rows are made at once through it, for the vertices within these bounds.
  const SidedRows* back = nullptr;
  std::vector<Bound> bounds;
  std::size_t users = 0;

  std::uint32_t has_all = 0;
  /// By vertex: where its bits start. The first row is empty.
  std::uint32_t* starts = nullptr;
  Ids made;
  Ids hits;
  Bits bits;
  std::size_t words = 0;
  std::uint64_t stamp = 0;
};

/// What is left of a universe once one more ancestor has had its say.
struct Narrowing {
  /// After the universe's `ids`.
  const Word* bits(Walk& walk) { return stamp == latest->stamp ? own.data() : make(walk); }
  const Word* make(Walk& walk);

  Universe* universe;
  Narrowing* before;
  const Choice* ancestor;
  /// Null if the ancestor is only a bound, on this side.
  LocalRows* rows;
  Side side;
  /// Whether the ancestor's row is left out, rather than kept.
  bool is_apart;

  /// The last choice that it depends on.
  const Choice* latest = nullptr;
  Bits own;
  std::uint64_t stamp = 0;
};

/// For every vertex at once: how many of a universe it is linked to (after Chiba and Nishizeki, 1985).
struct Tally {
  const std::uint32_t* counts(Walk& walk) { return stamp == universe->anchor->stamp ? count_of : make(walk); }
  const std::uint32_t* make(Walk& walk);
  void clear();

  Universe* universe;
  /// From the universe's vertices.
  const SidedRows* relation;
  Side side;
  /// On the vertices that will be asked about.
  std::vector<Bound> bounds;

  std::uint32_t* count_of = nullptr;
  std::vector<SortedIds> added;
  std::uint64_t stamp = 0;
};

}  // namespace adit::match
