#include <numeric>

#include "adit/generate/generate.hpp"
#include "adit/generate/random.hpp"
#include "adit/graph/summary.hpp"

namespace adit::generate {

Shuffler::Shuffler(const Graph& graph) {
  const std::vector<Degree> degrees = degrees_of(graph);
  std::vector<VertexId> vertices(graph.vertex_count());
  std::iota(vertices.begin(), vertices.end(), 0);
  std::vector<std::uint64_t> starts;
  for (std::size_t member = 0; member < graph.graph_count(); ++member) {
    const std::uint64_t begin = graph.is_collection() ? graph.graph_offsets[member] : 0;
    const std::uint64_t end = graph.is_collection() ? graph.graph_offsets[member + 1] : vertices.size();
    std::ranges::stable_sort(std::span(vertices).subspan(begin, end - begin), {},
                             [&](VertexId vertex) { return degrees[vertex]; });
    for (std::uint64_t at = begin; at < end; ++at) {
      if (at == begin || degrees[vertices[at]] != degrees[vertices[at - 1]]) starts.push_back(at);
    }
  }
  starts.push_back(vertices.size());
  strata_ = {std::move(starts), std::move(vertices)};
}

bool Shuffler::can_change(const Graph& graph) const {
  for (std::size_t stratum = 0; stratum < strata_.size() && !graph.items.empty(); ++stratum) {
    const auto differ = [&](VertexId a, VertexId b) { return !std::ranges::equal(graph.items[a], graph.items[b]); };
    const std::span<const VertexId> members = strata_[stratum];
    if (std::ranges::adjacent_find(members, differ) != members.end()) return true;
  }
  return false;
}

Graph Shuffler::shuffled(Graph graph, std::uint64_t seed) const {
  if (graph.items.empty()) return graph;
  std::vector<VertexId> giver(graph.vertex_count());
  std::iota(giver.begin(), giver.end(), 0);
  Random random(seed, Stream::shuffling);
  for (std::size_t stratum = 0; stratum < strata_.size(); ++stratum) {
    const std::span<const VertexId> members = strata_[stratum];
    for (std::size_t last = members.size() - 1; last > 0; --last)
      std::swap(giver[members[last]], giver[members[random.below(last + 1)]]);
  }
  std::vector<std::uint64_t> offsets{0};
  std::vector<ItemId> items;
  offsets.reserve(giver.size() + 1);
  items.reserve(graph.items.values.size());
  for (const VertexId vertex : giver) {
    items.insert(items.end(), graph.items[vertex].begin(), graph.items[vertex].end());
    offsets.push_back(items.size());
  }
  graph.items = {std::move(offsets), std::move(items)};
  return graph;
}

}  // namespace adit::generate
