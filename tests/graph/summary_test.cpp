#include "adit/graph/summary.hpp"

#include <gtest/gtest.h>

#include "adit/graph/builder.hpp"

namespace adit {
namespace {

Graph two_small_graphs(bool directed) {
  GraphBuilder builder;
  builder.add_graph("g");
  builder.add_graph("h");
  for (const NamedEdge& edge : {NamedEdge{"a", "b", "x"}, {"b", "a", "x"}, {"b", "a"}, {"a", "c", "x"}}) {
    builder.add_edge(edge);
  }
  for (const char* id : {"a", "b", "c"}) builder.add_item(builder.vertex(id), "common");
  builder.add_item(builder.vertex("a"), "wide");
  builder.add_item(builder.vertex("a", 1), "wide");
  Notes notes;
  return std::move(builder).finish(directed, notes);
}

TEST(Summary, CountsArcsAndDegrees) {
  const Summary summary = summarize(two_small_graphs(true));
  EXPECT_EQ(summary.vertices, 4U);
  EXPECT_EQ(summary.edges, 4U);
  EXPECT_EQ(summary.graphs, 2U);
  EXPECT_EQ(summary.labels, 1U);
  EXPECT_EQ(summary.out_degree.min, 0U);
  EXPECT_EQ(summary.in_degree.max, 2U);
  EXPECT_EQ(summary.degree.max, 4U);
  EXPECT_DOUBLE_EQ(summary.degree.median, 2);
  EXPECT_DOUBLE_EQ(summary.items_per_vertex.mean, 1.25);
}

TEST(Summary, CountsAnUndirectedEdgeOnce) {
  const Summary summary = summarize(two_small_graphs(false));
  EXPECT_EQ(summary.edges, 3U);
  EXPECT_DOUBLE_EQ(summary.degree.mean, 1.5);
}

TEST(Summary, SupportIsGraphsInACollectionAndVerticesOtherwise) {
  Graph graph = two_small_graphs(true);
  const ItemSupport by_graphs = summarize(graph).items.at(0);
  EXPECT_EQ(graph.item_names[by_graphs.item], "wide");
  EXPECT_EQ(by_graphs.support, 2U);
  graph.graph_offsets = {};
  const ItemSupport by_vertices = summarize(graph).items.at(0);
  EXPECT_EQ(graph.item_names[by_vertices.item], "common");
  EXPECT_EQ(by_vertices.support, 3U);
}

}  // namespace
}  // namespace adit
