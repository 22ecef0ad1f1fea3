#include <algorithm>
#include <utility>

#include "adit/explore/finding.hpp"

namespace adit::explore {
namespace {

constexpr std::size_t kMostWithoutClaim = 5;
/// In places down a list: what it costs to share a topic with a finding, and to add none to it.
constexpr std::size_t kSharedTopic = 6;
constexpr std::size_t kNestedTopics = 12;

std::size_t common_topics(const Candidate& a, const Candidate& b) {
  return static_cast<std::size_t>(std::ranges::count_if(
      a.said.topics, [&](const std::string& topic) { return std::ranges::binary_search(b.said.topics, topic); }));
}

bool are_nested(const Candidate& a, const Candidate& b) {
  return !a.said.topics.empty() && common_topics(a, b) == std::min(a.said.topics.size(), b.said.topics.size());
}

bool is_mostly_within(const Cover& a, const Cover& b) { return 2 * a.common(b) > std::min(a.size(), b.size()); }

bool repeats(const Candidate& next, const Candidate& shown, bool counts_graphs) {
  const std::uint64_t common = next.cover.common(shown.cover);
  const std::uint64_t either = next.cover.size() + shown.cover.size() - common;
  // Two sets of graphs overlap much even by chance.
  if (counts_graphs) return 3 * common > 2 * either;
  if (2 * common > either) return true;
  if (next.said.steps.size() > 0)
    return common_topics(next, shown) > 0 && is_mostly_within(next.said.steps, shown.said.steps);
  const bool is_akin = are_nested(next, shown) ||
                       2 * common_topics(next, shown) > std::min(next.said.topics.size(), shown.said.topics.size());
  return is_akin && is_mostly_within(next.cover, shown.cover);
}

}  // namespace

std::vector<Finding> select_findings(std::vector<Answers> lists, std::size_t most, bool counts_graphs) {
  const bool has_claims = std::ranges::any_of(lists, [](const Answers& list) {
    return std::ranges::any_of(list.candidates, [](const auto& candidate) { return candidate->stands_out; });
  });
  if (!has_claims) most = std::min(most, kMostWithoutClaim);
  for (Answers& list : lists)
    std::erase_if(list.candidates, [&](const auto& each) { return each->stands_out != has_claims; });
  std::vector<Finding> findings;
  const auto cost_of = [&](const std::shared_ptr<const Candidate>& next, const Answers& list) {
    auto cost = static_cast<std::size_t>(&next - list.candidates.data());
    for (const Finding& shown : findings)
      cost += kSharedTopic * common_topics(*next, shown) + (are_nested(*next, shown) ? kNestedTopics : 0);
    return cost;
  };
  for (std::size_t before = SIZE_MAX; std::exchange(before, findings.size()) != findings.size();) {
    for (const Answers& list : lists) {
      if (list.candidates.empty() || findings.size() == most) continue;
      const std::shared_ptr<const Candidate> chosen =
          *std::ranges::min_element(list.candidates, {}, [&](const auto& next) { return cost_of(next, list); });
      findings.push_back({*chosen, list.reason});
      for (Answers& each : lists) {
        std::erase_if(each.candidates,
                      [&](const auto& next) { return next == chosen || repeats(*next, *chosen, counts_graphs); });
      }
    }
  }
  return findings;
}

}  // namespace adit::explore
