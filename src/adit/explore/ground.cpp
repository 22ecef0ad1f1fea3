#include "adit/explore/ground.hpp"

namespace adit::explore {
namespace {

Graph without_labels(const Graph& graph) {
  GrowingLists<VertexId> once;
  for (VertexId vertex = 0; vertex < graph.vertex_count() && !graph.edge_labels.empty(); ++vertex, once.close())
    std::ranges::unique_copy(graph.edges[vertex], std::back_inserter(once.values));
  Graph bare = with_edges(graph, graph.edge_labels.empty() ? graph.edges : std::move(once).freeze(), {});
  return bare.label_names = {}, bare;
}

}  // namespace

Ground::Ground(const Graph& source, std::size_t memory)
    : bare(without_labels(source)), subject(bare, ids_below(bare.vertex_count()), memory) {
  const Lists<VertexId>& rows = subject.links.neighbours;
  std::vector<double> lower(rows.size());
  for (VertexId vertex = 0; vertex < rows.size(); ++vertex, upward.close()) {
    const std::span<const VertexId> row = rows[vertex];
    for (std::uint32_t place = 0; place < row.size(); ++place) {
      if (std::pair(row.size(), vertex) < std::pair(rows[row[place]].size(), row[place]))
        upward.values.push_back(place), ++lower[row[place]];
    }
  }
  for (VertexId vertex = 0; vertex < rows.size(); ++vertex) {
    const auto higher = static_cast<double>(upward[vertex].size());
    triangle_cost += (lower[vertex] + 1) * (higher + 1);
    square_cost += (lower[vertex] + higher) * higher;
    clique_cost += higher * higher * higher / 6;
  }
}

}  // namespace adit::explore
