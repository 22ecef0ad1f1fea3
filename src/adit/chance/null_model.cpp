#include "adit/chance/null_model.hpp"

#include <numeric>

#include "adit/base/random.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/graph/counts.hpp"
#include "adit/graph/indexes/step_graph.hpp"

namespace adit {
namespace {

/// For one static graph or a collection: the edges stay, and whole itemsets change places uniformly among the vertices
/// of one graph that have the same degree, out and in. Coarser classes would give a lift to items that go with degree.
class ItemShuffle : public NullModel {
 public:
  explicit ItemShuffle(const Graph& graph);
  [[nodiscard]] std::string_view meaning() const override {
    return "the same edges, with the items shuffled among vertices of the same degree";
  }
  [[nodiscard]] bool can_differ() const override;
  /// Where each itemset goes does not depend on the items.
  [[nodiscard]] Graph draw(Graph graph, std::uint64_t seed, const Heed& heed) const override;

 private:
  Lists<ItemId> items_;
  /// The vertices that exchange their items.
  Lists<VertexId> strata_;
};

ItemShuffle::ItemShuffle(const Graph& graph) : items_(graph.items) {
  const std::vector<Degree> degrees = degrees_of(graph);
  std::vector<VertexId> vertices(graph.vertex_count());
  std::iota(vertices.begin(), vertices.end(), 0);
  std::vector<std::uint64_t> starts;
  for (std::size_t member = 0; member < graph.graph_count(); ++member) {
    const std::uint64_t begin = graph.first_vertex(member);
    const std::uint64_t end = graph.first_vertex(member + 1);
    std::ranges::stable_sort(std::span(vertices).subspan(begin, end - begin), {},
                             [&](VertexId vertex) { return degrees[vertex]; });
    for (std::uint64_t at = begin; at < end; ++at) {
      if (at == begin || degrees[vertices[at]] != degrees[vertices[at - 1]]) starts.push_back(at);
    }
  }
  starts.push_back(vertices.size());
  strata_ = {std::move(starts), std::move(vertices)};
}

bool ItemShuffle::can_differ() const {
  for (std::size_t stratum = 0; stratum < strata_.size() && !items_.empty(); ++stratum) {
    const auto differ = [&](VertexId a, VertexId b) { return !std::ranges::equal(items_[a], items_[b]); };
    const std::span<const VertexId> members = strata_[stratum];
    if (std::ranges::adjacent_find(members, differ) != members.end()) return true;
  }
  return false;
}

Graph ItemShuffle::draw(Graph graph, std::uint64_t seed, const Heed& /*heed*/) const {
  if (graph.items.empty()) return graph;
  std::vector<VertexId> giver(graph.vertex_count());
  std::iota(giver.begin(), giver.end(), 0);
  Random random(seed, Stream::shuffling);
  for (std::size_t stratum = 0; stratum < strata_.size(); ++stratum) {
    const std::span<const VertexId> members = strata_[stratum];
    for (std::size_t last = members.size() - 1; last > 0; --last)
      std::swap(giver[members[last]], giver[members[random.below(last + 1)]]);
  }
  GrowingLists<ItemId> items;
  items.values.reserve(graph.items.values.size());
  for (const VertexId vertex : giver) items.push_back(graph.items[vertex]);
  graph.items = std::move(items).freeze();
  return graph;
}

}  // namespace

std::unique_ptr<NullModel> null_model_of(const Graph& graph) {
  if (graph.is_dynamic()) return std::make_unique<StepShuffle>(graph, graph.snapshots.times.size() - 1);
  return std::make_unique<ItemShuffle>(graph);
}

Graph StepShuffle::draw(Graph graph, std::uint64_t /*seed*/, const Heed& /*heed*/) const {
  throw InputError(printable(graph.origin.path), 0, "a dynamic graph has no shuffles",
                   "give a static graph or a collection");
}

Ids StepShuffle::candidates(const Ids& group, std::uint32_t step) const {
  Bits near(words_for(graph_.vertex_count()), 0);
  for (const VertexId vertex : group) {
    set_bit(near.data(), vertex);
    for (const VertexId other : neighbours_in(graph_).around(vertex, step)) set_bit(near.data(), other);
  }
  return listed(near);
}

double StepShuffle::chance(std::size_t often, std::size_t needed) const {
  double product = often < needed ? 0 : 1;
  for (std::size_t i = 0; i < needed && product > 0; ++i)
    product *= static_cast<double>(often - i) / static_cast<double>(steps_ - i);
  return product;
}

double StepShuffle::choices(std::size_t needed) const {
  double ways = std::log(graph_.vertex_count()) + kMargin;
  for (std::size_t i = 0; i < needed; ++i)
    ways += std::log(static_cast<double>(steps_ - i) / static_cast<double>(i + 1));
  return ways;
}

}  // namespace adit
