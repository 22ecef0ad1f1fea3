#include <fmt/format.h>

#include <map>
#include <numeric>

#include "adit/base/decimal.hpp"
#include "adit/explore/searches.hpp"
#include "adit/miners/subgraphs/definition.hpp"
#include "adit/miners/subgraphs/sentence.hpp"

namespace adit::explore {
namespace {

/// Larger patterns say more, but there are more of them to pay for, and they take longer.
constexpr std::uint32_t kVertexBounds[] = {2, 4, 6, 9, 12};
constexpr std::size_t kMostClasses = 8;
constexpr std::size_t kMostLocated = 4000;
/// For all the tests together.
constexpr Fraction kLevel{500, 10'000};

using ClassSizes = std::map<std::string, std::uint64_t>;

std::string share_of(std::uint64_t part, std::uint64_t whole) {
  return fmt::format("{:.0f}% ({} of {})", 100 * static_cast<double>(part) / static_cast<double>(whole),
                     with_commas(part), with_commas(whole));
}

auto chance_of(const std::shared_ptr<const Candidate>& candidate) {
  return as<Subgraph>(candidate->pattern.value).adjusted_p;
}

/// Returns whether the pattern is commoner in the `chosen` class than in the rest.
bool describe(Candidate& candidate, const Graph& graph, const ClassSizes& sizes, const std::string& chosen) {
  const auto& pattern = as<Subgraph>(candidate.pattern.value);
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
  candidate.said.text =
      fmt::format("{} is in {}, but in {}; adjusted p {}.", subgraphs::shape_in_words(pattern, graph.directed), own,
                  rest, brief_chance(candidate.pattern.fields()["adjusted_p"].spelling()));
  candidate.stands_out = true;
  return is_commoner;
}

}  // namespace

std::vector<Answers> class_differences(Workbench& bench, const NameFilter& filter, Deadline deadline) {
  const Graph& graph = bench.graph;
  ClassSizes sizes;
  for (std::size_t member = 0; member < graph.graph_classes.size(); ++member)
    ++sizes[std::string(graph.graph_classes[member])];
  std::vector<std::string> tested;
  for (const auto& [name, size] : sizes) tested.push_back(name);
  if (tested.size() < 2) return {};
  std::ranges::stable_sort(tested, std::greater(), [&](const std::string& name) { return sizes[name]; });
  tested.resize(sizes.size() == 2 ? 1 : std::min(tested.size(), kMostClasses));
  const Fraction level{kLevel.numerator / (tested.size() * std::size(kVertexBounds)), kLevel.denominator};

  std::vector<Answers> lists;
  for (std::size_t i = 0; i < tested.size(); ++i) {
    const Deadline end = bench.now() + (deadline - bench.now()) / static_cast<double>(tested.size() - i);
    Answers commoner{"it tells the classes apart with the least p, among patterns unlike those above"};
    Answers rarer = commoner;
    for (const std::uint32_t vertices : kVertexBounds) {
      subgraphs::Definition miner({.max_vertices = vertices, .closed = true, .significance = level});
      Settings settings{{"significant", shortest_decimal(level.to_double())},
                        {"max-vertices", std::to_string(vertices)},
                        {"closed", ""}};
      if (sizes.size() > 2) settings.emplace_back("class", miner.params.chosen_class = tested[i]);
      add_filter(settings, filter);
      HeldResult found;
      const Workbench::Mined mined = bench.mine(miner, graph, {bench.after(0.8, end), kMostLocated}, found);
      if (!mined.is_complete) break;
      bench.patterns_judged += mined.tested;
      std::vector<std::size_t> indexes(found.finish().size());
      std::iota(indexes.begin(), indexes.end(), 0);
      for (const auto& candidate : bench.locate(miner, found, indexes, bench.after(0.4, end))) {
        if (!candidate) continue;
        candidate->said = {.settings = settings, .topics = miner.sentence(graph, candidate->pattern.value, {}).topics};
        (describe(*candidate, graph, sizes, tested[i]) ? commoner : rarer).candidates.push_back(candidate);
      }
    }
    for (Answers* list : {&commoner, &rarer}) {
      // A smaller bound has fewer patterns to pay for, so a simple pattern wins over its longer equals.
      std::ranges::stable_sort(list->candidates, {}, chance_of);
      if (!list->candidates.empty()) lists.push_back(std::move(*list));
    }
  }
  std::ranges::stable_sort(lists, {}, [](const Answers& list) { return chance_of(list.candidates[0]); });
  return lists;
}

}  // namespace adit::explore
