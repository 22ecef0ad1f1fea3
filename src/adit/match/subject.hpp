#pragma once

#include <mutex>

#include "adit/base/shared_cache.hpp"
#include "adit/graph/indexes/links.hpp"
#include "adit/graph/indexes/once_a_node.hpp"
#include "adit/match/term.hpp"

namespace adit::match {

/// Sorted rows, each of which is known to pass its own vertex at some place.
struct SidedRows {
  [[nodiscard]] SortedIds of(VertexId vertex, Side side) const {
    const SortedIds row = rows[vertex];
    return side == Side::any ? row : side == Side::above ? row.subspan(lower[vertex]) : row.first(lower[vertex]);
  }

  Lists<VertexId> rows;
  Array<std::uint32_t> lower;
};

/// The vertices that hold some items.
struct Domain {
  [[nodiscard]] std::size_t memory() const { return 4 * vertices.size() + 8 * marks.size(); }

  Ids vertices;
  Bits marks;
};

/// For each vertex of one domain, its neighbours in another by links that meet some needs.
struct Relation : SidedRows {
  [[nodiscard]] std::size_t memory() const { return own_bytes; }

  /// Whether a row is long enough to be kept as bits too.
  [[nodiscard]] bool is_dense(std::size_t size) const { return size > 16 + rows.size() / 128; }

  /// By vertex: its row as bits over all the vertices, or null. They are made at the first call.
  [[nodiscard]] const Word* const* dense_rows() const;

  struct Dense {
    std::once_flag once;
    Bits bits;
    std::vector<const Word*> rows;
  };

  std::size_t longest = 0;
  std::size_t own_bytes = 0;
  /// Relations that have the same rows share it.
  std::shared_ptr<Dense> dense = std::make_shared<Dense>();
};

/// A graph as it is searched, for all the threads of a process.
class Subject {
 public:
  /// Numbers the vertices of `order` by their places in it. `memory` is for domains and relations.
  Subject(Graph source, Ids order, std::size_t memory, const IndexSetup& setup = {});
  /// With all the vertices, in a good order. Without directions and labels, its store may hold the rows already.
  static std::shared_ptr<const Subject> whole(const Graph& graph, std::size_t memory, const IndexSetup& setup);
  Subject(Graph source, const DegeneracyOrder& order, std::size_t memory);
  /// For a graph that has the edges of `like`.
  Subject(Graph source, const Subject& like, std::size_t memory);

  /// A search that goes on only to higher numbers then has few choices.
  static Ids by_rising_degree(const Graph& graph);

  [[nodiscard]] std::shared_ptr<const Domain> domain(const Ids& items) const;
  /// With no `needs`, any link will do. If `is_induced`, a link must have no edge that they do not ask for.
  [[nodiscard]] std::shared_ptr<const Relation> relation(const Ids& from, const Needs& needs, const Ids& to,
                                                         bool is_induced) const;

  Graph graph;
  /// By the new number.
  Array<VertexId> original;
  Links links;
  SidedRows neighbours;

 private:
  [[nodiscard]] Relation make_relation(const Domain& from, const std::vector<char>& fits, const Domain& to) const;

  std::shared_ptr<Relation::Dense> dense_ = std::make_shared<Relation::Dense>();
  mutable std::once_flag once_;
  /// By item.
  mutable GrowingLists<VertexId> holders_;
  mutable SharedCache<Domain> domains_;
  mutable SharedCache<Relation> relations_;
};

}  // namespace adit::match
