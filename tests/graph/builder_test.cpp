#include "adit/graph/builder.hpp"

#include <gtest/gtest.h>

#include <map>
#include <random>
#include <set>
#include <tuple>

#include "describe.hpp"

namespace adit {
namespace {

TEST(Interner, AgreesWithAMapOnEverySpelling) {
  std::mt19937 random(1);
  Interner interner;
  std::map<std::pair<std::uint32_t, std::string>, std::size_t> expected;
  for (int i = 0; i < 20'000; ++i) {
    const std::uint32_t scope = random() % 3;
    const Lines spellings{std::to_string(random() % 3000), "0" + std::to_string(random() % 50),
                          std::to_string(random() % 50 + 4'294'967'290), "v" + std::to_string(random() % 500), ""};
    const std::string& name = spellings[random() % spellings.size()];
    const auto [entry, is_new] = expected.try_emplace({scope, name}, expected.size());
    ASSERT_EQ(interner.find(name, scope), is_new ? kAbsent : entry->second) << name;
    ASSERT_EQ(interner.intern(name, scope), entry->second) << name;
    ASSERT_EQ(interner.names()[entry->second], name);
  }
}

TEST(Builder, DropsLoopsAndMergesRepeats) {
  GraphBuilder builder;
  for (const NamedEdge& edge : {NamedEdge{"7", "007"}, {"7", "7"}, {"7", "007"}, {"007", "7"}}) builder.add_edge(edge);
  for (const char* item : {"b", "a", "b"}) builder.add_item(0, item);
  Notes notes;
  const Graph graph = std::move(builder).finish(true, notes);
  EXPECT_EQ(vertices_of(graph), (Lines{"7[b a]", "007[]"}));
  EXPECT_EQ(edges_of(graph), (Lines{"7>007", "007>7"}));
  EXPECT_EQ(notes, (Notes{"dropped 1 self-loop", "merged 1 repeated edge", "merged 1 repeated item"}));
}

TEST(Builder, NoLabelIsALabelOfItsOwn) {
  GraphBuilder builder;
  for (const char* label : {"", "x", "y", "x", ""}) builder.add_edge({"a", "b", label});
  Notes notes;
  EXPECT_EQ(edges_of(std::move(builder).finish(true, notes)), (Lines{"a>b:x", "a>b:y", "a>b:"}));
}

TEST(Builder, GroupsACollectionByGraph) {
  GraphBuilder builder;
  for (const char* name : {"g", "empty", "h"}) builder.add_graph(name);
  builder.add_item(builder.vertex("1", 2), "x");
  builder.set_name(builder.vertex("1", 0), "Ann");
  builder.add_edge({"1", "2", "", 2});
  builder.add_edge({"3", "1", "", 0});
  Notes notes;
  const Graph graph = std::move(builder).finish(true, notes);
  EXPECT_EQ(vertices_of(graph), (Lines{"1[]", "3[]", "1[x]", "2[]"}));
  EXPECT_EQ(edges_of(graph), (Lines{"3>1", "1>2"}));
  EXPECT_EQ(graph_offsets_of(graph), (std::vector<std::uint64_t>{0, 2, 2, 4}));
  EXPECT_EQ(graph.given_name(0), "Ann");
  EXPECT_EQ(graph.given_name(2), "1");
}

TEST(Builder, SortsLongRowsAsASetDoes) {
  for (const unsigned labels : {1U, 5U}) {
    std::mt19937 random(labels);
    GraphBuilder builder;
    for (int vertex = 0; vertex < 1500; ++vertex) builder.vertex(std::to_string(vertex));
    std::set<std::tuple<VertexId, VertexId, LabelId>> expected;
    for (unsigned i = 0; i < 20'000; ++i) {
      const VertexId source = random() % 20;
      const VertexId target = random() % 1500;
      builder.add_edge(source, target, std::to_string(i % labels));
      if (source != target) expected.emplace(source, target, i % labels);
    }
    Lines lines;
    for (const auto& [source, target, label] : expected) {
      lines.push_back(std::to_string(source) + ">" + std::to_string(target) + ":" + std::to_string(label));
    }
    Notes notes;
    EXPECT_EQ(edges_of(std::move(builder).finish(true, notes)), lines);
  }
}

}  // namespace
}  // namespace adit
