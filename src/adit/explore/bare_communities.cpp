#include <fmt/format.h>

#include "adit/explore/ground.hpp"
#include "adit/explore/levels.hpp"
#include "adit/explore/wording.hpp"
#include "adit/miners/communities/definition.hpp"

namespace adit::explore {

// With too small a clique, one community swallows the graph; with too large a one, little is left. So it shows the size
// that leaves the most vertices in the other communities.
Findings bare_communities(Workbench& bench, const Ground& ground) {
  const Graph& graph = bench.graph;
  Findings best;
  std::optional<std::uint64_t> most;
  for (std::uint32_t size = 2; size <= 4; ++size) {
    const double cost = size < 4 ? 50 * ground.triangle_cost : 200 * ground.clique_cost;
    if (size > 2 && cost > bench.budget / 4) break;
    communities::Definition miner({.clique_size = size, .min_labels = 0});
    HeldResult mined;
    if (!bench.mine("communities", miner, graph, {.exclude = {"*"}}, {}, mined) || mined.size() == 0) continue;
    const Unpacked pattern = mined.at(0);
    const auto& [labels, vertex_count, communities] = as<CommunitySet>(pattern.value);
    if (most >= vertex_count - communities[0].size()) continue;
    most = vertex_count - communities[0].size();
    const std::string members = such_as(graph, PatternNames(graph, false).vertices(communities[0]));
    const std::string sentence = fmt::format(
        "{}, {} vertices form {}", size == 2 ? "By links alone" : fmt::format("By overlapping cliques of {}", size),
        part_of_whole(static_cast<double>(vertex_count), graph.vertex_count()),
        communities.size() == 1
            ? fmt::format("one community ({}).", members)
            : fmt::format("{}; the largest has {} ({}), and the next {}.",
                          counted(communities.size(), "community", "communities"), with_commas(communities[0].size()),
                          members, with_commas(communities[1].size())));
    Again again{CommunitySet::kMiner, {{"clique-size", std::to_string(size)}, {"min-labels", "0"}}};
    // The labels that all its members happen to share would be added to the pattern.
    if (!graph.item_names.empty()) again.settings.emplace_back("exclude", "*");
    best = {{CommunitySet::kMiner,
             Renderer(miner.codec(), *pattern.book, graph, false, Format::jsonl).text_of(pattern.record),
             {},
             sentence,
             "it shows what the graph is like; no claim is made for it",
             again}};
  }
  return best;
}

}  // namespace adit::explore
