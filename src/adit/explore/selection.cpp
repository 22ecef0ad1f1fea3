#include <algorithm>

#include "adit/explore/finding.hpp"

namespace adit::explore {
namespace {

/// How new a candidate must be. The list is filled at each level in turn.
enum class Novelty { no_known_topic, new_set_of_topics, new_place };

constexpr std::size_t kMostWithoutClaim = 5;

std::size_t common_topics(const Candidate& a, const Candidate& b) {
  return static_cast<std::size_t>(
      std::ranges::count_if(a.topics, [&](const std::string& topic) { return std::ranges::binary_search(b.topics, topic); }));
}

bool repeats(const Candidate& next, const Candidate& shown, Novelty novelty) {
  const std::size_t topics = common_topics(next, shown);
  if (novelty == Novelty::no_known_topic && topics > 0) return true;
  const bool is_nested = topics == std::min(next.topics.size(), shown.topics.size());
  if (novelty == Novelty::new_set_of_topics && topics > 0 && is_nested) return true;
  const std::uint64_t common = next.cover.common(shown.cover);
  if (2 * common > next.cover.size() + shown.cover.size() - common) return true;
  // A part of what has been said already, or the same with more of the same.
  return topics > 0 && is_nested && 3 * common > 2 * std::min(next.cover.size(), shown.cover.size());
}

}  // namespace

std::vector<Finding> select_findings(const std::vector<Lead>& leads, std::size_t most) {
  const bool has_claims = std::ranges::any_of(leads, [](const Lead& lead) {
    return std::ranges::any_of(lead.candidates, [](const auto& candidate) { return candidate->stands_out; });
  });
  if (!has_claims) most = std::min(most, kMostWithoutClaim);
  std::vector<Finding> findings;
  for (const Novelty novelty : {Novelty::no_known_topic, Novelty::new_set_of_topics, Novelty::new_place}) {
    const auto is_wanted = [&](const Candidate& next) {
      return next.stands_out == has_claims &&
             std::ranges::none_of(findings, [&](const Finding& shown) { return repeats(next, shown, novelty); });
    };
    std::vector<std::size_t> places(leads.size(), 0);
    for (std::size_t before = SIZE_MAX; before != findings.size();) {
      before = findings.size();
      for (std::size_t i = 0; i < leads.size() && findings.size() < most; ++i) {
        const auto& candidates = leads[i].candidates;
        while (places[i] < candidates.size() && !is_wanted(*candidates[places[i]])) ++places[i];
        if (places[i] < candidates.size()) findings.push_back({*candidates[places[i]++], leads[i].reason});
      }
    }
  }
  return findings;
}

}  // namespace adit::explore
