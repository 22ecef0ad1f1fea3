#include "scratch.hpp"

namespace adit {
namespace {

TEST(Tables, ReadsAFolder) {
  const LoadedGraph loaded =
      read_folder({{"vertices.csv", "ID,Name,items,city\n007,\"Bond, \"\"J\"\"\nB\",a|b,Oslo\n7,,,\n#x,,b,\n"},
                   {"edges.csv", "weight,target,source,label\n1,7,007,x\n2,9,#x,\n"}});
  EXPECT_EQ(loaded.form, "table folder");
  EXPECT_FALSE(loaded.graph.directed);
  EXPECT_EQ(vertices_of(loaded.graph), (Lines{"007[a b city=Oslo]", "7[]", "#x[b]", "9[]"}));
  EXPECT_EQ(edges_of(loaded.graph), (Lines{"007>7:x", "#x>9:"}));
  EXPECT_EQ(loaded.graph.given_name(0), "Bond, \"J\"\nB");
  EXPECT_TRUE(has_note(loaded, "ignored the column 'weight'"));
  EXPECT_TRUE(has_note(loaded, "added 1 vertex without items"));
}

TEST(Tables, AGraphColumnMakesACollectionOnlyWithTwoValues) {
  const Graph two = read_folder({{"vertices.csv", "graph,id,items\ng,1,a\nh,1,b\ng,2,c\n"},
                                 {"edges.csv", "graph,source,target\nh,1,2\ng,2,1\n"}})
                        .graph;
  EXPECT_EQ(vertices_of(two), (Lines{"1[a]", "2[c]", "1[b]", "2[]"}));
  EXPECT_EQ(edges_of(two), (Lines{"2>1", "1>2"}));
  EXPECT_EQ(graph_offsets_of(two), (std::vector<std::uint64_t>{0, 2, 4}));
  EXPECT_FALSE(read_content("graph,source,target\ng,1,2\n").graph.is_collection());
}

TEST(Tables, EverySpellingOfAnEdgeListIsTheSameGraph) {
  using namespace std::string_literals;
  const Lines spellings{"1,2\n2,3\n",
                        "1 2\n2   3",
                        "# top\n% more\n1\t2\n\n# middle\n2 3\n",
                        "From;To\r\n1;2\r\n2;3\r\n",
                        "source,target\r1,2\r2,3\r",
                        "\xEF\xBB\xBFnode_1,node_2\n1,2\n2,3\n",
                        "\"Source\"\t\"Target\"\n\"1\"\t\"2\"\n2\t 3 \n",
                        "source,target,\n1,2,\n,,\n2,3,\n",
                        "user,friend\n1,2\n2,3\n",
                        "1 2 0.5\n2 3 0.7\n",
                        "\xFF\xFE\x31\0,\0\x32\0\n\0\x32\0,\0\x33\0"s,
                        "\xFE\xFF\0\x31\0,\0\x32\0\n\0\x32\0,\0\x33"s};
  for (const std::string& spelling : spellings) {
    EXPECT_EQ(edges_of(read_content(spelling).graph), (Lines{"1>2", "2>3"})) << spelling;
  }
}

TEST(Tables, CaptionsAndDictionariesAreNoEdges) {
  for (const char* spelling :
       {"My own small network\n1,2\n2,3\n", "2\n1 2\n2 3\n", "A caption\nuser,friend\n1,2\n2,3\n",
        "1 2 {'a': 1, 'b': 2}\n2 3 {}\n", "1|2\n2|3\n", "1 2 0,5\n2 3 1,5\n", ",u,v\n0,1,2\n1,2,3\n"}) {
    EXPECT_EQ(edges_of(read_content(spelling).graph), (Lines{"1>2", "2>3"})) << spelling;
  }
  EXPECT_EQ(edges_of(read_content("go from\nfrom to\n").graph), (Lines{"go>from", "from>to"}));
}

TEST(Tables, GephiTypeGivesTheDirection) {
  EXPECT_FALSE(read_content("Source,Target,Type\na,b,Undirected\n").graph.directed);
  EXPECT_EQ(edges_of(read_content("Source,Target,Type\na,b,Undirected\na,c,Directed\n").graph),
            (Lines{"a>b", "a>c", "b>a"}));
  EXPECT_TRUE(has_note(read_content("Source,Target,Type\na,b,friend\n"), "ignored the column 'Type'"));
}

TEST(Tables, ColumnsMayBeGivenByNumber) {
  ReadOptions options{.wants_snapshots = true};
  options.conventions.columns = {{Role::kTime, "1"}, {Role::kSource, "3"}, {Role::kTarget, "2"}};
  EXPECT_EQ(edges_of(read_graph(Scratch().write("e", "5 a b\n6 a b\n"), options).graph), (Lines{"b>a@5", "b>a@6"}));
}

TEST(Tables, IdsThatLookLikeTitlesOrTagsAreIds) {
  EXPECT_EQ(edges_of(read_content("node1 node2\nnode2 node3\n").graph), (Lines{"node1>node2", "node2>node3"}));
  EXPECT_EQ(edges_of(read_content("t g\nn e\n").graph), (Lines{"t>g", "n>e"}));
}

TEST(Tables, DecodesUtf16BeyondAscii) {
  using namespace std::string_literals;
  EXPECT_EQ(edges_of(read_content("\xFF\xFE\xE9\0\xAC\x20,\0\x3D\xD8\0\xDE"s).graph), (Lines{"é€>😀"}));
}

TEST(Tables, JsonGivesItemsAsSpelled) {
  Scratch folder(
      {{"x_edges.csv", "from,to\n1,2\n"}, {"x.json", R"({"2": [1.50, -0, 1e3, "a\u0062"], "1": true, "3": null})"}});
  const Lines expected{"2[1.50 -0 1e3 ab]", "1[true]", "3[]"};
  EXPECT_EQ(vertices_of(read_graph(folder.path()).graph), expected);
  const Graph graph = read_graph(folder.path("x_edges.csv"), {false, {folder.path("x.json")}}).graph;
  EXPECT_EQ(vertices_of(graph), expected);
  EXPECT_FALSE(graph.directed);
}

TEST(Tables, SaysWhatItSkipped) {
  EXPECT_TRUE(has_note(read_content("1,2\n#3,4\n"), "skipped 1 comment line"));
  EXPECT_TRUE(has_note(read_content("Geber,Nehmer\nann,bo\n"), "if those are titles"));
  EXPECT_TRUE(has_note(read_content("1,2,x\n"), "ignored 1 column"));
  EXPECT_TRUE(has_note(read_content("1,2\n3,4"), "no line end"));
  EXPECT_TRUE(has_note(read_folder({{"edges.csv", "1,2\n"}, {"hierarchy.csv", "a,b\n"}}), "hierarchy.csv"));
}

TEST(Tables, RefusesBadEdges) {
  const NamedFiles cases{{"", "input: this file is empty"},
                         {"source,target\n", "no vertex"},
                         {"source,target\n1,2\n3", "input:3: this row has 1 cell"},
                         {"source,target\n1,2\n3,", "input:3: this edge lacks an end"},
                         {"source,target\n1,2,3\n", "input:2: this row has 3 cells"},
                         {"source,target\n1,2\n\"3,4\n5,6\n", "input:3: a quote opens here"},
                         {"source,target\n\"1\"x,2\n", "input:2: text follows the closing quote"},
                         {"source,target,time\n1,2,\n", "input:2: this row has no time"},
                         {"source,target,source\n1,2,3\n", "two columns are titled 'source'"},
                         {"source,whom\na,b\n", "only one end"},
                         {"id,items\n1,a\n", "this is a vertex table"},
                         {"1,2\n2,3\nsource,target\n", "input:3: this header has rows above it"},
                         {"a,b\né,\xE9\n", "input:2: this line is not UTF-8"},
                         {"hello\n", "input:1: 'hello' is neither"},
                         {"{\"1\": [2]}", "JSON"},
                         {"<?xml version=\"1.0\"?>\n", "XML"},
                         {std::string("1,2\0", 4), "neither text"},
                         {"\xFF\xFE\x31", "not UTF-16"}};
  for (const auto& [content, message] : cases) EXPECT_TRUE(is_refused(Scratch().write("input", content), message));
}

TEST(Tables, RefusesBadVertices) {
  const NamedFiles cases{{"", "v: this vertex table is empty"},
                         {"who,items\n1,a\n", "v:1: this vertex table has no 'id'"},
                         {"id,items\n,a\n", "v:2: this row has no id"},
                         {"id,name\n1,a\n1,b\n", "v:3: vertex '1' already has another name"},
                         {"graph,id\ng,1\nh,1\n", "the edges name none"},
                         {"{\"1\": [2],\n\"2\": [", "v:2: this JSON is cut short"},
                         {"{\"1\": [[2]]}", "does not map ids"},
                         {"[1]", "does not map ids"}};
  for (const auto& [content, message] : cases) {
    Scratch folder;
    EXPECT_TRUE(is_refused(folder.write("e", "1,2\n"), message, {{}, {folder.write("v", content)}}));
  }
}

TEST(Tables, RefusesBadFolders) {
  EXPECT_TRUE(is_refused(Scratch().path("absent"), "No such file"));
  EXPECT_TRUE(is_refused(Scratch().path(), "empty"));
  EXPECT_TRUE(is_refused(Scratch(NamedFiles{{"vertices.csv", "id\n1\n"}}).path(), "no edges.csv"));
  EXPECT_TRUE(is_refused(Scratch({{"a_edges.csv", "1,2\n"}, {"b_edges.csv", "1,2\n"}}).path(), "could hold the edges"));
}

}  // namespace
}  // namespace adit
