// The brute force checks small graphs. These check that the paths which only large ones take give the same output.

#include <algorithm>
#include <random>

#include "../engine/run.hpp"
#include "adit/graph/builder.hpp"
#include "adit/miners/subgraphs/definition.hpp"

namespace adit::subgraphs {
namespace {

#ifdef __SANITIZE_ADDRESS__
constexpr unsigned kSeeds = 8;
#else
constexpr unsigned kSeeds = 16;
#endif

/// With the small ones, different things often get one colour.
constexpr std::uint64_t kColourMasks[] = {UINT64_MAX, 0x7, 0x3F, 0x3FF};

struct Recipe {
  std::uint32_t graphs = 1;
  std::uint32_t vertices = 0;
  std::uint32_t edges = 0;
  bool directed = false;
};

Graph random_graph(std::mt19937& random, const Recipe& recipe) {
  GraphBuilder builder;
  const bool labelled = random() % 3 == 0;
  const std::uint32_t items = 1 + random() % 3;
  for (std::uint32_t g = 0; g < recipe.graphs; ++g) {
    const GraphId graph = builder.add_graph(std::to_string(g));
    const VertexId first = builder.vertex_count();
    for (std::uint32_t i = 0; i < recipe.vertices; ++i) {
      const VertexId vertex = builder.vertex(std::to_string(i), graph);
      do {
        builder.add_item(vertex, std::string(1, static_cast<char>('a' + random() % items)));
      } while (random() % 4 == 0);
    }
    for (std::uint32_t i = 0; i < recipe.edges; ++i) {
      // Mostly between near vertices, which makes cycles; sometimes to a hub.
      const std::uint32_t source = random() % recipe.vertices;
      const std::uint32_t target = random() % 8 == 0 ? random() % 3 : source + recipe.vertices - 3 + random() % 7;
      builder.add_edge(first + source, first + target % recipe.vertices, labelled && random() % 4 == 0 ? "x" : "");
    }
  }
  Notes notes;
  return std::move(builder).finish(recipe.directed, notes);
}

Params random_params(std::mt19937& random, std::uint32_t min_support) {
  const auto kept = random() % 3;
  return {.min_support = min_support,
          .shape = static_cast<Shape>(random() % 2),
          .max_vertices = 5,
          .max_edges = 5,
          .max_items = static_cast<std::uint32_t>(1 + random() % 2),
          .closed = kept == 1,
          .maximal = kept == 2};
}

void expect_all_paths_agree(const Graph& graph, Params params, std::size_t& lines) {
  const std::string expected = mine_here(*Definition(params).search(graph, {})).text;
  lines += mine_here(*Definition(params).search(graph, {}), {.keep_patterns = false}).outcome.patterns;
  EXPECT_EQ(mine_in_pieces(*Definition(params).search(graph, {})), expected);
  for (const std::size_t most_listed : {0, 6}) {
    params.tuning = {.most_listed = most_listed, .first_budget = 1, .patience = most_listed};
    EXPECT_EQ(mine_here(*Definition(params).search(graph, {{}, 20000 * most_listed}),
                        {.threads = 3, .slice_seconds = most_listed == 0 ? 0.01 : 0})
                  .text,
              expected);
  }
}

TEST(Subgraphs, EveryPathAgreesOnASingleGraph) {
  std::size_t lines = 0;
  for (unsigned seed = 0; seed < kSeeds && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Graph graph = random_graph(random, {1, 300, 520, seed % 2 == 0});
    expect_all_paths_agree(graph, random_params(random, 30), lines);
  }
  EXPECT_GT(lines, 200);
}

TEST(Subgraphs, EveryPathAgreesOnACollection) {
  std::size_t lines = 0;
  for (unsigned seed = 0; seed < kSeeds && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    // Sets of one, two and four words, and graphs too large for any.
    constexpr std::uint32_t kSizes[] = {20, 100, 200, 300};
    const std::uint32_t size = kSizes[seed / 2 % 4];
    const Graph graph = random_graph(random, {6, size, 20 + size / 4, seed % 2 == 0});
    expect_all_paths_agree(graph, random_params(random, 4), lines);
  }
  EXPECT_GT(lines, 100);
}

TEST(Subgraphs, FalseTiesOfColoursChangeNoPattern) {
  // The code numbers the vertices, so the text does not depend on the colours.
  std::size_t patterns = 0;
  for (unsigned seed = 0; seed < kSeeds; ++seed) {
    std::mt19937 random(seed);
    Graph graph = random_graph(random, {1 + seed % 2 * 3, 40, 110, true});
    if (!graph.edge_labels.empty()) continue;
    Params params{.min_support = 3, .max_vertices = 5, .max_edges = 5, .max_items = 1 + seed / 2 % 2, .code = true};
    const Mined expected = mine_here(*Definition(params).search(graph, {}));
    patterns += expected.outcome.patterns;
    params.tuning.colour_mask = kColourMasks[1 + seed % 3];
    EXPECT_TRUE(mine_here(*Definition(params).search(graph, {})).text == expected.text) << seed;
  }
  EXPECT_GT(patterns, 1000);
}

TEST(Subgraphs, PatternsMayHaveMoreThan64Vertices) {
  constexpr std::uint32_t kLength = 66;
  for (const std::uint32_t copies : {1, 2}) {
    GraphBuilder builder;
    for (std::uint32_t copy = 0; copy < copies; ++copy) {
      const GraphId ring = builder.add_graph(std::to_string(copy));
      for (std::uint32_t i = 0; i < kLength; ++i) {
        builder.add_item(builder.vertex(std::to_string(i), ring), "a");
        builder.add_edge({std::to_string(i), std::to_string((i + 1) % kLength), "", ring});
      }
    }
    Notes notes;
    const Graph graph = std::move(builder).finish(false, notes);
    // A path of each length, and the ring.
    EXPECT_EQ(mine_here(*Definition({.min_support = 2}).search(graph, {})).outcome.patterns, kLength + 1);
  }
}

TEST(Subgraphs, ACliqueHoldsEveryConnectedGraphOnce) {
  // The sums of OEIS A001349 up to 7 vertices, and of A003085 up to 4.
  for (const auto& [size, directed, expected] : {std::tuple(7, false, 996), std::tuple(4, true, 215)}) {
    GraphBuilder builder;
    for (int a = 0; a < size; ++a) {
      builder.add_item(builder.vertex(std::to_string(a)), "a");
      for (int b = 0; b < size; ++b) builder.add_edge({std::to_string(a), std::to_string(b), ""});
    }
    Notes notes;
    const Graph graph = std::move(builder).finish(directed, notes);
    for (const std::uint64_t mask : kColourMasks) {
      const Params params{.shape = Shape::connected, .tuning = {.colour_mask = mask}};
      EXPECT_EQ(mine_here(*Definition(params).search(graph, {})).outcome.patterns, expected) << mask;
    }
  }
}

}  // namespace
}  // namespace adit::subgraphs
