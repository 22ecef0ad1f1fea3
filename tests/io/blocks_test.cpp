#include "scratch.hpp"

namespace adit {
namespace {

TEST(Gspan, ReadsACollection) {
  const LoadedGraph loaded =
      read_content("t # 5 * 9\r\nv 1 C\r\nv 4 O\r\ne 4 1 2\r\nt # 6\nt # 7\nv 4 N\ne 4 1\nv 1 N\nt # -1\n");
  EXPECT_EQ(loaded.form, "gSpan");
  EXPECT_FALSE(loaded.graph.directed);
  EXPECT_EQ(vertices_of(loaded.graph), (Lines{"1[C]", "4[O]", "4[N]", "1[N]"}));
  EXPECT_EQ(edges_of(loaded.graph), (Lines{"4>1:2", "4>1:"}));
  EXPECT_EQ(graph_offsets_of(loaded.graph), (std::vector<std::uint64_t>{0, 2, 2, 4}));
  EXPECT_EQ(loaded.graph.graph_names[2], "7");
}

TEST(Gspan, OneBlockOrNoneIsASingleGraph) {
  for (const char* content : {"t # 0\nv 0 a\nv 1 b\ne 0 1\nt # -1\n", "# note\nv 0 a\nv 1 b\ne 0 1"}) {
    const Graph graph = read_content(content).graph;
    EXPECT_FALSE(graph.is_collection());
    EXPECT_EQ(edges_of(graph), (Lines{"0>1"}));
  }
}

TEST(Aadage, ReadsItemsets) {
  const LoadedGraph loaded = read_content("g 0\nn 1 1:2:3\nn 2\ne 2 1\n");
  EXPECT_EQ(loaded.form, "AADAGE");
  EXPECT_TRUE(loaded.graph.directed);
  EXPECT_EQ(vertices_of(loaded.graph), (Lines{"1[1 2 3]", "2[]"}));
  EXPECT_EQ(edges_of(loaded.graph), (Lines{"2>1"}));
}

TEST(Blocks, RefusesBadLines) {
  const NamedFiles cases{{"t # 0\n", "no vertex"},
                         {"t # 0\nv 0 a\nt # 1\nv 1 a\ne 1 0\n", "input:5: this edge names vertex '0'"},
                         {"g 0\nn 0 a\ne 0 1\n", "input:3: this edge names vertex '1'"},
                         {"t # 0\nv 0 a\nv 0 b\n", "input:3: vertex '0' is declared twice"},
                         {"t # 0\nv 0", "input:2: this vertex has no label"},
                         {"t # 0\nv 0 a b\n", "input:2: this vertex has several labels"},
                         {"t # 0\nv 0 a\ne 0", "input:3: this edge lacks an end"},
                         {"t # 0\nv 0 a\ne", "input:3: 'e' is not a whole"},
                         {"t # 0\nv 0 a\nt #", "input:3: the file ends before this graph's name"},
                         {"t # 0\nv 0 a\nv 1 a\ne 0 1 x\ne 1 0", "input:5: the file ends before this edge's label"},
                         {"t # 0\nv 0 a\nt # -1\nv 1 a\n", "input:4: this line follows the end mark"},
                         {"g 0\nn 0 1 2\n", "input:2: this vertex has a blank"}};
  for (const auto& [content, message] : cases) EXPECT_TRUE(is_refused(Scratch().write("input", content), message));
}

TEST(Blocks, RefusesAVertexFile) {
  Scratch folder;
  EXPECT_TRUE(is_refused(folder.write("g", "t # 0\nv 0 a\n"), "--vertices", {{}, {folder.write("v", "id\n0\n")}}));
}

}  // namespace
}  // namespace adit
