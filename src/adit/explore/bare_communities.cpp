#include <fmt/format.h>

#include "adit/explore/searches.hpp"
#include "adit/miners/communities/definition.hpp"

namespace adit::explore {
namespace {

/// The vertices outside the largest community. With too small a clique, one community swallows the graph; with too
/// large a one, little is left.
std::uint64_t structure_of(const CommunitySet& pattern) { return pattern.vertex_count - pattern.communities[0].size(); }

}  // namespace

std::vector<Answers> bare_communities(Workbench& bench, Deadline deadline) {
  std::vector<std::shared_ptr<const Candidate>> found;
  for (std::uint32_t size = 2;; size += 1 + size / 6) {
    communities::Definition miner({.clique_size = size, .min_labels = 0});
    HeldResult mined;
    bench.mine(miner, bench.graph, {bench.after(0.9, deadline)}, mined);
    if (mined.finish().size() == 0) break;
    // They all cover the same vertices, more or less, and differ in how they divide them. So they get no cover.
    Candidate candidate{mined.at(0)};
    candidate.said = miner.sentence(bench.graph, candidate.pattern.value, {});
    candidate.said.text.insert(0, size == 2 ? "By edges alone, " : fmt::format("By overlapping cliques of {}, ", size));
    found.push_back(std::make_shared<const Candidate>(std::move(candidate)));
  }
  std::ranges::stable_sort(found, std::greater(), [](const auto& candidate) {
    return structure_of(as<CommunitySet>(candidate->pattern.value));
  });
  return {{"with cliques of this size, many vertices are outside the largest community", found}};
}

}  // namespace adit::explore
