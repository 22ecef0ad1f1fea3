// Counts of patterns of 8 to 14 vertices against plain backtracking, in graphs made to set off each pruning rule.

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

#include "adit/graph/builder.hpp"
#include "adit/miners/subgraphs/image_count.hpp"

namespace adit::subgraphs {
namespace {

using Arcs = std::set<std::pair<std::uint32_t, std::uint32_t>>;

/// Small dense pockets and copies of vertices, joined by few edges.
Arcs pocketed_arcs(std::mt19937& random, std::uint32_t size, bool directed) {
  Arcs arcs;
  const auto join = [&](std::uint32_t a, std::uint32_t b) {
    const auto way = directed ? random() % 4 : 0;
    if (way != 1) arcs.emplace(a, b);
    if (way != 2) arcs.emplace(b, a);
  };
  for (std::uint32_t vertex = 1, pocket = 0; vertex < size; ++vertex) {
    const auto kind = random() % 8;
    if (kind < 2 && vertex > 1) {
      for (const auto& [from, to] : Arcs(arcs)) {
        if (from == vertex - 1) arcs.emplace(vertex, to);
        if (to == vertex - 1) arcs.emplace(from, vertex);
      }
      if (kind == 0) arcs.insert({{vertex, vertex - 1}, {vertex - 1, vertex}});
    } else if (kind < 4 || vertex - pocket > 4) {
      for (auto links = 1 + random() % 2; links > 0; --links) join(vertex, random() % vertex);
      pocket = vertex;
    } else {
      for (std::uint32_t other = pocket; other < vertex; ++other) {
        if (other + 1 == vertex || random() % 3 > 0) join(vertex, other);
      }
    }
  }
  return arcs;
}

/// Mostly long arms, with up to two cycles.
Pattern stringy_pattern(std::mt19937& random, bool directed, std::uint32_t items) {
  Pattern pattern{{directed, {0}}};
  const auto kind = [&] { return EdgeKind{directed && random() % 4 == 0}; };
  for (Node node = 1, size = 8 + random() % 7; node < size; ++node) {
    pattern.first_items.push_back(random() % items);
    pattern.edges.push_back({random() % 4 == 0 ? static_cast<Node>(random() % node) : node - 1, node, kind()});
  }
  for (auto cycles = random() % 4; cycles > 1; --cycles) {
    const Node from = 1 + random() % (pattern.size() - 1);
    const Node to = random() % from;
    const auto joins = [&](const Edge& edge) { return std::minmax(edge.from, edge.to) == std::minmax(from, to); };
    if (std::ranges::none_of(pattern.edges, joins)) pattern.edges.push_back({from, to, kind()});
  }
  return pattern;
}

class Backtracking {
 public:
  Backtracking(const Pattern& pattern, const Arcs& arcs, const Alphabet& alphabet)
      : pattern_(pattern), images_(pattern.size()), allowed_(pattern.size(), 0) {
    for (const auto& [from, to] : arcs) next_to_[0][from] |= 1U << to, next_to_[1][to] |= 1U << from;
    for (Node node = 0; node < pattern.size(); ++node) {
      for (const VertexId vertex : alphabet.items.holders[pattern.first_items[node]]) allowed_[node] |= 1U << vertex;
    }
  }

  /// By pattern vertex, the set of its images. Empty if listing the embeddings takes too long.
  std::vector<std::uint32_t> images() {
    seen_.assign(pattern_.size(), 0);
    extend(0, 0);
    return steps_ < kMostSteps ? seen_ : std::vector<std::uint32_t>();
  }

 private:
  static constexpr int kMostSteps = 100'000;

  void extend(Node node, std::uint32_t used) {
    if (++steps_ >= kMostSteps) return;
    if (node == pattern_.size()) {
      for (Node each = 0; each < node; ++each) seen_[each] |= 1U << images_[each];
      return;
    }
    std::uint32_t options = allowed_[node] & ~used;
    for (const Edge& edge : pattern_.edges) {
      if (edge.to == node && edge.from < node) options &= next_to_[edge.kind][images_[edge.from]];
      if (edge.from == node && edge.to < node) options &= next_to_[1 - edge.kind][images_[edge.to]];
    }
    for (; options != 0; options &= options - 1) {
      images_[node] = std::countr_zero(options);
      extend(node + 1, used | 1U << images_[node]);
    }
  }

  const Pattern& pattern_;
  std::uint32_t next_to_[2][32] = {};
  std::vector<int> images_;
  std::vector<std::uint32_t> allowed_;
  std::vector<std::uint32_t> seen_;
  int steps_ = 0;
};

ImageCount travelled(const ImageCount& count, const Query& query, const Context& context) {
  const std::vector<std::uint32_t> words = place_of(count);
  PlaceReader in(words);
  return {query, in, context};
}

void run_in_parts(ImageCount& count, const Query& query, const Context& context, std::mt19937& random) {
  while (!count.is_over()) {
    for (const ImageCount& share : count.deal(1 + random() % 4)) {
      ImageCount part = travelled(share, query, context);
      part.run([&] { return random() % 3 == 0; });
      count.pool(travelled(part, query, context));
    }
    count.close_deferred();
  }
}

TEST(HardCounts, AgreeWithBacktrackingWholeAndInParts) {
  const char* const given = std::getenv("ADIT_SEEDS");
  const auto seeds = static_cast<unsigned>(given != nullptr ? std::stoi(given) : 1000);
  unsigned with_embeddings = 0;
  unsigned without = 0;
  for (unsigned seed = 0; seed < seeds && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const bool directed = seed % 2 == 0;
    const std::uint32_t size = 12 + random() % 9;
    const Arcs arcs = pocketed_arcs(random, size, directed);
    GraphBuilder builder;
    for (std::uint32_t vertex = 0; vertex < size; ++vertex) {
      builder.add_item(builder.vertex(std::to_string(vertex)), "a");
      if (seed % 3 == 0 && (vertex == 0 || random() % 4 > 0)) builder.add_item(vertex, "b");
    }
    for (const auto& [from, to] : arcs) builder.add_edge(from, to);
    Notes notes;
    const Graph graph = std::move(builder).finish(directed, notes);
    const Alphabet alphabet(graph, {}, {.min_support = 1});
    const Pattern pattern = stringy_pattern(random, directed, seed % 3 == 0 ? 2 : 1);
    const std::vector<std::uint32_t> images = Backtracking(pattern, arcs, alphabet).images();
    if (images.empty()) continue;
    const auto support =
        static_cast<std::uint32_t>(std::popcount(std::ranges::min(images, {}, std::popcount<std::uint32_t>)));
    ++(support > 0 ? with_embeddings : without);

    Relations relations(alphabet, 1 << 20);
    Symmetry symmetry(UINT64_MAX);
    symmetry.analyse(pattern);
    Query query(pattern, symmetry, alphabet);
    query.link(pattern, relations);
    const Requests requests;
    for (const std::uint64_t first_budget : {1, 40, 100'000}) {
      for (const bool in_parts : {false, true}) {
        const Context context(requests, false, std::chrono::milliseconds(in_parts ? 0 : 10));
        const Domains all(pattern, query, relations);
        ImageCount count(query, all, all.empty_copy(), {}, first_budget, context);
        in_parts ? run_in_parts(count, query, context, random) : count.run([] { return false; });
        ASSERT_EQ(count.verdict(), support > 0 ? ImageCount::Verdict::reached : ImageCount::Verdict::missed);
        ASSERT_EQ(count.confirmed(), support);
        // Larger patterns inherit the domains, so none may lose an image.
        for (Node node = 0; node < pattern.size(); ++node) {
          std::uint32_t kept = 0;
          for_each_bit(count.domains.of(node).bits,
                       [&](Holder value) { kept |= 1U << query.vertices[node].holders[value]; });
          ASSERT_EQ(images[node] & ~kept, 0) << first_budget << " " << in_parts;
        }
      }
    }
  }
  EXPECT_GT(with_embeddings, seeds / 10);
  EXPECT_GT(without, seeds / 10);
}

}  // namespace
}  // namespace adit::subgraphs
