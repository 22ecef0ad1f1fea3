#include <fmt/format.h>

#include <map>
#include <numeric>

#include "adit/base/decimal.hpp"
#include "adit/explore/leads.hpp"
#include "adit/explore/wording.hpp"

namespace adit::explore {
namespace {

/// Larger patterns say more, but there are more of them to pay for, and they take longer.
constexpr std::uint32_t kVertexBounds[] = {2, 4, 6, 9, 12};
constexpr std::size_t kMostClasses = 8;
constexpr std::size_t kMostLocated = 4000;
/// For all the tests together.
constexpr double kLevel = 0.05;

using ClassSizes = std::map<std::string, std::uint64_t>;

std::string share_of(std::uint64_t part, std::uint64_t whole) {
  return fmt::format("{:.0f}% ({} of {})", 100 * static_cast<double>(part) / static_cast<double>(whole),
                     with_commas(part), with_commas(whole));
}

auto chance_of(const std::shared_ptr<const Candidate>& candidate) {
  return results::as<Subgraph>(candidate->line.pattern).adjusted_p;
}

/// Returns whether the pattern is commoner in the `chosen` class than in the rest.
bool describe(Candidate& candidate, const Graph& graph, const ClassSizes& sizes, const std::string& chosen) {
  const auto& pattern = results::as<Subgraph>(candidate.line.pattern);
  const std::uint64_t inside = pattern.classes.at(chosen);
  const std::uint64_t outside = pattern.support.value_or(0) - inside;
  const std::uint64_t others = graph.graph_count() - sizes.at(chosen);
  const bool is_commoner = inside * others > outside * sizes.at(chosen);
  std::string own = fmt::format("{} of class {}", share_of(inside, sizes.at(chosen)), chosen);
  std::string rest = sizes.size() > 2
                         ? share_of(outside, others) + " of the other graphs"
                         : fmt::format("{} of class {}", share_of(outside, others),
                                       (sizes.begin()->first == chosen ? *sizes.rbegin() : *sizes.begin()).first);
  if (!is_commoner) std::swap(own, rest);
  candidate.sentence =
      fmt::format("{} is in {}, but in {}; adjusted p {}.", capitalised(shape_of(pattern, graph.directed)), own, rest,
                  brief_chance(*rank::Fields(candidate.json).find("adjusted_p")));
  candidate.topics = topics_of(candidate.line);
  candidate.stands_out = true;
  return is_commoner;
}

}  // namespace

std::vector<Lead> class_differences(Workbench& bench, const Words& filter, Deadline deadline) {
  const Graph& graph = bench.graph;
  ClassSizes sizes;
  for (std::size_t member = 0; member < graph.graph_classes.size(); ++member)
    ++sizes[std::string(graph.graph_classes[member])];
  std::vector<std::string> tested;
  for (const auto& [name, size] : sizes) tested.push_back(name);
  if (tested.size() < 2) return {};
  std::ranges::stable_sort(tested, std::greater(), [&](const std::string& name) { return sizes[name]; });
  tested.resize(sizes.size() == 2 ? 1 : std::min(tested.size(), kMostClasses));
  const double level = std::floor(1e4 * kLevel / static_cast<double>(tested.size() * std::size(kVertexBounds))) / 1e4;

  std::vector<Lead> leads;
  for (std::size_t i = 0; i < tested.size(); ++i) {
    const Deadline end = bench.now() + (deadline - bench.now()) / static_cast<double>(tested.size() - i);
    Lead commoner{"it tells the classes apart with the least p, among patterns unlike those above"};
    Lead rarer = commoner;
    for (const std::uint32_t vertices : kVertexBounds) {
      Words options =
          filter + words(fmt::format("--significant {} --max-vertices {} --closed", shortest_decimal(level), vertices));
      if (sizes.size() > 2) options = options + Words{"--class", tested[i]};
      const Workbench::Mined mined =
          bench.mine(Subgraph::kMiner, graph, options + words(fmt::format("--top {}", kMostLocated)),
                     bench.now() + 0.8 * (end - bench.now()));
      if (!mined.is_complete) break;
      bench.patterns_judged += mined.tested;
      const Haul haul(Subgraph::kMiner, mined.lines);
      std::vector<std::size_t> indexes(haul.file.size());
      std::iota(indexes.begin(), indexes.end(), 0);
      for (const auto& candidate : bench.locate(haul, indexes, bench.now() + 0.4 * (end - bench.now()))) {
        if (!candidate) continue;
        candidate->options = options;
        (describe(*candidate, graph, sizes, tested[i]) ? commoner : rarer).candidates.push_back(candidate);
      }
    }
    for (Lead* lead : {&commoner, &rarer}) {
      // A smaller bound has fewer patterns to pay for, so a simple pattern wins over its longer equals.
      std::ranges::stable_sort(lead->candidates, {}, chance_of);
      if (!lead->candidates.empty()) leads.push_back(std::move(*lead));
    }
  }
  std::ranges::stable_sort(leads, {}, [](const Lead& lead) { return chance_of(lead.candidates[0]); });
  return leads;
}

}  // namespace adit::explore
