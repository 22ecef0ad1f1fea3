// The brute force checks small graphs, in one task. These check that cutting the search anywhere changes nothing.

#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "../engine/run.hpp"
#include "../io/scratch.hpp"
#include "adit/miners/cliques/definition.hpp"
#include "adit/miners/coevolution/definition.hpp"
#include "adit/miners/communities/definition.hpp"
#include "adit/miners/recurrent/definition.hpp"
#include "adit/run/mining.hpp"

namespace adit {
namespace {

std::size_t expect_same_in_pieces(Miner& miner) {
  const Mined whole = mine_here(miner, {.slice_seconds = 1000});
  EXPECT_EQ(mine_in_pieces(miner), whole.text);
  const std::uint64_t top = whole.outcome.patterns / 3 + 1;
  EXPECT_EQ(mine_in_pieces(miner, top), mine_here(miner, {.top = top, .slice_seconds = 1000}).text);
  return whole.outcome.patterns;
}

Graph random_history(std::mt19937& random, unsigned vertices, unsigned times, unsigned percent_linked) {
  std::string rows = "time,id,a,b,c\n";
  std::string edges = "time,source,target\n";
  for (unsigned time = 0; time < times; ++time) {
    for (unsigned v = 0; v < vertices; ++v) {
      rows += fmt::format("{},{},{},{},{}\n", time, v, random() % 4, random() % 4, random() % 4);
      for (unsigned w = 0; w < v; ++w) {
        if (random() % 100 < percent_linked) edges += fmt::format("{},{},{}\n", time, v, w);
      }
    }
  }
  return read_folder({{"vertices.csv", rows}, {"edges.csv", edges}, {"hierarchy.csv", "child,parent\na,p\nb,p\n"}})
      .graph;
}

Graph random_labelled_graph(std::mt19937& random) {
  std::string vertices = "id,items\n";
  std::string edges = "source,target\n";
  for (unsigned v = 0; v < 60; ++v) {
    vertices += fmt::format("{},a{}|b{}|c{}\n", v, random() % 2, random() % 2, random() % 3);
    for (unsigned w = 0; w < v; ++w) {
      if (random() % 5 < 3) edges += fmt::format("{},{}\n", v, w);
    }
  }
  return read_folder({{"vertices.csv", vertices}, {"edges.csv", edges}}).graph;
}

TEST(Splitting, KeepsCommunities) {
  std::size_t patterns = 0;
  for (unsigned seed = 0; seed < 12; ++seed) {
    std::mt19937 random(seed);
    const Graph graph = random_labelled_graph(random);
    const communities::Params params{
        .clique_size = 3 + seed % 4, .min_labels = seed % 3, .min_communities = 1 + seed / 6};
    const auto miner = communities::Definition(params).search(graph, {});
    const std::size_t found = expect_same_in_pieces(*miner);
    EXPECT_EQ(mine_here(*miner, {.keep_patterns = false}).outcome.patterns, found);
    patterns += found;
  }
  EXPECT_GT(patterns, 100);
}

TEST(Splitting, KeepsCliqueSets) {
  std::size_t patterns = 0;
  for (unsigned seed = 0; seed < 12; ++seed) {
    std::mt19937 random(seed);
    const Graph graph = random_labelled_graph(random);
    const cliques::Params params{
        .min_labels = 1 + seed % 2, .min_cliques = 1 + seed * 3, .min_clique_size = 4, .all_cliques = seed % 4 < 2};
    cliques::Definition definition(params);
    const run::Mining mining(definition, graph, {});
    const auto& miner = mining.search;
    const Renderer renderer(definition.codec(), *mining.book, graph, false, static_cast<Format>(seed % 3),
                            {"labels", "clique_count", "hubs", "cliques"});
    const Layout layout{[&](std::string_view record, Pen& out) { renderer.render(record, out); }};
    const Mined whole = mine_here(*miner, {.layout = layout, .slice_seconds = 1000});
    Forgetful forgetful(*miner);
    EXPECT_EQ(mine_here(forgetful, {.threads = 2, .layout = layout, .slice_seconds = 0}).text, whole.text);
    EXPECT_EQ(mine_here(*miner, {.threads = 2, .keep_patterns = false, .slice_seconds = 0}).outcome.patterns,
              whole.outcome.patterns);
    patterns += whole.outcome.patterns;
  }
  EXPECT_GT(patterns, 50);
}

TEST(Splitting, KeepsEvolutions) {
  std::size_t patterns = 0;
  for (unsigned seed = 0; seed < 8; ++seed) {
    std::mt19937 random(seed);
    const Graph graph = random_history(random, 14, 11, 40);
    const recurrent::Params params{.connectivity = static_cast<recurrent::Connectivity>(seed % 2),
                                   .drop_suffixes = seed % 4 < 2};
    patterns += expect_same_in_pieces(*recurrent::Definition(params).search(graph, {}));
  }
  EXPECT_GT(patterns, 300);
}

TEST(Recurrent, LongAndShortHistoriesAreSearchedAlike) {
  std::size_t patterns = 0;
  for (unsigned seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const auto up_to = [&](unsigned most) { return static_cast<unsigned>(1 + random() % most); };
    const Graph graph = random_history(random, 1 + up_to(9), 1 + up_to(7), up_to(100));
    recurrent::Params params{.min_support = {{up_to(3)}},
                             .min_vertices = up_to(3),
                             .min_common = up_to(3),
                             .steady = up_to(2) == 1,
                             .drop_suffixes = up_to(2) == 1};
    const Mined by_subsets = mine_here(*recurrent::Definition(params).search(graph, {}));
    params.short_history = 0;
    EXPECT_EQ(mine_in_pieces(*recurrent::Definition(params).search(graph, {})), by_subsets.text);
    patterns += by_subsets.outcome.patterns;
  }
  EXPECT_GT(patterns, 1000);
}

TEST(Splitting, KeepsCoevolutions) {
  std::size_t patterns = 0;
  for (unsigned seed = 0; seed < 8; ++seed) {
    std::mt19937 random(seed);
    const Graph graph = random_history(random, 24, 5, 35);
    const coevolution::Params params{.min_purity = {1, 2},
                                     .max_diameter = seed % 4 == 0 ? coevolution::kAnyDiameter : seed % 4};
    patterns += expect_same_in_pieces(*coevolution::Definition(params).search(graph, {}));
  }
  EXPECT_GT(patterns, 1000);
}

TEST(DynamicMiners, HaveNoLimitOf64StepsOrAttributes) {
  // At two linked vertices, 70 attributes all rise at the 100 even steps and fall at the 99 odd ones.
  std::string rows = "time,id";
  for (int attribute = 0; attribute < 70; ++attribute) rows += fmt::format(",a{}", attribute);
  for (int row = 0; row < 400; ++row) {
    rows += fmt::format("\n{},{}", row / 2, row % 2);
    for (int attribute = 0; attribute < 70; ++attribute) rows += fmt::format(",{}", row / 2 % 2);
  }
  const Graph graph = read_folder({{"vertices.csv", rows}, {"edges.csv", "source,target\n0,1\n"}}).graph;
  coevolution::Definition miner;
  Cluster alone;
  HeldResult groups;
  run::Mining(miner, graph, {}).run(alone, {}, groups.sink());
  ASSERT_EQ(groups.finish().size(), 2);
  EXPECT_EQ(as<CoEvolution>(groups.at(0).value).volume, 14000);
  EXPECT_EQ(as<CoEvolution>(groups.at(1).value).volume, 13860);
  for (const auto connectivity : {recurrent::Connectivity::common, recurrent::Connectivity::each}) {
    // The first 98, 99 or 100 even starts, and the first 98 or 99 odd ones, each as long as it can be.
    const recurrent::Params params{.min_support = {{98}}, .connectivity = connectivity};
    EXPECT_EQ(mine_here(*recurrent::Definition(params).search(graph, {})).outcome.patterns, 5);
  }
}

}  // namespace
}  // namespace adit
