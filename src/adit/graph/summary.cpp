#include "adit/graph/summary.hpp"

#include <algorithm>
#include <numeric>

namespace adit {
namespace {

using Counts = std::vector<std::uint64_t>;

/// Calls `visit` with the ends of each edge, once.
template <class Visit>
void for_each_edge(const Graph& graph, Visit visit) {
  for (VertexId source = 0; source < graph.vertex_count(); ++source) {
    for (std::uint64_t edge = graph.edges.offsets[source]; edge < graph.edges.offsets[source + 1]; ++edge) {
      const VertexId target = graph.edges.values[edge];
      if (graph.directed || target > source || !is_mirrored(graph, source, edge)) visit(source, target);
    }
  }
}

void summarize_edges(const Graph& graph, Summary& summary) {
  Counts out(graph.vertex_count());
  Counts in(graph.vertex_count());
  for_each_edge(graph, [&](VertexId source, VertexId target) { ++summary.edges, ++out[source], ++in[target]; });
  if (graph.directed) {
    summary.out_degree = spread_of(out);
    summary.in_degree = spread_of(in);
  }
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) out[vertex] += in[vertex];
  summary.degree = spread_of(std::move(out));

  std::vector<bool> used(graph.label_names.size());
  for (const LabelId label : graph.edge_labels) used[label] = true;
  for (LabelId label = 0; label < used.size(); ++label) {
    if (used[label] && !graph.label_names[label].empty()) ++summary.labels;
  }
}

void summarize_items(const Graph& graph, Summary& summary) {
  Counts held(graph.vertex_count());
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) held[vertex] = graph.items[vertex].size();
  summary.items_per_vertex = spread_of(std::move(held));
  summary.items = item_supports(graph);
  summary.distinct_items = summary.items.size();
}

}  // namespace

std::vector<ItemSupport> item_supports(const Graph& graph) {
  Counts support(graph.item_names.size());
  Counts last_holder(graph.item_names.size(), UINT64_MAX);
  std::size_t member = 0;
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    while (graph.is_collection() && graph.graph_offsets[member + 1] <= vertex) ++member;
    const std::uint64_t holder = graph.is_collection() ? member : vertex;
    for (const ItemId item : graph.items[vertex]) {
      if (last_holder[item] != holder) ++support[item];
      last_holder[item] = holder;
    }
  }
  std::vector<ItemSupport> items;
  for (ItemId item = 0; item < support.size(); ++item) {
    if (support[item] > 0) items.push_back({item, support[item]});
  }
  std::sort(items.begin(), items.end(), [&](const ItemSupport& a, const ItemSupport& b) {
    return a.support != b.support ? a.support > b.support : graph.item_names[a.item] < graph.item_names[b.item];
  });
  return items;
}

std::vector<Degree> degrees_of(const Graph& graph) {
  std::vector<Degree> degrees(graph.vertex_count());
  for_each_edge(graph, [&](VertexId source, VertexId target) {
    ++degrees[source].out;
    ++(graph.directed ? degrees[target].in : degrees[target].out);
  });
  return degrees;
}

Spread spread_of(Counts counts) {
  if (counts.empty()) return {};
  std::sort(counts.begin(), counts.end());
  const std::size_t size = counts.size();
  const std::uint64_t total = std::accumulate(counts.begin(), counts.end(), std::uint64_t{0});
  return {counts.front(), static_cast<double>(counts[(size - 1) / 2] + counts[size / 2]) / 2,
          static_cast<double>(total) / static_cast<double>(size), counts.back()};
}

Summary summarize(const Graph& graph) {
  Summary summary;
  summary.directed = graph.directed;
  summary.vertices = graph.vertex_count();
  summary.graphs = graph.graph_count();
  const Graph whole = graph.is_dynamic() ? union_of_snapshots(graph) : graph;
  summarize_edges(whole, summary);
  summarize_items(whole, summary);
  if (graph.is_dynamic()) summary.snapshots = summarize_snapshots(graph);
  return summary;
}

}  // namespace adit
