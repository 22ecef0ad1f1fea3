#include <fmt/format.h>

#include <map>
#include <set>

#include "adit/chance/null_model.hpp"
#include "adit/miners/coevolution/movements.hpp"
#include "adit/miners/parts/measure.hpp"
#include "adit/miners/parts/sentence.hpp"

namespace adit::coevolution {
namespace {

class CoEvolutionMeasure : public Measure {
 public:
  CoEvolutionMeasure(const Graph& graph, const Params& params, const MinedWith& run)
      : Measure(graph, run), params_(params) {}

  [[nodiscard]] Prepared prepare(const AnyPattern& pattern) const override {
    const occurrences::Place place = locate(pattern, {}).places[0];
    std::vector<std::uint64_t> cells;
    cells.reserve(place.vertices.size() * place.times.size());
    for (const std::uint64_t time : place.times) {
      for (const VertexId vertex : place.vertices) cells.push_back(time * graph_.vertex_count() + vertex);
    }
    return {.cover = Cover::of_members(std::move(cells))};
  }

  [[nodiscard]] occurrences::Found locate(const AnyPattern& given, const occurrences::Request& request) const override {
    const auto& pattern = as<CoEvolution>(given);
    occurrences::Found found{
        "", {{.times = names_.times(pattern.times, 2), .vertices = names_.vertices(pattern.vertices)}}};
    for (const Step time : request.wants_edges ? found.places[0].times : Ids())
      found.add_edges_among(graph_, found.places[0].vertices, time);
    return found;
  }

  Comparison compare(const AnyPattern& pattern) override {
    const Movements& movements =
        movements_ ? *movements_ : movements_.emplace(graph_, params_, MinerSetup{{run_.filter}});
    const StepShuffle shuffle(graph_, movements.steps);
    const occurrences::Place place = locate(pattern, {}).places[0];
    Bits trends(movements.words, 0);
    for (const TrendId trend : movements.read(as<CoEvolution>(pattern).trends)) set_bit(trends.data(), trend);
    Comparison own{static_cast<double>(place.vertices.size())};
    for (const VertexId vertex : shuffle.candidates(place.vertices, place.times[0])) {
      std::size_t often = 0;
      for (const Step step : movements.moves[vertex]) often += is_subset(trends, movements.at(vertex, step)) ? 1 : 0;
      own.expected += shuffle.chance(often, place.times.size());
    }
    own.evidence = evidence(own.observed, own.expected) - shuffle.choices(place.times.size()) -
                   static_cast<double>(count_bits(trends)) * std::log(movements.trend_count());
    return own;
  }

 private:
  Params params_;

  std::optional<Movements> movements_;
};

/// The attributes in use that are at or under some of `trends`.
std::vector<std::string> attributes_under(const std::vector<std::string>& trends, const Graph& graph,
                                          const NameFilter& filter) {
  std::map<std::string_view, std::string_view> parents;
  const Hierarchy& tree = graph.hierarchy;
  for (std::size_t node = 0; node < tree.names.size(); ++node) {
    if (tree.parents[node] != node) parents[tree.names[node]] = tree.names[tree.parents[node]];
  }
  std::set<std::string> leaves;
  for (std::size_t i = 0; i < graph.snapshots.attributes.size(); ++i) {
    const std::string_view leaf = graph.snapshots.attributes[i];
    for (std::string_view node = leaf; !node.empty() && filter.keeps(leaf, leaf); node = parents[node]) {
      const auto is_its = [&](std::string_view trend) { return trend.substr(0, trend.size() - 1) == node; };
      if (std::ranges::any_of(trends, is_its)) leaves.emplace(leaf);
    }
  }
  return {leaves.begin(), leaves.end()};
}

}  // namespace

std::unique_ptr<Measure> Definition::measure(const Graph& graph, const MinedWith& run) const {
  return std::make_unique<CoEvolutionMeasure>(graph, params, run);
}

Sentence Definition::sentence(const Graph& graph, const AnyPattern& found, const Observations& known) const {
  const auto& pattern = as<CoEvolution>(found);
  const PatternNames names(graph, false);
  const Ids times = names.times(pattern.times, 2);
  return {
      fmt::format(
          "{}, at {} ({}), {}. By chance, {} of them and their neighbours would do so.",
          capitalised(changes_of(pattern.trends)), counted(pattern.vertices.size(), "linked vertex", "linked vertices"),
          such_as(graph, names.vertices(pattern.vertices)),
          times.size() == 1
              ? fmt::format("from {} to {}", pattern.times[0], graph.snapshots.times[times[0] + 1])
              : fmt::format("in each of the {} steps that start at {}", times.size(), when(pattern.times, graph)),
          by_chance(known.comparison)),
      {{"min-vertices", std::to_string(pattern.vertices.size())},
       {"min-times", std::to_string(times.size())},
       {"min-volume", std::to_string(pattern.volume)}},
      attributes_under(pattern.trends, graph, known.filter),
      Cover::of_members({times.begin(), times.end()})};
}

}  // namespace adit::coevolution
