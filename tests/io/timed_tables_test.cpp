#include "scratch.hpp"

namespace adit {
namespace {

const ReadOptions kAsSnapshots{.wants_snapshots = true};

Lines sorted_times(const Lines& times) {
  std::string table = "time,source,target\n";
  for (const std::string& time : times) table += time + ",a,b\n";
  return strings_of(read_folder({{"edges.csv", table}}, kAsSnapshots).graph.snapshots.times);
}

TEST(TimedTables, ReadsSnapshots) {
  const LoadedGraph loaded =
      read_folder({{"vertices.csv", "Time,id,name,x,items\n10,a,Ann,0.50,p|q\n\n9,NA,\"N\nA\",NaN,NA\n9,a,Ann,NA,\n"},
                   {"edges.csv", "source,target,time,label\na,NA,10,k\na,NA,9,k\nc,a,11,k\n"}});
  const Graph& graph = loaded.graph;
  EXPECT_FALSE(graph.directed);
  EXPECT_EQ(rows_of(graph), (Lines{"a@9", "NA@9", "a@10 x=0.50 p q"}));
  EXPECT_EQ(edges_of(graph), (Lines{"a>NA@9", "a>NA@10", "c>a@11"}));
  EXPECT_EQ(graph.given_name(0), "Ann");
  EXPECT_TRUE(graph.origin.file.ends_with("vertices.csv"));
  EXPECT_EQ(std::vector(graph.origin.row_lines.begin(), graph.origin.row_lines.end()), (std::vector{6U, 4U, 2U}));
  EXPECT_TRUE(has_note(loaded, "ignored the column 'label'"));
  EXPECT_TRUE(has_note(loaded, "added 1 vertex without values"));
  EXPECT_TRUE(has_note(loaded, "at 1 time of these edges, such as '11'"));
}

TEST(TimedTables, AFileWithoutTimesHoldsAtAllTimes) {
  const Graph lasting_edges =
      read_folder({{"vertices.csv", "time,id\n1,a\n2,a\n"}, {"edges.csv", "source,target,label\na,b,k\n"}}).graph;
  EXPECT_TRUE(lasting_edges.is_dynamic());
  EXPECT_EQ(edges_of(lasting_edges), Lines{"a>b"});

  const std::string edges = "time,source,target\n2,a,b\n1,a,b\n";
  EXPECT_EQ(rows_of(read_folder({{"vertices.csv", "id,x,items\na,5,p\n"}, {"edges.csv", edges}}, kAsSnapshots).graph),
            (Lines{"a@1 x=5 p", "a@2 x=5 p"}));
  EXPECT_EQ(rows_of(read_folder({{"items.json", R"({"b": ["p"]})"}, {"edges.csv", edges}}, kAsSnapshots).graph),
            (Lines{"b@1 p", "b@2 p"}));
}

TEST(TimedTables, SortsNumbersAndDates) {
  const std::vector<Lines> orders{
      {"-1", "2.5", "9", "1e1"},
      {"1700000000000000001", "1700000000000000002"},
      {"2023-12", "2024-01-02", "2024-01-02T09:00", "2024-01-02 10:00:00.25", "2024-01-02 10:00:00.3"},
      {"2024-10-27T02:30+02:00", "2024-10-27T02:10+0100", "2024-10-27T01:20Z", "2024-10-26T23:00-05"}};
  for (const Lines& order : orders) EXPECT_EQ(sorted_times({order.rbegin(), order.rend()}), order);
}

TEST(TimedTables, ReadsDatesAsPeopleWriteThem) {
  const Lines order{
      "31/12/1999 11:59 PM",           "1-Jan-00",    "Feb-00",      "March 2000",       "\"March 2, 2000\"",
      "2000/3/3 0:00:01 UTC",          "3 Sept 2000", "2000-Oct-01", "02.10.2000 08:30", "11/2000",
      "2000-11-01T00:00:00.000000001Z"};
  Lines expected = order;
  expected[4] = "March 2, 2000";
  EXPECT_EQ(sorted_times({order.rbegin(), order.rend()}), expected);
}

TEST(TimedTables, SortsNamesThatCount) {
  for (const Lines& order : {Lines{"wave1", "Wave2", "wave10"},
                             {"Q4 2023", "Q1 2024"},
                             {"2024-W9", "2024-W10"},
                             {"8:30", "9:05", "10:00"},
                             {"1st", "2nd", "10th"},
                             {"t0.25", "t0.5", "t1"},
                             {"day -2", "day -1", "day 1"}}) {
    EXPECT_EQ(sorted_times({order.rbegin(), order.rend()}), order);
  }
}

TEST(TimedTables, OtherNamesKeepTheOrderThatAllRowsAgreeOn) {
  for (const Lines& times : {Lines{"before", "after"}, {"start", "1", "end"}, {"v1.9", "v1.10"}, {"Q4 23", "Q1 24"}})
    EXPECT_EQ(sorted_times(times), times);
  EXPECT_TRUE(is_refused(
      Scratch({{"vertices.csv", "time,id\nwet,a\ndry,a\ndry,b\nwet,b\n"}, {"edges.csv", "from,to\na,b\n"}}).path(),
      "vertices.csv:5: the times have no natural order, and 'wet' comes after 'dry' here"));
  EXPECT_TRUE(is_refused(
      Scratch({{"vertices.csv", "time,id\nwet,a\ndry,a\n"}, {"edges.csv", "time,from,to\ndry,a,b\nwet,a,b\n"}}).path(),
      "edges.csv: the times have no natural order"));
  Scratch folder;
  const std::string path = folder.write("e", "time,source,target\nafter,a,b\nbefore,a,b\n");
  for (const Lines& given : {Lines{"before", "during", "after"}, {"as-listed"}}) {
    EXPECT_EQ(read_graph(path, {.wants_snapshots = true, .conventions = {.times = given}}).graph.snapshots.times[0],
              given.size() > 1 ? "before" : "after");
  }
  EXPECT_TRUE(
      is_refused(path, "e:3: the time 'before' is not among --time-order", {.conventions = {.times = {"after"}}}));
}

TEST(TimedTables, EdgesKeepTheirTimesAcrossChunks) {
  constexpr std::uint32_t kEdges = 200'000;
  std::string table = "time,source,target\n";
  // Times come latest first, and new ones keep coming.
  for (std::uint32_t i = 0; i < kEdges; ++i) {
    table +=
        std::to_string(39 - i / 5000) + "," + std::to_string(i % 5000) + ",hub" + std::to_string(i / 5000 % 2) + "\n";
  }
  const Graph graph = read_folder({{"edges.csv", table}}, kAsSnapshots).graph;
  ASSERT_EQ(graph.snapshots.edge_times.size(), kEdges);
  std::size_t wrong = 0;
  for (const std::string& edge : edges_of(graph)) {
    const char* const hub = (edge.back() - '0') % 2 == 1 ? "hub0" : "hub1";
    if (edge.find(hub) == std::string::npos) ++wrong;
  }
  EXPECT_EQ(wrong, 0U);
}

TEST(TimedTables, RefusesBadRows) {
  const NamedFiles cases{{"time,id,x\n1,a,5\n2,a,6\n1,a,7\n",
                          "v:4: vertex 'a' has two values of 'x' at time '1': '7' and, on line 2, '5'"},
                         {"time,id\nNA,a\n", "v:2: this row has no time"},
                         {"time,id\n2.1,a\n2.10,a\n", "v:3: the times '2.1' and '2.10' are equal"},
                         {"time,id\n01,a\n", "e:2: the times '01' and '1' are equal"}};
  for (const auto& [content, message] : cases) {
    Scratch folder;
    EXPECT_TRUE(
        is_refused(folder.write("e", "time,source,target\n1,a,b\n"), message, {{}, {folder.write("v", content)}}));
  }
}

TEST(TimedTables, RefusesWhatIsNoSequenceOfUndirectedGraphs) {
  Scratch folder;
  EXPECT_TRUE(is_refused(folder.write("e", "graph,time,source,target\ng,1,a,b\nh,1,a,b\n"), "also be a collection"));
  EXPECT_TRUE(is_refused(folder.write("e", "time,source,target\n"), "no row has a time"));
  EXPECT_TRUE(
      has_note(read_graph(folder.write("e", "source,target\na,b\n"), {true, {folder.write("v", "time,id\n1,a\n")}}),
               "ignored --directed"));
}

TEST(TimedTables, AnIdMayBeTime) { EXPECT_EQ(edges_of(read_content("time money\n").graph), Lines{"time>money"}); }

}  // namespace
}  // namespace adit
