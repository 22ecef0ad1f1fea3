#include "adit/graph/indexes/step_graph.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "adit/base/parallel.hpp"

namespace adit {
namespace {

/// Calls visit(forth, back, step) for each edge whose source is in [begin, end), with its places at both ends.
template <class Visit>
void for_each_presence(const Graph& graph, const Adjacency& edges, Step steps, VertexId begin, VertexId end,
                       Visit visit) {
  const Array<std::uint32_t>& times = graph.snapshots.edge_times;
  for (VertexId source = begin; source < end; ++source) {
    std::uint64_t forth = edges.offsets[source];
    std::uint64_t back = 0;
    VertexId last = UINT32_MAX;
    for (std::uint64_t edge = graph.edges.offsets[source]; edge < graph.edges.offsets[source + 1]; ++edge) {
      if (times[edge] >= steps) continue;
      const VertexId target = graph.edges.values[edge];
      while (edges.values[forth] != target) ++forth;
      if (std::exchange(last, target) != target)
        back = static_cast<std::uint64_t>(&*std::ranges::lower_bound(edges[target], source) - edges.values.data());
      visit(forth, back, times[edge]);
    }
  }
}

Bits edge_masks(const Graph& graph, const Adjacency& edges, Step steps) {
  if (graph.snapshots.edge_times.empty()) return all_bits(steps);
  const std::size_t words = words_for(steps);
  Bits masks(edges.values.size() * words, 0);
  parallel_ranges(graph.vertex_count(), 1024, [&](VertexId begin, VertexId end) {
    // An edge may be listed at both ends, so two threads may meet in a word. Each sets all its bits there at once.
    std::pair<std::size_t, std::size_t> at;
    Word bits = 0;
    const auto flush = [&] {
      if (bits == 0) return;
      for (const std::size_t word : {at.first, at.second})
        std::atomic_ref(masks[word]).fetch_or(bits, std::memory_order_relaxed);
      bits = 0;
    };
    for_each_presence(graph, edges, steps, begin, end, [&](std::size_t forth, std::size_t back, Step step) {
      const std::pair own{forth * words + step / kWordBits, back * words + step / kWordBits};
      if (own != at) flush(), at = own;
      bits |= bit_mask(step);
    });
    flush();
  });
  return masks;
}

Lists<Step> edge_lists(const Graph& graph, const Adjacency& edges, Step steps) {
  std::vector<std::pair<std::uint64_t, Step>> all;
  for_each_presence(graph, edges, steps, 0, graph.vertex_count(),
                    [&](std::uint64_t forth, std::uint64_t back, Step step) {
                      all.emplace_back(forth, step), all.emplace_back(back, step);
                    });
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
