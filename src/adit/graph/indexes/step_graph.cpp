#include "adit/graph/indexes/step_graph.hpp"

#include <algorithm>

namespace adit {
namespace {

Bits edge_masks(const Graph& graph, const Adjacency& edges, Step steps) {
  const Array<std::uint32_t>& times = graph.snapshots.edge_times;
  if (times.empty()) return all_bits(steps);
  const std::size_t words = words_for(steps);
  Bits masks(edges.values.size() * words, 0);
  // Sources come in ascending order, so each row's place for them only moves forward.
  std::vector<std::uint64_t> back(edges.offsets.begin(), edges.offsets.end());
  for (VertexId source = 0; source < graph.vertex_count(); ++source) {
    std::uint64_t forth = edges.offsets[source];
    for (std::uint64_t edge = graph.edges.offsets[source]; edge < graph.edges.offsets[source + 1]; ++edge) {
      if (times[edge] >= steps) continue;
      const VertexId target = graph.edges.values[edge];
      while (edges.values[forth] != target) ++forth;
      while (edges.values[back[target]] != source) ++back[target];
      set_bit(&masks[forth * words], times[edge]);
      set_bit(&masks[back[target] * words], times[edge]);
    }
  }
  return masks;
}

}  // namespace

StepGraph::StepGraph(const Graph& graph, Step step_count, const IndexSetup& setup)
    : steps(step_count),
      words(words_for(step_count)),
      edges(undirected_edges(graph, all_bits(graph.vertex_count()), setup)),
      stride(graph.snapshots.edge_times.empty() ? 0 : words) {
  if (steps == 0) setup.note(warning("nothing can rise or fall, as the graph has one snapshot only"));
  const auto make = [&] { masks = edge_masks(graph, edges, steps); };
  once_a_node(setup, make, masks);
}

StepGraph::StepGraph(const StepGraph& whole, const Group& group, std::span<const Step> times,
                     std::vector<std::uint32_t>& places)
    : steps(whole.steps), words(whole.words), stride(whole.stride) {
  for (std::uint32_t i = 0; i < group.size(); ++i) places[group[i]] = i + 1;
  AdjacencyRows rows;
  Bits kept(whole.masks.begin(), whole.masks.begin() + (stride == 0 ? words : 0));
  for (const VertexId vertex : group) {
    for (std::uint64_t edge = whole.edges.offsets[vertex]; edge < whole.edges.offsets[vertex + 1]; ++edge) {
      const std::uint32_t place = places[whole.edges.values[edge]];
      const Word* const at = whole.steps_of(edge);
      if (place == 0 || std::ranges::none_of(times, [&](Step step) { return test_bit(at, step); })) continue;
      rows.values.push_back(place - 1);
      for (std::size_t i = 0; i < stride; ++i) kept.push_back(at[i]);
    }
    rows.close();
  }
  for (const VertexId vertex : group) places[vertex] = 0;
  edges = std::move(rows).freeze();
  masks = std::move(kept);
}

Group StepGraph::around(VertexId vertex, Step step) const {
  Group found;
  for (std::uint64_t edge = edges.offsets[vertex]; edge < edges.offsets[vertex + 1]; ++edge) {
    if (test_bit(steps_of(edge), step)) found.push_back(edges.values[edge]);
  }
  return found;
}

bool StepGraph::has(VertexId a, VertexId b, Step step) const {
  const auto row = edges[a];
  const auto found = std::ranges::lower_bound(row, b);
  return found != row.end() && *found == b && test_bit(steps_of(&*found - edges.values.data()), step);
}

const StepGraph& neighbours_in(const Graph& graph) {
  const auto steps = static_cast<Step>(std::max<std::size_t>(graph.snapshots.times.size(), 1));
  return graph.indexes->get(IndexCache::neighbours, [&] { return StepGraph(graph, steps, {}); });
}

std::vector<Step> listed(BitsView steps) {
  std::vector<Step> list;
  for_each_bit(steps, [&](Step step) { list.push_back(step); });
  return list;
}

}  // namespace adit
