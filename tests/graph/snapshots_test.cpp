#include <gtest/gtest.h>

#include "adit/errors.hpp"
#include "adit/graph/description.hpp"
#include "adit/graph/snapshot_builder.hpp"
#include "adit/graph/validate.hpp"
#include "describe.hpp"

namespace adit {
namespace {

class SnapshotsOfThree : public testing::Test {
 protected:
  SnapshotsOfThree() {
    snapshots.attribute("x");
    snapshots.attribute("y");
    snapshots.order_times({early, late});
  }

  void row(VertexId vertex, TimeId time, const std::vector<std::string_view>& values, const Lines& items = {}) {
    snapshots.add_row(vertex, time, values);
    for (const std::string& item : items) snapshots.add_item(lasting.item(item));
  }
  Graph finish() { return std::move(snapshots).finish(std::move(lasting), notes); }

  GraphBuilder lasting;
  SnapshotBuilder snapshots;
  Notes notes;
  const VertexId a = lasting.vertex("a");
  const VertexId b = lasting.vertex("b");
  const VertexId c = lasting.vertex("c");
  const TimeId late = snapshots.time("late");
  const TimeId early = snapshots.time("early");
};

TEST_F(SnapshotsOfThree, SortsAndMergesRows) {
  row(b, late, {"1", ""}, {"p", "q"});
  row(a, late, {"", "2"});
  row(b, early, {"3"});
  row(b, late, {"1", "4"}, {"r", "p"});
  EXPECT_EQ(snapshots.attribute("x"), 0U);
  const Graph graph = finish();
  EXPECT_EQ(rows_of(graph), (Lines{"b@early x=3", "a@late y=2", "b@late x=1 y=4 p q r"}));
  EXPECT_EQ(notes, Notes{"merged 1 row with a repeated vertex and time"});
  EXPECT_FALSE(graph.directed);
}

TEST_F(SnapshotsOfThree, RefusesRowsThatConflict) {
  row(a, early, {"1"});
  row(a, kAllTimes, {"2"});
  EXPECT_THROW(finish(), InputError);
}

TEST_F(SnapshotsOfThree, WhatHasNoTimeHoldsAtAllTimes) {
  lasting.add_edge(a, c);
  lasting.add_item(c, "p");
  row(a, kAllTimes, {"1"});
  snapshots.add_edge(a, b, late);
  snapshots.add_edge(a, c, late);
  snapshots.add_edge(b, b, early);
  const Graph graph = finish();
  EXPECT_EQ(edges_of(graph), (Lines{"a>b@late", "a>c@early", "a>c@late"}));
  EXPECT_EQ(rows_of(graph), (Lines{"a@early x=1", "c@early p", "a@late x=1", "c@late p"}));
  EXPECT_EQ(vertices_of(graph), (Lines{"a[]", "b[]", "c[]"}));
  EXPECT_EQ(notes, (Notes{"dropped 1 self-loop", "merged 1 repeated edge"}));
}

TEST_F(SnapshotsOfThree, AreSummarizedTogetherAndByTime) {
  snapshots.add_edge(a, b, early);
  snapshots.add_edge(b, a, early);
  snapshots.add_edge(b, a, late);
  snapshots.add_edge(c, a, late);
  row(a, early, {"10", "red"}, {"p"});
  row(a, late, {"9", "red"}, {"p"});
  row(b, late, {"", "7"});
  EXPECT_EQ(description_of(finish(), 1), R"(kind            dynamic graph, undirected
vertices        3
edges           2
degree          min 1, median 1, mean 1.3, max 2
items           1
items a vertex  min 0, median 0, mean 0.3, max 1
snapshots       2, early to late
vertices a time min 1, median 1.5, mean 1.5, max 2
edges a time    min 1, median 1.5, mean 1.5, max 2
attributes      2
  x             numeric, 9 to 10; 1 missing
  y             mixed: 1 number and 2 texts, such as 'red'

commonest items, by the vertices that hold them
           1   33.3%  p
)");
}

TEST(Cycles, LeaveOutTheNodesThatHangFromThem) {
  using Nodes = std::vector<std::uint32_t>;
  EXPECT_EQ(find_cycle(Nodes{1, 1, 0, 3}), Nodes{});
  EXPECT_EQ(find_cycle(Nodes{0, 2, 3, 4, 2}), (Nodes{2, 3, 4}));
}

}  // namespace
}  // namespace adit
