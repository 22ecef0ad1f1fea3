#include "scratch.hpp"

namespace adit {
namespace {

NamedFiles tu_folder(const std::string& name = "D_graph_labels.txt", const std::string& content = "1\n0\n") {
  return {{"D_A.txt", "1, 2\n4,3\n"},
          {"D_graph_indicator.txt", "1\n1\n2\n2\n"},
          {"D_node_labels.txt", "5\n6\n5\n7, 5\n"},
          {"D_edge_labels.txt", "0\n1\n"},
          {name, content}};
}

TEST(TuDataset, IsAnUndirectedCollection) {
  const LoadedGraph loaded = read_folder(tu_folder());
  EXPECT_EQ(vertices_of(loaded.graph), (Lines{"1[5]", "2[6]", "3[5]", "4[label1=7 label2=5]"}));
  EXPECT_EQ(edges_of(loaded.graph), (Lines{"1>2:0", "4>3:1"}));
  EXPECT_EQ(graph_offsets_of(loaded.graph), (std::vector<std::uint64_t>{0, 2, 4}));
  EXPECT_FALSE(loaded.graph.directed);
  EXPECT_EQ(strings_of(loaded.graph.graph_classes), (Lines{"1", "0"}));
}

TEST(TuDataset, RefusesFilesThatDisagree) {
  const auto refuses = [](const std::string& name, const std::string& content, const std::string& message) {
    return is_refused(Scratch(tu_folder(name, content)).path(), message);
  };
  EXPECT_TRUE(refuses("D_A.txt", "1, 2\n2, 3\n", "D_A.txt:2: this edge joins two graphs"));
  EXPECT_TRUE(refuses("D_A.txt", "1, 2\n0, 1\n", "D_A.txt:2: '0' is not a vertex from 1 to 4"));
  EXPECT_TRUE(refuses("D_A.txt", "1, 99999999999\n", "is not a vertex"));
  EXPECT_TRUE(refuses("D_node_labels.txt", "5\n", "fewer lines"));
  EXPECT_TRUE(refuses("D_edge_labels.txt", "0\n0\n0\n", "D_edge_labels.txt:3: this has more lines"));
}

}  // namespace
}  // namespace adit
