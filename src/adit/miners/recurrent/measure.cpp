#include <fmt/format.h>

#include <map>
#include <set>

#include "adit/chance/null_model.hpp"
#include "adit/miners/parts/measure.hpp"
#include "adit/miners/parts/sentence.hpp"
#include "adit/miners/recurrent/history.hpp"
#include "adit/miners/recurrent/stages.hpp"

namespace adit::recurrent {
namespace {

class EvolutionMeasure : public Measure {
 public:
  EvolutionMeasure(const Graph& graph, Params params, const MinedWith& run)
      : Measure(graph, run), params_(std::move(params)) {}

  [[nodiscard]] Prepared prepare(const AnyPattern& found) const override {
    const std::vector<Ids> stages = stages_of(as<Evolution>(found), names_);
    std::vector<std::uint64_t> cells;
    for (const Step start : names_.times(as<Evolution>(found).times, stages.size())) {
      for (std::size_t i = 0; i < stages.size(); ++i) {
        for (const VertexId vertex : stages[i]) cells.push_back((start + i) * graph_.vertex_count() + vertex);
      }
    }
    return {.cover = Cover::of_members(std::move(cells))};
  }

  [[nodiscard]] occurrences::Found locate(const AnyPattern& pattern,
                                          const occurrences::Request& request) const override {
    const std::vector<Ids> stages = stages_of(as<Evolution>(pattern), names_);
    occurrences::Found found{"steps"};
    for (const Step start : names_.times(as<Evolution>(pattern).times, stages.size())) {
      occurrences::Place& place = found.places.emplace_back();
      for (Step i = 0; i < stages.size(); ++i) {
        place.times.push_back(start + i);
        place.roles.push_back({fmt::format("step {}", i + 1), stages[i]});
        if (request.wants_edges) found.add_edges_among(graph_, stages[i], start + i);
      }
    }
    return found;
  }

  Comparison compare(const AnyPattern& pattern) override {
    const History& history = history_ ? *history_ : history_.emplace(graph_, params_, MinerSetup{{run_.filter}});
    const StepShuffle shuffle(graph_, history.steps);
    const std::vector<Ids> stages = stages_of(as<Evolution>(pattern), names_);
    const Ids starts = names_.times(as<Evolution>(pattern).times, stages.size());
    Comparison all{.evidence = -shuffle.choices(starts.size())};
    for (Step i = 0; i < stages.size(); ++i) {
      double expected = 0;
      for (const VertexId vertex : shuffle.candidates(stages[i], starts[0] + i)) {
        // Any one item that it holds every time is enough.
        double any = 0;
        for (Fact fact = history.first_fact[vertex]; fact < history.first_fact[vertex + 1]; ++fact)
          any += shuffle.chance(count_bits({history.steps_of(fact), history.words}), starts.size());
        expected += std::min(any, 1.0);
      }
      const auto observed = static_cast<double>(stages[i].size());
      all = {all.observed + observed, all.expected + expected, all.evidence + evidence(observed, expected)};
    }
    return all;
  }

 private:
  Params params_;

  std::optional<History> history_;
};

}  // namespace

std::unique_ptr<Measure> Definition::measure(const Graph& graph, const MinedWith& run) const {
  return std::make_unique<EvolutionMeasure>(graph, params, run);
}

Sentence Definition::sentence(const Graph& graph, const AnyPattern& found, const Observations& known) const {
  constexpr std::size_t kMostStages = 4;
  const auto& [times, support, core, steps] = as<Evolution>(found);
  std::string story;
  std::set<std::string> topics;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    std::map<std::string, std::size_t> holders;
    for (const Evolution::Member& member : steps[i]) {
      for (const std::string& item : member.items) ++holders[item];
    }
    const auto& [item, count] = *std::ranges::max_element(holders, {}, [](const auto& each) { return each.second; });
    if (i < kMostStages)
      story += fmt::format("{}{} at {}", i == 0 ? "" : ", then ", changes_of({item}), with_commas(count));
    topics.insert(is_trend(item) ? item.substr(0, item.size() - 1) : item);
  }
  const PatternNames names(graph, false);
  const Ids starts = names.times(times, steps.size());
  const std::size_t fewest = std::ranges::min_element(steps, {}, &std::vector<Evolution::Member>::size)->size();
  return {
      fmt::format("{}, the same linked vertices ({}) show {}{}; it starts at {}. Its steps have {} vertices in all, "
                  "where chance gives {}.",
                  support == 2 ? "Twice" : with_commas(support) + " times", such_as(graph, names.vertices(core)), story,
                  steps.size() > kMostStages ? fmt::format(", and so on for {} steps", steps.size()) : "",
                  when(times, graph), rounded(known.comparison.observed), by_chance(known.comparison)),
      {{"min-support", std::to_string(support)},
       {"min-vertices", std::to_string(fewest)},
       {"min-common", std::to_string(core.size())}},
      {topics.begin(), topics.end()},
      Cover::of_members({starts.begin(), starts.end()})};
}

}  // namespace adit::recurrent
