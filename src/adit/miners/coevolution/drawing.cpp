#include <fmt/format.h>

#include <numeric>

#include "adit/miners/coevolution/movements.hpp"
#include "adit/miners/parts/drawing.hpp"

namespace adit::coevolution {
namespace {

constexpr std::size_t kMostVerticesDrawn = 36;
constexpr std::size_t kMostCurves = 6;
/// So that differences stay finite.
constexpr double kLargestDrawn = 1e300;

/// An attribute under one of a pattern's trends.
struct Leaf {
  AttributeId attribute;
  char sign;
  /// How many pairs of a vertex and a step follow the trend.
  std::uint64_t count;
  /// By count, under its trend.
  std::size_t place = 0;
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

class CoEvolutionDrawing : public Drawing {
 public:
  CoEvolutionDrawing(const Graph& graph, const Params& params, const MinedWith& mining)
      : Drawing(graph, mining), movements_(graph, params, {{mining.filter}}, false) {
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, {},
                             [&](std::uint32_t node) { return movements_.nodes[leaves_under(node)[0]].attribute; });
    for (std::uint32_t place = 0; place < order_.size(); ++place) shown_as_[order_[place]] = place;
  }

  std::string fields(const AnyPattern& parsed, PageNames& names) const override {
    const auto& pattern = as<CoEvolution>(parsed);
    const Ids vertices = names_.vertices(pattern.vertices);
    const Ids times = names_.times(pattern.times, 2);
    std::vector<TrendId> trends = movements_.read(pattern.trends);
    std::ranges::sort(trends, {}, [&](TrendId trend) { return 2 * shown_as_[trend / 2] + trend % 2; });
    const Ids drawn = pick_connected(links_, vertices, times[0], kMostVerticesDrawn);
    const std::vector<Leaf> leaves = leaves_of(trends, vertices, times);

    std::string out = fmt::format(
        R"("volume":{},"purity":{},"gain":{},"steps":{},"edges":{},"labels":{},"vertices":{})", pattern.volume,
        pattern.purity, pattern.gain ? fmt::format("{}", *pattern.gain) : "null", json_numbers(times),
        json_edges(links_, drawn, times), names.words(pattern.trends), names.vertices(vertices));
    out += R"(,"drawn":)" + names.vertices(drawn);
    out += R"(,"trends":)" + json_list(trends, [&](TrendId trend) {
             return fmt::format(R"([{},"{}"])", shown_as_[trend / 2], "+-"[trend % 2]);
           });
    return out + R"(,"leaves":)" + json_list(leaves, [&](const Leaf& leaf) {
             const bool has_curve = &leaf < leaves.data() + std::min(leaves.size(), kMostCurves);
             return fmt::format(R"({{"word":{},"sign":"{}","count":{},"curve":{}}})",
                                names.word(graph_.snapshots.attributes[leaf.attribute]), leaf.sign, leaf.count,
                                has_curve ? curve_json(leaf.attribute, vertices) : "null");
           });
  }

  /// The hierarchy, as [word, parent] for each node.
  std::string shared(PageNames& names) const override {
    return json_list(order_, [&](std::uint32_t number) {
      const HierarchyNode& node = movements_.nodes[number];
      return fmt::format("[{},{}]", names.word(node.name),
                         node.parent == kRoot ? "null" : std::to_string(shown_as_[node.parent]));
    });
  }

 private:
  /// In the order of the input's columns.
  [[nodiscard]] Ids leaves_under(std::uint32_t top) const {
    Ids leaves;
    for (std::uint32_t node = top; node < movements_.nodes[top].end; ++node) {
      if (movements_.is_leaf(node)) leaves.push_back(node);
    }
    std::ranges::sort(leaves, {}, [&](std::uint32_t leaf) { return movements_.nodes[leaf].attribute; });
    return leaves;
  }

  /// Every trend's best leaf comes before any trend's second.
  [[nodiscard]] std::vector<Leaf> leaves_of(const std::vector<TrendId>& trends, const Ids& vertices,
                                            const Ids& times) const {
    std::vector<std::uint64_t> counts;
    movements_.count(vertices, times, counts);
    std::vector<Leaf> all;
    for (const TrendId trend : trends) {
      std::vector<Leaf> own;
      for (const std::uint32_t leaf : leaves_under(trend / 2))
        own.push_back({movements_.nodes[leaf].attribute, "+-"[trend % 2], counts[2 * leaf + trend % 2]});
      std::ranges::stable_sort(own, std::greater(), &Leaf::count);
      for (std::size_t place = 0; place < own.size(); ++place) all.emplace_back(own[place]).place = place;
    }
    std::ranges::stable_sort(all, {}, &Leaf::place);
    return all;
  }

  /// Each vertex is measured from its own average, or their sizes would hide how they move.
  [[nodiscard]] std::string curve_json(AttributeId attribute, const Ids& vertices) const {
    std::vector<std::vector<double>> by_time(graph_.snapshots.times.size());
    for (const VertexId vertex : vertices) {
      std::vector<double> series;
      Ids times;
      for (Step time = 0; time < by_time.size(); ++time) {
        const std::optional<double> value = movements_.reader.number(attribute, vertex, time);
        if (!value) continue;
        series.push_back(std::clamp(*value, -kLargestDrawn, kLargestDrawn));
        times.push_back(time);
      }
      const double average = mean_of(series);
      for (std::size_t i = 0; i < times.size(); ++i) by_time[times[i]].push_back(series[i] - average);
    }
    return json_list(by_time, spread_json);
  }

  const StepGraph& links_ = neighbours_in(graph_);
  Movements movements_;
  /// The nodes in the order of the input's columns, and each one's place in that.
  Ids order_ = Ids(movements_.nodes.size());
  Ids shown_as_ = order_;
};

}  // namespace

std::unique_ptr<Drawing> Definition::drawing(const Graph& graph, const MinedWith& mining) const {
  return std::make_unique<CoEvolutionDrawing>(graph, params, mining);
}

}  // namespace adit::coevolution
