// nauty is the oracle for orbits and for isomorphism, on the graphs that defeat colour refinement.

#include <gtest/gtest.h>

#include <map>
#include <numeric>
#include <random>
#include <set>

#include "adit/miners/subgraphs/pattern.hpp"

// nauty's header is C.
#define _Thread_local thread_local
#include <nauty.h>

namespace adit::subgraphs {
namespace {

struct Verdict {
  std::vector<int> orbits;
  std::vector<setword> form;
};

Verdict ask_nauty(const Pattern& pattern) {
  const int size = static_cast<int>(pattern.size());
  const int words = SETWORDSNEEDED(size);
  std::vector<setword> rows(std::size_t{pattern.size()} * words);
  for (const Edge& edge : pattern.edges) {
    ADDONEARC(rows.data(), edge.from, edge.to, words);
    if (!pattern.directed) ADDONEARC(rows.data(), edge.to, edge.from, words);
  }
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  const auto item = [&](int node) { return pattern.first_items[node]; };
  std::ranges::sort(order, {}, item);
  std::vector<int> goes_on(size, 0);
  for (int i = 0; i + 1 < size; ++i) goes_on[i] = item(order[i]) == item(order[i + 1]) ? 1 : 0;

  DEFAULTOPTIONS_GRAPH(options);
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  options.digraph = TRUE;
  statsblk stats;
  Verdict verdict{std::vector<int>(size), rows};
  densenauty(rows.data(), order.data(), goes_on.data(), verdict.orbits.data(), &options, &stats, words, size,
             verdict.form.data());
  for (const int node : order) verdict.form.push_back(item(node));
  verdict.form.push_back(pattern.directed ? 1 : 0);
  return verdict;
}

template <class Linked>
Pattern graph_where(Node size, Linked linked, bool directed = false) {
  Pattern pattern{{directed, std::vector<Item>(size, 0)}};
  for (Node a = 0; a < size; ++a) {
    for (Node b = directed ? 0 : a + 1; b < size; ++b) {
      if (a != b && linked(a, b)) pattern.edges.push_back({a, b, 0});
    }
  }
  return pattern;
}

Pattern circulant(Node size, const std::set<Node>& jumps, bool directed = false) {
  const auto linked = [&](Node a, Node b) {
    return jumps.contains((b + size - a) % size) || (!directed && jumps.contains(a + size - b));
  };
  return graph_where(size, linked, directed);
}

/// The line graph of K8, with the pairs in `switched` linked to just those others that they were not.
Pattern chang(const std::set<std::pair<Node, Node>>& switched) {
  std::vector<std::pair<Node, Node>> pairs;
  for (Node a = 0; a < 8; ++a) {
    for (Node b = a + 1; b < 8; ++b) pairs.emplace_back(a, b);
  }
  return graph_where(28, [&](Node a, Node b) {
    const bool meet = std::set{pairs[a].first, pairs[a].second, pairs[b].first, pairs[b].second}.size() == 3;
    return meet == (switched.contains(pairs[a]) == switched.contains(pairs[b]));
  });
}

Pattern generalised_petersen(Node ring, Node skip) {
  return graph_where(2 * ring, [&](Node a, Node b) {
    const Node jump = b < ring ? 1 : skip;
    return (a < ring) != (b < ring) ? b - a == ring : b - a == jump || b - a == ring - jump;
  });
}

std::vector<Pattern> regular_graphs() {
  const auto shrikhande = [](Node a, Node b) {
    return std::set<Node>{1, 3, 4, 12, 5, 15}.contains((b / 4 - a / 4) % 4 * 4 + (b - a) % 4);
  };
  std::vector<Pattern> all{
      graph_where(16, shrikhande), graph_where(16, [](Node a, Node b) { return a / 4 == b / 4 || a % 4 == b % 4; }),
      graph_where(16, [](Node a, Node b) { return std::has_single_bit(a ^ b); }),
      graph_where(9, [](Node a, Node b) { return a % 3 != b % 3; }), chang({}), chang({{0, 1}, {2, 3}, {4, 5}, {6, 7}}),
      chang({{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {5, 6}, {6, 7}, {3, 7}}),
      // Paley's graphs and tournaments.
      circulant(13, {1, 3, 4}), circulant(17, {1, 2, 4, 8}), circulant(7, {1, 2, 4}, true),
      circulant(11, {1, 3, 4, 5, 9}, true)};
  for (Node ring = 5; ring <= 12; ++ring) {
    for (Node skip = 1; 2 * skip < ring; ++skip) {
      all.insert(all.end(),
                 {generalised_petersen(ring, skip), circulant(ring, {1, skip}), circulant(ring, {1, skip + 1}, true)});
    }
  }
  return all;
}

/// Perhaps with another item here and there, and a few hanging paths.
Pattern variant_of(Pattern pattern, std::mt19937& random) {
  const Node size = pattern.size();
  for (auto left = random() % 3; left > 0; --left) pattern.first_items[random() % size] = 1;
  for (auto left = random() % 2 * (random() % 6); left > 0; --left) {
    pattern.apply(
        {Extension::add_vertex, static_cast<Node>(random() % 2 == 0 ? random() % 3 : pattern.size() - 1), 0, 0});
  }
  return pattern;
}

Pattern renumbered(Pattern pattern, std::mt19937& random) {
  std::vector<Node> number(pattern.size());
  std::iota(number.begin(), number.end(), 0);
  std::ranges::shuffle(number, random);
  const std::vector<Item> items = pattern.first_items;
  for (Node node = 0; node < pattern.size(); ++node) pattern.first_items[number[node]] = items[node];
  for (Edge& edge : pattern.edges) edge = {number[edge.from], number[edge.to], edge.kind};
  std::ranges::shuffle(pattern.edges, random);
  return pattern;
}

TEST(Symmetry, AgreesWithNautyEvenIfColoursCollide) {
  for (const Colour mask : {UINT64_MAX, Colour{0xF}, Colour{0xFF}, Colour{0xFFF}}) {
    std::mt19937 random(1);
    Symmetry symmetry(mask);
    std::map<std::vector<setword>, std::string> ours;
    std::map<std::pair<bool, std::string>, std::vector<setword>> theirs;
    for (const Pattern& regular : regular_graphs()) {
      for (int turn = 0; turn < 8; ++turn) {
        const Pattern variant = turn == 0 ? regular : variant_of(regular, random);
        for (int copy = 0; copy < 3; ++copy) {
          const Pattern pattern = renumbered(variant, random);
          const Verdict verdict = ask_nauty(pattern);
          symmetry.analyse(pattern);
          for (Node node = 0; node < pattern.size(); ++node)
            ASSERT_EQ(symmetry.representative(node), Node(verdict.orbits[node]));
          std::vector<Node> order;
          const std::string form = symmetry.canonical_form(pattern, order);
          ASSERT_EQ(ours.try_emplace(verdict.form, form).first->second, form);
          ASSERT_EQ(theirs.try_emplace({pattern.directed, form}, verdict.form).first->second, verdict.form);
        }
      }
    }
    EXPECT_GT(ours.size(), 400);
  }
}

}  // namespace
}  // namespace adit::subgraphs
