// All walks that have given the smallest code so far advance in step. Of those that an automorphism maps to each
// other, one is kept.

#include "adit/miners/subgraphs/code.hpp"

#include <algorithm>
#include <tuple>

#include "adit/miners/subgraphs/pattern.hpp"

namespace adit::subgraphs {
namespace {

struct Walk {
  std::vector<CodeTriple> code;
  std::vector<Node> path;
  /// By vertex; 0 until it is visited.
  std::vector<Colour> numbers;
  std::uint32_t visited = 0;
  /// By vertex: the targets of the arcs not yet followed.
  std::vector<std::vector<Node>> targets;

  [[nodiscard]] CodeTriple triple_for(Node target) const {
    return {static_cast<std::uint32_t>(path.size()), target, static_cast<std::uint32_t>(numbers[target])};
  }

  void follow(Node target) {
    code.push_back(triple_for(target));
    if (!path.empty()) std::erase(targets[path.back()], target);
    if (numbers[target] == 0) {
      numbers[target] = ++visited;
      path.push_back(target);
    }
    while (!path.empty() && targets[path.back()].empty()) path.pop_back();
  }
};

/// By vertex. The end mark makes a list smaller than its own prefixes.
std::vector<std::vector<std::uint32_t>> comparable_items(const Pattern& pattern,
                                                         const std::vector<std::uint32_t>& order) {
  std::vector<std::vector<std::uint32_t>> lists(pattern.size());
  for (Node node = 0; node < pattern.size(); ++node) {
    for (const Item item : pattern.items(node)) lists[node].push_back(order[item]);
    std::ranges::sort(lists[node]);
    lists[node].push_back(UINT32_MAX);
  }
  return lists;
}

}  // namespace

std::vector<CodeTriple> canonical_code(const Pattern& pattern, const std::vector<std::uint32_t>& name_order) {
  const auto items = comparable_items(pattern, name_order);
  const auto compare = [&](const CodeTriple& a, const CodeTriple& b) {
    return std::tie(b.depth, items[a.target], a.reference) <=> std::tie(a.depth, items[b.target], b.reference);
  };
  std::vector<Walk> walks(1);
  walks[0].numbers.assign(pattern.size(), 0);
  walks[0].targets.resize(pattern.size());
  for (const Edge& edge : pattern.edges) {
    const bool inward = is_inward(edge.kind);
    walks[0].targets[inward ? edge.to : edge.from].push_back(inward ? edge.from : edge.to);
  }
  std::vector<Node> roots;
  for (Node node = 0; node < pattern.size(); ++node) {
    if (pattern.spans_from(node, true)) roots.push_back(node);
  }

  Symmetry symmetry;
  for (std::size_t length = 0; length <= pattern.edges.size(); ++length) {
    std::vector<std::pair<Walk*, CodeTriple>> best;
    for (Walk& walk : walks) {
      for (const Node target : length == 0 ? roots : walk.targets[walk.path.back()]) {
        const CodeTriple triple = walk.triple_for(target);
        if (!best.empty() && std::is_lt(compare(triple, best[0].second))) best.clear();
        if (best.empty() || std::is_eq(compare(triple, best[0].second))) best.emplace_back(&walk, triple);
      }
    }
    std::vector<Walk> next;
    std::vector<Colour> seen;
    for (const auto& [walk, triple] : best) {
      if (best.size() > 1) {
        std::vector<Colour> marks = walk->numbers;
        if (triple.reference == 0) marks[triple.target] = walk->visited + 1;
        symmetry.analyse(pattern, marks);
        if (std::ranges::count(seen, symmetry.fingerprint()) > 0) continue;
        seen.push_back(symmetry.fingerprint());
      }
      next.push_back(best.size() > 1 ? *walk : std::move(*walk));
      next.back().follow(triple.target);
    }
    walks = std::move(next);
  }
  return walks[0].code;
}

}  // namespace adit::subgraphs
