// Small graphs get simple plans, so the brute force sees few. Here every plan must give what a list has.

#include <fmt/format.h>

#include <random>

#include "../io/scratch.hpp"
#include "adit/match/matcher.hpp"
#include "adit/match/planner.hpp"

namespace adit::match {
namespace {

using ByVertex = std::map<VertexId, Count>;

Graph graph_with_hubs(std::mt19937& random, unsigned size, bool is_directed) {
  std::string vertices = "id,items\n";
  std::string edges = "source,target,label\n";
  for (unsigned v = 0; v < size; ++v) {
    vertices += fmt::format("{},a{}|b{}\n", v, random() % 2, random() % 4 / 3);
    for (unsigned w = 0; w < size; ++w) {
      if (random() % (4 + std::min(v, w) * 2) < 2 && v != w)
        edges += fmt::format("{},{},k{}\n", v, w, random() % 4 / 3);
    }
  }
  return read_folder({{"vertices.csv", vertices}, {"edges.csv", edges}}, {.directed = is_directed}).graph;
}

std::string random_pattern(std::mt19937& random, unsigned size, bool is_directed) {
  const bool is_plain = random() % 2 == 0;
  const auto seldom = [&](const char* text) { return !is_plain && random() % 3 == 0 ? text : ""; };
  std::string text = "(v0)";
  for (unsigned v = 1; v < size; ++v) {
    const auto parent = random() % v;
    for (unsigned w = 0; w < v; ++w) {
      if (w != parent && random() % 3 != 0) continue;
      const char* const item = seldom(":a0");
      const char* const label = seldom("[:k0]");
      text += fmt::format(", (v{}{})-{}-{}(v{})", v, item, label, is_directed ? seldom(">") : "", w);
    }
  }
  return text;
}

/// With `in_pieces`, each part that can be handed on is, to a new matcher.
void add_term(const Term& term, const Count& factor, const Subject& subject, bool in_pieces, ByVertex& sums) {
  const Requests requests;
  Scratch scratch;
  for (std::vector<Path> open{kWholeSearch}; !open.empty();) {
    Context context(requests, true, std::chrono::hours(in_pieces ? 0 : 1));
    const Path path = std::move(open.back());
    open.pop_back();
    Walk walk(path, context, [&](const Path& rest) { open.push_back(rest); });
    Matcher(term, subject, scratch).count(walk, [&](VertexId root, const Count& count) {
      sums[root] += count * factor;
    });
  }
}

Count total_of(const ByVertex& sums) {
  Count total;
  for (const auto& each : sums) total += each.second;
  return total;
}

TEST(Plans, AllAgreeWithAList) {
  std::size_t answered = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::mt19937 random(seed);
    const unsigned size = 3 + seed % 4;
    const bool is_directed = random() % 2 == 0;
    const Graph graph = graph_with_hubs(random, std::array{150U, 40U, 20U, 13U}[size - 3], is_directed);
    const Subject subject(graph, Subject::by_rising_degree(graph), 1 << 20);
    const std::string text = random_pattern(random, size, is_directed);
    const Query query(parse_pattern(text, is_directed), Lexicon(graph), seed % 5 == 0);
    const auto target = static_cast<Node>(random() % size);

    ByVertex listed;
    Scratch scratch;
    Walk whole([] {});
    Matcher(listing(query, subject, {}, false), subject, scratch).list(whole, [&](std::span<const VertexId> images) {
      return ++listed[images[target]], true;
    });
    answered += listed.empty() ? 0 : 1;

    // An induced pattern has no other plan.
    for (std::size_t core = query.is_induced ? size - 1 : 0; core < size; ++core) {
      for (const Node root : {kNoNode, target}) {
        Planner planner(subject, 1);
        ByVertex sums;
        for (const auto& share : planner.embeddings(query, root, core))
          add_term(planner.term(share.first), share.second, subject, (seed / 4 + core) % 3 == 0, sums);
        std::erase_if(sums, [](const auto& each) { return each.second == 0; });
        EXPECT_EQ(total_of(sums), total_of(listed)) << text << " with a core of " << core << ", seed " << seed;
        EXPECT_TRUE(root == kNoNode || sums == listed) << text << " with a core of " << core << ", seed " << seed;
      }
    }
  }
  EXPECT_GT(answered, 40);
}

}  // namespace
}  // namespace adit::match
