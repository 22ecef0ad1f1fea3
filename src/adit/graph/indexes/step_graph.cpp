#include "adit/graph/indexes/step_graph.hpp"

#include <algorithm>

namespace adit {
namespace {

/// Calls visit(edge, step) for both ends of each edge.
template <class Visit>
void for_each_presence(const Graph& graph, const Adjacency& edges, Step steps, Visit visit) {
  const Array<std::uint32_t>& times = graph.snapshots.edge_times;
  // Sources come in ascending order, so each row's place for them only moves forward.
  std::vector<std::uint64_t> back(edges.offsets.begin(), edges.offsets.end());
  for (VertexId source = 0; source < graph.vertex_count(); ++source) {
    std::uint64_t forth = edges.offsets[source];
    for (std::uint64_t edge = graph.edges.offsets[source]; edge < graph.edges.offsets[source + 1]; ++edge) {
      if (times[edge] >= steps) continue;
      const VertexId target = graph.edges.values[edge];
      while (edges.values[forth] != target) ++forth;
      while (edges.values[back[target]] != source) ++back[target];
      visit(forth, times[edge]), visit(back[target], times[edge]);
    }
  }
}

Bits edge_masks(const Graph& graph, const Adjacency& edges, Step steps) {
  if (graph.snapshots.edge_times.empty()) return all_bits(steps);
  const std::size_t words = words_for(steps);
  Bits masks(edges.values.size() * words, 0);
  for_each_presence(graph, edges, steps, [&](std::uint64_t edge, Step step) { set_bit(&masks[edge * words], step); });
  return masks;
}

Lists<Step> edge_lists(const Graph& graph, const Adjacency& edges, Step steps) {
  std::vector<std::pair<std::uint64_t, Step>> all;
  for_each_presence(graph, edges, steps, [&](std::uint64_t edge, Step step) { all.emplace_back(edge, step); });
  std::ranges::sort(all);
  GrowingLists<Step> lists;
  for (std::size_t at = 0; lists.size() < edges.values.size(); lists.close()) {
    for (; at < all.size() && all[at].first == lists.size(); ++at) lists.values.push_back(all[at].second);
  }
  return std::move(lists).freeze();
}

}  // namespace

StepGraph::StepGraph(const Graph& graph, Step step_count, const IndexSetup& setup, bool needs_masks)
    : steps(step_count),
      words(words_for(step_count)),
      edges(undirected_edges(graph, setup)),
      stride(graph.snapshots.edge_times.empty() ? 0 : words) {
  if (steps == 0) setup.note(warning("nothing can rise or fall, as the graph has one snapshot only"));
  const bool is_sparse = !needs_masks && edges.values.size() * stride > 16 * graph.edges.values.size();
  const auto make = [&] {
    is_sparse ? void(lists = edge_lists(graph, edges, steps)) : void(masks = edge_masks(graph, edges, steps));
  };
  once_a_node(setup, make, masks, lists.offsets, lists.values);
}

StepGraph::StepGraph(const StepGraph& whole, const Group& group, std::span<const Step> times,
                     std::vector<std::uint32_t>& places)
    : steps(whole.steps), words(whole.words), stride(whole.stride) {
  for (std::uint32_t i = 0; i < group.size(); ++i) places[group[i]] = i + 1;
  const bool is_sparse = !whole.lists.offsets.empty();
  GrowingLists<Step> listed_steps;
  AdjacencyRows rows;
  Bits kept(whole.masks.begin(), whole.masks.begin() + (stride == 0 ? words : 0));
  for (const VertexId vertex : group) {
    for (std::uint64_t edge = whole.edges.offsets[vertex]; edge < whole.edges.offsets[vertex + 1]; ++edge) {
      const std::uint32_t place = places[whole.edges.values[edge]];
      if (place == 0 || std::ranges::none_of(times, [&](Step step) { return whole.is_at(edge, step); })) continue;
      rows.values.push_back(place - 1);
      is_sparse ? listed_steps.push_back(whole.lists[edge])
                : void(kept.insert(kept.end(), whole.steps_of(edge), whole.steps_of(edge) + stride));
    }
    rows.close();
  }
  for (const VertexId vertex : group) places[vertex] = 0;
  edges = std::move(rows).freeze();
  masks = std::move(kept);
  if (is_sparse) lists = std::move(listed_steps).freeze();
}

Group StepGraph::around(VertexId vertex, Step step) const {
  Group found;
  for (std::uint64_t edge = edges.offsets[vertex]; edge < edges.offsets[vertex + 1]; ++edge) {
    if (is_at(edge, step)) found.push_back(edges.values[edge]);
  }
  return found;
}

bool StepGraph::has(VertexId a, VertexId b, Step step) const {
  const auto row = edges[a];
  const auto found = std::ranges::lower_bound(row, b);
  return found != row.end() && *found == b && is_at(&*found - edges.values.data(), step);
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
