#include <gtest/gtest.h>

#include <algorithm>

#include "adit/adit.hpp"

namespace adit {
namespace {

using Texts = std::vector<std::string>;

template <class Pattern>
auto into(std::vector<Pattern>& found) {
  return [&found](const Pattern& pattern) { found.push_back(pattern); };
}

TEST(Api, MinesSubgraphs) {
  std::vector<Subgraph> found;
  const RunSummary run =
      mine_subgraphs(*load_graph(EXAMPLES "follows"), {.min_support = 3, .maximal = true}, into(found));
  EXPECT_TRUE(run.complete);
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(found[0].support, 3U);
  EXPECT_EQ(found[0].vertices, (std::vector<Texts>{{"student"}, {"rust"}, {"editor", "python"}}));
  EXPECT_EQ(found[0].edges.size(), 4U);
}

TEST(Api, MinesCliqueSets) {
  std::vector<CliqueSet> found;
  const auto graph = load_graph(EXAMPLES "coauthors/edges.csv", {.vertices = EXAMPLES "coauthors/vertices.csv"});
  mine_cliques(*graph, {}, into(found), {.exclude = {"gr*"}, .names = true, .threads = 3});
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(found[0].labels, Texts{"mining"});
  EXPECT_EQ(std::ranges::count(found[0].cliques, Texts{"Ada", "Ben", "Iris"}), 1);
}

TEST(Api, MinesEvolutions) {
  std::vector<Evolution> found;
  mine_recurrent(*load_graph(EXAMPLES "wards"), {.drop_suffixes = true}, into(found));
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(found[0].times, (Texts{"2024-01", "2024-04"}));
  EXPECT_EQ(found[0].steps.at(1).at(1).vertex, "marsh");
  EXPECT_EQ(found[0].steps.at(1).at(1).items, Texts{"cases+"});
}

TEST(Api, MinesCoEvolutionWithDecimalsAsTyped) {
  const auto graph = load_graph(EXAMPLES "airports");
  std::vector<CoEvolution> found;
  mine_coevolution(*graph, {.min_vertices = 3, .min_times = 2, .min_gain = 1.26}, into(found));
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(found[0].trends, (Texts{"delay_out+", "flights-"}));
  EXPECT_EQ(found[0].gain, 24.0 / 19);
}

TEST(Api, ALimitMarksTheRunIncomplete) {
  std::vector<Subgraph> found;
  const RunSummary run =
      mine_subgraphs(*load_graph(EXAMPLES "follows"), {.min_support = 1}, into(found), {.max_patterns = 5});
  EXPECT_FALSE(run.complete);
  EXPECT_EQ(run.patterns, 5U);
  EXPECT_EQ(found.size(), 5U);
}

TEST(Api, PassesOnWhatTheCallbackThrows) {
  struct Enough {};
  const auto stop = [](const Subgraph&) { throw Enough{}; };
  EXPECT_THROW(mine_subgraphs(*load_graph(EXAMPLES "follows"), {.min_support = 3}, stop), Enough);
}

TEST(Api, RefusesBadInputAndOptions) {
  const auto ignore = [](const auto&) {};
  const auto follows = load_graph(EXAMPLES "follows");
  const auto airports = load_graph(EXAMPLES "airports");
  EXPECT_THROW(load_graph(EXAMPLES "nowhere"), std::runtime_error);
  EXPECT_THROW(mine_subgraphs(*follows, {}, ignore), std::runtime_error);
  EXPECT_THROW(mine_recurrent(*follows, {}, ignore), std::runtime_error);
  EXPECT_THROW(mine_cliques(*airports, {}, ignore), std::runtime_error);
  EXPECT_THROW(mine_coevolution(*airports, {.tolerance = -1}, ignore), std::runtime_error);
  EXPECT_THROW(mine_coevolution(*airports, {}, ignore, {.threads = 0}), std::runtime_error);
}

}  // namespace
}  // namespace adit
