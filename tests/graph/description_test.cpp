#include "adit/graph/description.hpp"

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

TEST(Description, CountsArcsAndDegreesAndTheGraphsThatHoldAnItem) {
  EXPECT_EQ(description_of(two_small_graphs(true), 1), R"(kind            collection, directed
graphs          2
vertices        4
edges           4
edge labels     1
degree          min 0, median 2, mean 2.0, max 4
out-degree      min 0, median 1, mean 1.0, max 2
in-degree       min 0, median 1, mean 1.0, max 2
items           2
items a vertex  min 1, median 1, mean 1.2, max 2

commonest items, by the graphs that hold them
           2  100.0%  wide
)");
}

TEST(Description, CountsAnUndirectedEdgeOnceAndTheVerticesThatHoldAnItem) {
  Graph graph = two_small_graphs(false);
  graph.graph_offsets = {};
  const std::string text = description_of(graph, 1);
  EXPECT_NE(text.find("edges           3\n"), text.npos) << text;
  EXPECT_TRUE(text.ends_with("3   75.0%  common\n")) << text;
}

}  // namespace
}  // namespace adit
