#include "adit/graph/counts.hpp"

namespace adit {

std::vector<Degree> degrees_of(const Graph& graph) {
  std::vector<Degree> degrees(graph.vertex_count());
  for_each_edge(graph, [&](VertexId source, std::uint64_t edge) {
    Degree& target = degrees[graph.edges.values[edge]];
    ++degrees[source].out;
    ++(graph.directed ? target.in : target.out);
  });
  return degrees;
}

std::vector<ItemCount> count_items(const Graph& graph) {
  std::vector<ItemCount> counts(graph.item_names.size());
  for (const ItemId item : graph.items.values) ++counts[item].vertices;
  if (!graph.is_collection()) {
    for (ItemCount& count : counts) count.support = count.vertices;
    return counts;
  }
  for (VertexId vertex = 0, member = 0; vertex < graph.items.size(); ++vertex) {
    while (graph.graph_offsets[member + 1] <= vertex) ++member;
    for (const ItemId item : graph.items[vertex]) counts[item].add(member);
  }
  return counts;
}

std::vector<ItemId> commonest_items(const Graph& graph, const std::vector<ItemCount>& counts) {
  std::vector<ItemId> items;
  for (ItemId item = 0; item < counts.size(); ++item) {
    if (counts[item].support > 0) items.push_back(item);
  }
  std::ranges::sort(items, {}, [&](ItemId item) { return std::pair(~counts[item].support, graph.item_names[item]); });
  return items;
}

}  // namespace adit
