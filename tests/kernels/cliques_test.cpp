#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "adit/kernels/maximal_cliques.hpp"

namespace adit {
namespace {

using Clique = std::vector<std::uint32_t>;
using Matrix = std::vector<std::vector<bool>>;

Adjacency adjacency_of(const Matrix& matrix) {
  AdjacencyRows graph;
  for (const auto& row : matrix) {
    for (std::uint32_t other = 0; other < row.size(); ++other) {
      if (row[other]) graph.values.push_back(other);
    }
    graph.offsets.push_back(graph.values.size());
  }
  return std::move(graph).freeze();
}

class Collector : public CliqueVisitor {
 public:
  Collector(const DegeneracyOrder& order, bool pausing) : order_(order), pausing_(pausing) {}

  bool visit(std::span<const std::uint32_t> clique) override {
    Clique& own = found.emplace_back();
    for (const std::uint32_t member : clique) own.push_back(order_.original[member]);
    std::ranges::sort(own);
    return pausing_;
  }
  bool should_pause() override { return pausing_; }

  std::vector<Clique> found;

 private:
  const DegeneracyOrder& order_;
  bool pausing_;
};

std::vector<Clique> cliques_of(const Matrix& matrix, std::uint32_t least_size, bool pausing) {
  const DegeneracyOrder order = in_degeneracy_order(adjacency_of(matrix));
  Collector collector(order, pausing);
  CliqueSearch search;
  for (std::vector<CliqueStretch> open(1); !open.empty();) {
    const CliqueStretch next = open.back();
    open.pop_back();
    const std::vector<CliqueStretch> left = search.run(order.graph, least_size, next, collector);
    open.insert(open.end(), left.rbegin(), left.rend());
  }
  return collector.found;
}

TEST(MaximalCliques, AgreeWithTryingEverySet) {
  constexpr std::uint32_t kSize = 12;
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::mt19937 random(seed);
    Matrix matrix(kSize, std::vector<bool>(kSize));
    for (std::uint32_t a = 0; a < kSize; ++a) {
      for (std::uint32_t b = 0; b < a; ++b) matrix[a][b] = matrix[b][a] = random() % 10 < seed % 10;
    }
    const std::uint32_t least_size = 1 + seed % 4;
    std::vector<Clique> expected;
    for (std::uint32_t set = 1; set < 1U << kSize; ++set) {
      Clique members;
      Clique joined_to_all;
      for (std::uint32_t v = 0; v < kSize; ++v) {
        if ((set >> v & 1) != 0) members.push_back(v);
      }
      for (std::uint32_t v = 0; v < kSize; ++v) {
        if (std::ranges::all_of(members, [&](auto m) { return m == v || matrix[v][m]; })) joined_to_all.push_back(v);
      }
      if (joined_to_all == members && members.size() >= least_size) expected.push_back(members);
    }
    std::vector<Clique> found = cliques_of(matrix, least_size, false);
    std::ranges::sort(found);
    std::ranges::sort(expected);
    EXPECT_EQ(found, expected) << seed;
  }
}

TEST(MaximalCliques, PausingKeepsTheOrderAtEveryWidth) {
  for (const std::uint32_t size : {20, 70, 130, 300}) {
    // A clique that lacks 6 disjoint edges has 2^6 maximal ones.
    Matrix matrix(size, std::vector<bool>(size, true));
    for (std::uint32_t v = 0; v < size; ++v) matrix[v][v] = matrix[v][v < 12 ? v ^ 1 : v] = false;
    const std::vector<Clique> whole = cliques_of(matrix, 1, false);
    EXPECT_EQ(whole.size(), 64);
    EXPECT_EQ(cliques_of(matrix, 1, true), whole);
  }
}

}  // namespace
}  // namespace adit
