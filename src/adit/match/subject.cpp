#include "adit/match/subject.hpp"

#include "adit/engine/place.hpp"
#include "adit/graph/indexes/order.hpp"

namespace adit::match {
namespace {

Array<std::uint32_t> lower_counts(const Lists<VertexId>& rows) {
  std::vector<std::uint32_t> lower(rows.size());
  for (VertexId vertex = 0; vertex < rows.size(); ++vertex)
    lower[vertex] = static_cast<std::uint32_t>(std::ranges::lower_bound(rows[vertex], vertex) - rows[vertex].begin());
  return lower;
}

bool fits(std::span<const Strand> link, const Needs& needs, bool is_induced) {
  const auto is_met = [&](Need need) {
    return std::ranges::any_of(link, [&](Strand strand) { return need.is_met_by(strand); });
  };
  const auto is_asked = [&](Strand strand) {
    return std::ranges::any_of(needs, [&](Need need) { return need.is_met_by(strand); });
  };
  return std::ranges::all_of(needs, is_met) && (!is_induced || needs.empty() || std::ranges::all_of(link, is_asked));
}

}  // namespace

const Word* const* Relation::dense_rows() const {
  std::call_once(dense->once, [&] {
    const std::size_t words = words_for(rows.size());
    Ids owners = ids_below(rows.size());
    std::erase_if(owners, [&](VertexId vertex) { return !is_dense(rows[vertex].size()); });
    dense->bits.resize(owners.size() * words), dense->rows.resize(rows.size());
    for (std::size_t i = 0; i < owners.size(); ++i) {
      dense->rows[owners[i]] = &dense->bits[i * words];
      for (const VertexId other : rows[owners[i]]) set_bit(&dense->bits[i * words], other);
    }
  });
  return dense->rows.data();
}

Subject::Subject(Graph source, Ids order, std::size_t memory, const IndexSetup& setup)
    : graph(std::move(source)), original(std::move(order)), domains_(memory / 8, 1), relations_(memory / 8 * 7, 1) {
  const auto make = [&] {
    links = Links(graph, original);
    neighbours.lower = lower_counts(links.neighbours);
  };
  once_a_node(setup, make, links.neighbours.offsets, links.neighbours.values, links.sorts, links.strands.offsets,
              links.strands.values, links.reverse, neighbours.lower);
  neighbours.rows = links.neighbours;
}

std::shared_ptr<const Subject> Subject::whole(const Graph& graph, std::size_t memory, const IndexSetup& setup) {
  if (graph.directed || !graph.edge_labels.empty() || graph.edges.values.empty())
    return std::make_shared<const Subject>(graph, by_rising_degree(graph), memory, setup);
  return std::make_shared<const Subject>(graph, degeneracy_order_of(graph, setup), memory);
}

Subject::Subject(Graph source, const DegeneracyOrder& order, std::size_t memory)
    : graph(std::move(source)),
      original(order.original),
      neighbours{order.graph.rows, order.graph.earlier_counts},
      domains_(memory / 8, 1),
      relations_(memory / 8 * 7, 1) {
  links.neighbours = neighbours.rows;
  links.strands = {std::vector<std::uint64_t>{0, 1}, std::vector<Strand>{0}}, links.reverse = std::vector<SortId>{0};
}

Subject::Subject(Graph source, const Subject& like, std::size_t memory)
    : graph(std::move(source)),
      original(like.original),
      links(like.links),
      neighbours(like.neighbours),
      dense_(like.dense_),
      domains_(memory / 8, 1),
      relations_(memory / 8 * 7, 1) {}

Ids Subject::by_rising_degree(const Graph& graph) {
  std::vector<std::size_t> degrees(graph.vertex_count());
  for (const VertexId target : graph.edges.values) ++degrees[target];
  std::vector<std::uint32_t> starts;
  for (VertexId vertex = 0; vertex < degrees.size(); ++vertex) {
    starts.resize(std::max(starts.size(), (degrees[vertex] += graph.edges[vertex].size()) + 2));
    ++starts[degrees[vertex] + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Ids order(degrees.size());
  for (VertexId vertex = 0; vertex < degrees.size(); ++vertex) order[starts[degrees[vertex]]++] = vertex;
  return order;
}

std::shared_ptr<const Domain> Subject::domain(const Ids& items) const {
  std::call_once(once_, [&] {
    holders_.offsets.resize(graph.item_names.size() + 2);
    for (const VertexId vertex : original.first(graph.items.empty() ? 0 : original.size())) {
      for (const ItemId item : graph.items[vertex]) ++holders_.offsets[item + 2];
    }
    std::partial_sum(holders_.offsets.begin(), holders_.offsets.end(), holders_.offsets.begin());
    holders_.values.resize(holders_.offsets.back());
    for (VertexId vertex = 0; vertex < original.size() && !holders_.values.empty(); ++vertex) {
      for (const ItemId item : graph.items[original[vertex]]) holders_.values[holders_.offsets[item + 1]++] = vertex;
    }
  });
  return domains_.get(bytes_of<ItemId>(items), [&] {
    Domain made{items.empty() ? ids_below(original.size()) : Ids(holders_[items[0]].begin(), holders_[items[0]].end()),
                Bits(words_for(original.size()))};
    for (std::size_t i = 1; i < items.size(); ++i) made.vertices = intersection(made.vertices, holders_[items[i]]);
    for (const VertexId vertex : made.vertices) set_bit(made.marks.data(), vertex);
    return made;
  });
}

std::shared_ptr<const Relation> Subject::relation(const Ids& from, const Needs& needs, const Ids& to,
                                                  bool is_induced) const {
  return relations_.get(bytes_of<std::uint32_t>(place_of(from, needs, to, is_induced)), [&] {
    std::vector<char> fitting(links.strands.size());
    for (SortId sort = 0; sort < fitting.size(); ++sort)
      fitting[sort] = fits(links.strands[sort], needs, is_induced) ? 1 : 0;
    const auto sources = domain(from);
    Relation made = to.empty() && std::ranges::count(fitting, 0) == 0 ? Relation{neighbours, 0, 0, dense_}
                                                                      : make_relation(*sources, fitting, *domain(to));
    for (const VertexId vertex : sources->vertices) made.longest = std::max(made.longest, made.rows[vertex].size());
    return made;
  });
}

Relation Subject::make_relation(const Domain& from, const std::vector<char>& fitting, const Domain& to) const {
  const Lists<VertexId>& all = links.neighbours;
  GrowingLists<VertexId> kept;
  kept.offsets.reserve(original.size() + 1);
  std::vector<std::uint32_t> lower(original.size());
  Ids row;
  for (const VertexId vertex : from.vertices) {
    kept.offsets.resize(vertex + std::size_t{1}, kept.values.size());
    row.resize(std::max(row.size(), all[vertex].size()));
    std::uint32_t size = 0;
    for (std::size_t at = all.offsets[vertex]; at < all.offsets[vertex + 1]; ++at) {
      size += fitting[links.sort_at(at)] & (test_bit(to.marks.data(), row[size] = all.values[at]) ? 1 : 0);
      lower[vertex] = all.values[at] < vertex ? size : lower[vertex];
    }
    kept.push_back({row.data(), size});
  }
  kept.offsets.resize(original.size() + 1, kept.values.size());
  const std::size_t bytes = 20 * original.size() + 8 * kept.values.capacity();
  return {{std::move(kept).freeze(), std::move(lower)}, 0, bytes};
}

}  // namespace adit::match
