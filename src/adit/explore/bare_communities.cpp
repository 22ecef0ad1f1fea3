#include <fmt/format.h>

#include "adit/explore/leads.hpp"
#include "adit/explore/wording.hpp"

namespace adit::explore {
namespace {

/// The vertices outside the largest community. With too small a clique, one community swallows the graph; with too
/// large a one, little is left.
std::uint64_t structure_of(const CommunitySet& pattern) { return pattern.vertex_count - pattern.communities[0].size(); }

}  // namespace

std::vector<Lead> bare_communities(Workbench& bench, Deadline deadline) {
  std::vector<std::shared_ptr<const Candidate>> found;
  for (std::uint32_t size = 2;; size += 1 + size / 6) {
    const Words options{"--clique-size", std::to_string(size)};
    const Haul haul(CommunitySet::kMiner,
                    bench
                        .mine(CommunitySet::kMiner, bench.graph, options + words("--min-labels 0"),
                              bench.now() + 0.9 * (deadline - bench.now()))
                        .lines);
    if (haul.file.size() == 0) break;
    // They all cover the same vertices, more or less, and differ in how they divide them. So they get no cover.
    Candidate candidate{haul.file.parsed(0), haul.file.json(0)};
    describe_static(candidate, bench.graph, options);
    candidate.sentence =
        (size == 2 ? "By edges alone, " : fmt::format("By overlapping cliques of {}, ", size)) + candidate.sentence;
    found.push_back(std::make_shared<const Candidate>(std::move(candidate)));
  }
  std::ranges::stable_sort(found, std::greater(), [](const auto& candidate) {
    return structure_of(results::as<CommunitySet>(candidate->line.pattern));
  });
  return {{"with cliques of this size, many vertices are outside the largest community", found}};
}

}  // namespace adit::explore
