#include "adit/chance/strata.hpp"

#include "adit/graph/counts.hpp"

namespace adit {

template <class Key>
void Strata::split(Key key_of) {
  GrowingLists<VertexId> finer{{}, {members.values.begin(), members.values.end()}};
  Ids own(finer.values.size());
  for (std::size_t stratum = 0; stratum < members.size(); ++stratum) {
    const std::uint64_t begin = members.offsets[stratum];
    const std::span vertices = std::span(finer.values).subspan(begin, members[stratum].size());
    std::ranges::stable_sort(vertices, {}, key_of);
    for (std::size_t at = 0; at < vertices.size(); ++at) {
      if (at == 0 || key_of(vertices[at]) != key_of(vertices[at - 1])) finer.offsets.push_back(begin + at);
      own[vertices[at]] = static_cast<std::uint32_t>(finer.offsets.size() - 1);
    }
  }
  finer.close();
  members = std::move(finer).freeze(), numbers = std::move(own);
}

Strata::Strata(const Graph& graph)
    : graph_offsets(graph.is_collection() ? graph.graph_offsets : std::vector<std::uint64_t>{0, graph.vertex_count()}) {
  members = {graph_offsets, ids_below(graph.vertex_count())};
  split([degrees = std::make_shared<std::vector<Degree>>(degrees_of(graph))](VertexId vertex) {
    return (*degrees)[vertex];
  });
}

Strata Strata::within(const Ids& values) const {
  Strata finer = *this;
  return finer.split([&](VertexId vertex) { return values[vertex]; }), finer;
}

Ids Strata::givers(std::uint64_t seed) const {
  Ids all = ids_below(numbers.size());
  Random random(seed, Stream::shuffling);
  for (std::size_t stratum = 0; stratum < members.size(); ++stratum) {
    const std::span<const VertexId> own = members[stratum];
    for (std::size_t last = own.size() - 1; last > 0; --last)
      std::swap(all[own[last]], all[own[random.below(last + 1)]]);
  }
  return all;
}

}  // namespace adit
