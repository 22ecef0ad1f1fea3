#include <fmt/format.h>

#include "adit/inspect/naive/attribute_tree.hpp"
#include "adit/inspect/naive/pattern_names.hpp"
#include "adit/inspect/report/page_data.hpp"

namespace adit::report {
namespace {

using naive::Ids;

constexpr std::size_t kMostVerticesDrawn = 36;
constexpr std::size_t kMostCurves = 6;
/// So that differences stay finite.
constexpr double kLargestDrawn = 1e300;

/// An attribute under one of a pattern's trends.
struct Leaf {
  naive::Attribute attribute;
  naive::Move way;
  /// How many pairs of a vertex and a step follow the trend.
  std::uint64_t count;
  /// Its rank by count, under its trend.
  std::size_t rank = 0;
};

double mean_of(const std::vector<double>& values) {
  double mean = 0;
  for (const double value : values) mean += value / static_cast<double>(values.size());
  return mean;
}

/// [lower quartile, mean, upper quartile], or null for no value.
std::string spread_json(std::vector<double> values) {
  if (values.empty()) return "null";
  std::ranges::sort(values);
  const std::size_t quarter = values.size() / 4;
  return fmt::format("[{:.4g},{:.4g},{:.4g}]", values[quarter], mean_of(values), values[values.size() - 1 - quarter]);
}

class CoEvolutionDescriber : public Describer {
 public:
  CoEvolutionDescriber(const Graph& graph, const Mining& mining)
      : graph_(graph),
        names_(graph, mining.names),
        links_(graph),
        measurements_(graph, mining.tolerance),
        tree_(graph, measurements_, mining.filter) {}

  std::string fields(const results::Pattern& parsed, Glossary& glossary) const override {
    const auto& pattern = results::as<CoEvolution>(parsed);
    const Ids vertices = names_.vertices(pattern.vertices);
    const Ids times = names_.times(pattern.times, 2);
    const std::vector<naive::Trend> trends = tree_.read(pattern.trends);
    const Ids drawn = pick_connected(links_, vertices, times[0], kMostVerticesDrawn);
    const std::vector<Leaf> leaves = leaves_of(trends, vertices, times);

    std::string out = fmt::format(
        R"("volume":{},"purity":{},"gain":{},"steps":{},"edges":{},"labels":{},"vertices":{})", pattern.volume,
        pattern.purity, pattern.gain ? fmt::format("{}", *pattern.gain) : "null", json_numbers(times),
        json_edges(links_, drawn, times), glossary.words(pattern.trends), glossary.vertices(vertices));
    out += R"(,"drawn":)" + glossary.vertices(drawn);
    out += R"(,"trends":)" + json_list(trends, [](naive::Trend trend) {
             return fmt::format(R"([{},"{}"])", trend.node, static_cast<char>(trend.way));
           });
    return out + R"(,"leaves":)" + json_list(leaves, [&](const Leaf& leaf) {
             const bool has_curve = &leaf < leaves.data() + std::min(leaves.size(), kMostCurves);
             return fmt::format(R"({{"word":{},"sign":"{}","count":{},"curve":{}}})",
                                glossary.word(graph_.snapshots.attributes[leaf.attribute]), static_cast<char>(leaf.way),
                                leaf.count, has_curve ? curve_json(leaf.attribute, vertices) : "null");
           });
  }

  /// The hierarchy, as [word, parent] for each node.
  std::string shared(Glossary& glossary) const override {
    return json_list(tree_.nodes, [&](const naive::AttributeTree::Branch& node) {
      return fmt::format("[{},{}]", glossary.word(node.name),
                         node.parent == kAbsent ? "null" : std::to_string(node.parent));
    });
  }

 private:
  /// Every trend's best leaf comes before any trend's second.
  [[nodiscard]] std::vector<Leaf> leaves_of(const std::vector<naive::Trend>& trends, const Ids& vertices,
                                            const Ids& times) const {
    std::vector<Leaf> all;
    for (const naive::Trend trend : trends) {
      std::vector<Leaf> own;
      for (const naive::Attribute attribute : tree_.nodes[trend.node].leaves) {
        own.push_back({attribute, trend.way, measurements_.count({attribute}, trend.way, vertices, times)});
      }
      std::ranges::stable_sort(own, std::greater(), &Leaf::count);
      for (std::size_t rank = 0; rank < own.size(); ++rank) all.emplace_back(own[rank]).rank = rank;
    }
    std::ranges::stable_sort(all, {}, &Leaf::rank);
    return all;
  }

  /// Each vertex is measured from its own average, or their sizes would hide how they move.
  [[nodiscard]] std::string curve_json(naive::Attribute attribute, const Ids& vertices) const {
    std::vector<std::vector<double>> by_time(graph_.snapshots.times.size());
    for (const VertexId vertex : vertices) {
      std::vector<double> series;
      Ids times;
      for (naive::Time time = 0; time < by_time.size(); ++time) {
        const auto row = measurements_.row(vertex, time);
        const auto value = row ? measurements_.number(attribute, *row) : std::nullopt;
        if (!value) continue;
        series.push_back(std::clamp(*value, -kLargestDrawn, kLargestDrawn));
        times.push_back(time);
      }
      const double average = mean_of(series);
      for (std::size_t i = 0; i < times.size(); ++i) by_time[times[i]].push_back(series[i] - average);
    }
    return json_list(by_time, spread_json);
  }

  const Graph& graph_;
  naive::PatternNames names_;
  naive::StepLinks links_;
  naive::Measurements measurements_;
  naive::AttributeTree tree_;
};

}  // namespace

template <>
std::unique_ptr<Describer> make_describer<CoEvolution>(const Graph& graph, const Mining& mining) {
  return std::make_unique<CoEvolutionDescriber>(graph, mining);
}

}  // namespace adit::report
