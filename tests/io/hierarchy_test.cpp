#include "scratch.hpp"

namespace adit {
namespace {

class HierarchyTable : public testing::Test {
 protected:
  Scratch folder{NamedFiles{{"edges.csv", "time,source,target\n1,a,b\n"}}};
};

TEST_F(HierarchyTable, IsAForestInAnyOrder) {
  folder.write("hierarchy.csv", "Parent,Child\ntop,g\ng,x\ng,x\n,top\n,y\n");
  const LoadedGraph loaded = read_graph(folder.path());
  EXPECT_EQ(hierarchy_of(loaded.graph), (Lines{"g<top", "top", "x<g", "y"}));
  EXPECT_EQ(loaded.notes, Notes{});
}

TEST_F(HierarchyTable, TheOptionReplacesTheFoldersOwnUnread) {
  folder.write("hierarchy.csv", "broken\n");
  Scratch other;
  const ReadOptions options{.hierarchy_path = other.write("tree", "child,parent\nx,h\n")};
  EXPECT_EQ(hierarchy_of(read_graph(folder.path(), options).graph), (Lines{"x<h", "h"}));

  const LoadedGraph without_times = read_graph(other.write("edges", "a,b\n"), options);
  EXPECT_EQ(hierarchy_of(without_times.graph), Lines{});
  EXPECT_TRUE(has_note(without_times, "only a dynamic graph has a hierarchy"));
}

TEST_F(HierarchyTable, RefusesWhatIsNoForest) {
  const NamedFiles cases{
      {"", ": this hierarchy is empty"},
      {"x,g\n", ":1: this hierarchy does not say which columns"},
      {"child,parent\n,g\n", ":2: this row has no child"},
      {"child,parent\nx,g\ny,g\nx,h\n", ":4: 'x' has two parents: 'h' and, on line 2, 'g'"},
      {"child,parent\ng,g\n", ":2: this row closes a cycle: 'g' is its own parent"},
      {"child,parent\nx,f\nf,g\nh,f\ng,h\ny,g\n", ":5: this row closes a cycle: 'g' is its own ancestor"}};
  for (const auto& [content, message] : cases) {
    folder.write("hierarchy.csv", content);
    EXPECT_TRUE(is_refused(folder.path(), "hierarchy.csv" + message));
  }
}

}  // namespace
}  // namespace adit
