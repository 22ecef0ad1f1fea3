#include "scratch.hpp"

namespace adit {
namespace {

class Spmf : public testing::Test {
 protected:
  Scratch folder{{{"attributes_mapping.txt", "x \r\ny\r\n\r\n"},
                  {"attributes.txt", "T0\n7 1 2.0\n3 NaN 4 \n\nT1\n7 5 6\n"},
                  {"graph.txt", "T1\r\n7 9\r\n3\r\nT0\r\n7 3 \r\n3 7\r\n"},
                  {"vertices_mapping.txt", "7,\"A, \"\"B\"\"\"\r\n7,Later\r\n3,Doe, J\r\n8,Unused\r\n"}}};
};

TEST_F(Spmf, ReadsAFolder) {
  folder.write("hierarchy.csv", "child,parent\nx,g\n");
  const LoadedGraph loaded = read_graph(folder.path());
  EXPECT_EQ(loaded.form, "SPMF folder");
  EXPECT_EQ(rows_of(loaded.graph), (Lines{"7@T0 x=1 y=2.0", "3@T0 y=4", "7@T1 x=5 y=6"}));
  EXPECT_EQ(edges_of(loaded.graph), (Lines{"7>3@T0", "7>9@T1", "3>7@T0"}));
  EXPECT_EQ(strings_of(loaded.graph.vertex_names), (Lines{"A, \"B\"", "Doe, J", ""}));
  EXPECT_EQ(hierarchy_of(loaded.graph), (Lines{"x<g", "g"}));
  EXPECT_EQ(loaded.graph.origin.row_lines.back(), 6U);
  EXPECT_TRUE(has_note(loaded, "added 1 vertex without values"));
  EXPECT_TRUE(has_note(loaded, "ignored 1 name whose id is not in the graph"));
  EXPECT_TRUE(has_note(loaded, "ignored 1 name whose id already had one"));
}

TEST_F(Spmf, OnlyTheVertexNamesAreOptional) {
  std::filesystem::remove(folder.path("vertices_mapping.txt"));
  EXPECT_EQ(read_graph(folder.path()).graph.given_name(0), "7");
  std::filesystem::remove(folder.path("graph.txt"));
  EXPECT_TRUE(is_refused(folder.path(), "has no graph.txt"));
}

TEST_F(Spmf, RefusesBadFiles) {
  const auto with = [&](const std::string& name, const std::string& content, const std::string& fault) {
    const std::string sound = File::open(folder.path(name)).read_all();
    folder.write(name, content);
    testing::AssertionResult result = is_refused(folder.path(), name + fault);
    folder.write(name, sound);
    return result;
  };
  EXPECT_TRUE(with("attributes.txt", "", ": this file has no snapshot"));
  EXPECT_TRUE(with("attributes.txt", "7 1 2\n", ":1: this line comes before any time"));
  EXPECT_TRUE(with("attributes.txt", "T0\n7 1\n", ":2: vertex '7' has 1 value, but"));
  EXPECT_TRUE(with("attributes.txt", "T0\nT0\n", ":2: the snapshot 'T0' starts twice"));
  EXPECT_TRUE(with("attributes.txt", "T0\n7 1 2\n7 1 3\nT1\n", ":3: vertex '7' has two values of 'y'"));
  EXPECT_TRUE(with("graph.txt", "T0\n7 3\n", ": this file has no snapshot 'T1'"));
  EXPECT_TRUE(with("graph.txt", "T0\nT1\nT2\n", ":3: attributes.txt has no snapshot 'T2'"));
  EXPECT_TRUE(with("graph.txt", "T0\nT1\nT0\n", ":3: the snapshot 'T0' starts twice"));
  EXPECT_TRUE(with("attributes_mapping.txt", "x\nx\n", ":2: two attributes are named 'x'"));
  EXPECT_TRUE(with("vertices_mapping.txt", "7 Ann\n", ":1: this line has no comma"));
}

}  // namespace
}  // namespace adit
