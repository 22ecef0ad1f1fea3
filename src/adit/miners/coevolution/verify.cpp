#include <cmath>
#include <map>
#include <optional>
#include <tuple>

#include "adit/miners/coevolution/definition.hpp"
#include "adit/miners/coevolution/naive_tree.hpp"
#include "adit/miners/parts/checker.hpp"

namespace adit::coevolution {
namespace {

using naive::Move;
using naive::Time;
using naive::Trend;
using Trends = std::vector<Trend>;

/// The measures of any trends on one set of vertices and steps.
class Block {
 public:
  Block(const naive::AttributeTree& tree, const naive::Measurements& measurements, const Ids& vertices,
        const Ids& times)
      : tree_(tree), measurements_(measurements), vertices_(vertices), times_(times) {}

  std::uint64_t count(Trend trend) {
    const auto [entry, is_new] = counts_.try_emplace(trend);
    if (is_new) entry->second = measurements_.count(tree_.nodes[trend.node].leaves, trend.way, vertices_, times_);
    return entry->second;
  }

  std::uint64_t volume(const Trends& trends) {
    std::uint64_t sum = 0;
    for (const Trend trend : trends) sum += count(trend);
    return sum;
  }

  [[nodiscard]] std::uint64_t leaves(const Trends& trends) const {
    std::uint64_t sum = 0;
    for (const Trend trend : trends) sum += tree_.nodes[trend.node].leaves.size();
    return sum;
  }

  Fraction purity(const Trends& trends) { return {volume(trends), vertices_.size() * times_.size() * leaves(trends)}; }

  /// Of the purities.
  Fraction ratio(const Trends& a, const Trends& b) { return {volume(a) * leaves(b), volume(b) * leaves(a)}; }

  std::optional<Fraction> gain(const Trends& trends) {
    std::optional<Fraction> least;
    for (const Trend trend : trends) {
      const std::uint32_t parent = tree_.nodes[trend.node].parent;
      if (parent == kAbsent) continue;
      Trends lifted = trends;
      std::erase_if(lifted, [&](Trend each) { return tree_.is_at_or_under(each.node, parent); });
      lifted.push_back({parent, trend.way});
      const Fraction own = ratio(trends, lifted);
      least = std::min(least.value_or(own), own);
    }
    return least;
  }

  /// The first rule of validity that these cohesive trends break; empty if they break none.
  std::string objection(const Trends& trends, const Params& params) {
    for (const Trend trend : trends) {
      if (count(trend) < count({trend.node, trend.way == Move::rise ? Move::fall : Move::rise})) {
        return excerpt(tree_.spell(trend)) + " is not the majority";
      }
    }
    if (leaves(trends) < params.min_attributes) return "it has fewer attributes than `min-attributes`"_msg;
    if (volume(trends) < params.min_volume) return "its volume is below `min-volume`"_msg;
    if (purity(trends) < params.min_purity) return "its purity is below `min-purity`"_msg;
    if (gain(trends).value_or(params.min_gain) < params.min_gain) return "its gain is below `min-gain`"_msg;
    for (std::size_t i = 0; i < trends.size() && !params.keep_general; ++i) {
      Trends finer = trends;
      for (const std::uint32_t child : tree_.nodes[trends[i].node].children) {
        finer[i].node = child;
        if (ratio(finer, trends) >= params.min_gain)
          return "the finer trend " + excerpt(tree_.spell(finer[i])) + " would pay";
      }
    }
    return {};
  }

 private:
  const naive::AttributeTree& tree_;
  const naive::Measurements& measurements_;
  const Ids& vertices_;
  const Ids& times_;
  std::map<Trend, std::uint64_t> counts_;
};

void require_close(std::string_view what, std::optional<double> stated, std::optional<Fraction> actual) {
  if (!stated && !actual) return;
  // Spreadsheets keep fewer digits than were written.
  if (stated && actual && std::abs(*stated - actual->to_double()) <= 1e-8 * actual->to_double()) return;
  refute("its {} is {}, not {}", what, actual ? fmt::format("{}", actual->to_double()) : "null",
         stated ? fmt::format("{}", *stated) : "null");
}

constexpr Params kLoosest{.min_vertices = 1, .min_purity = {0}, .min_gain = {1}, .keep_general = true};

class CoEvolutionChecker : public Checker {
 public:
  CoEvolutionChecker(const Graph& graph, const Params& params, const MinedWith& claim)
      : Checker(graph, claim),
        params_(claim.has_thresholds ? params : kLoosest),
        measurements_(graph, params.tolerance) {}

  [[nodiscard]] std::uint64_t check(const AnyPattern& parsed) const override {
    const auto& pattern = as<CoEvolution>(parsed);
    const auto [vertices, times, trends] = identity(pattern);
    check_cohesive(vertices, times, trends);
    Block block(tree_, measurements_, vertices, times);
    require_stated("volume", pattern.volume, block.volume(trends));
    require_close("purity", pattern.purity, block.purity(trends));
    require_close("gain", pattern.gain, block.gain(trends));
    require_at_least("number of vertices", vertices.size(), "min-vertices", params_.min_vertices);
    require_at_least("number of steps", times.size(), "min-times", params_.min_times);
    if (const std::string why = block.objection(trends, params_); !why.empty()) refute("{}", why);
    check_full(vertices, times, trends);
    if (run_.has_thresholds) check_no_further_trend(vertices, times, trends, block);

    std::uint64_t hash = hash_of(vertices, hash_of(times));
    for (const Trend trend : trends) hash = checksum(tree_.spell(trend), hash);
    return hash;
  }

  [[nodiscard]] bool are_equal(const AnyPattern& a, const AnyPattern& b) const override {
    return identity(as<CoEvolution>(a)) == identity(as<CoEvolution>(b));
  }

 private:
  [[nodiscard]] std::tuple<Ids, Ids, Trends> identity(const CoEvolution& pattern) const {
    return {names_.vertices(pattern.vertices), names_.times(pattern.times, 2), tree_.read(pattern.trends)};
  }

  [[nodiscard]] bool are_related(Trend a, Trend b) const {
    return tree_.is_at_or_under(a.node, b.node) || tree_.is_at_or_under(b.node, a.node);
  }

  [[nodiscard]] bool follows(VertexId vertex, const Ids& times, const Trends& trends) const {
    for (const Time time : times) {
      const auto row = measurements_.row(vertex, time);
      for (const Trend trend : trends) {
        const auto moves = [&](naive::Attribute leaf) { return row && measurements_.move(leaf, *row) == trend.way; };
        if (std::ranges::none_of(tree_.nodes[trend.node].leaves, moves)) return false;
      }
    }
    return true;
  }

  [[nodiscard]] bool all_follow(const Ids& vertices, const Ids& times, const Trends& trends) const {
    return std::ranges::all_of(vertices, [&](VertexId vertex) { return follows(vertex, times, trends); });
  }

  [[nodiscard]] bool is_near_all(VertexId start, const Ids& vertices, Time time) const {
    return links_.reach(start, naive::within(vertices), {time}, params_.max_diameter) == vertices;
  }

  [[nodiscard]] bool holds_together(const Ids& vertices, Time time) const {
    if (params_.max_diameter == kAnyDiameter) return is_near_all(vertices[0], vertices, time);
    return std::ranges::all_of(vertices, [&](VertexId start) { return is_near_all(start, vertices, time); });
  }

  void check_cohesive(const Ids& vertices, const Ids& times, const Trends& trends) const {
    if (trends.empty()) refute("it has no trend");
    for (std::size_t i = 0; i < trends.size(); ++i) {
      const std::string name = excerpt(tree_.spell(trends[i]));
      for (std::size_t j = 0; j < i; ++j) {
        if (are_related(trends[i], trends[j]))
          refute("its trends {} and {} overlap", excerpt(tree_.spell(trends[j])), name);
      }
      for (const VertexId vertex : vertices) {
        if (!follows(vertex, times, {trends[i]}))
          refute("{} does not always follow {}", excerpt(graph_.vertex_ids[vertex]), name);
      }
    }
    for (const Time time : times) {
      if (holds_together(vertices, time)) continue;
      refute("at {}, its group is not connected{}", excerpt(graph_.snapshots.times[time]),
             params_.max_diameter == kAnyDiameter ? "" : " within `max-diameter`"_msg);
    }
  }

  void check_full(const Ids& vertices, const Ids& times, const Trends& trends) const {
    for (Time time = 0; time + 1 < graph_.snapshots.times.size(); ++time) {
      if (!contains(times, time) && all_follow(vertices, {time}, trends) && holds_together(vertices, time)) {
        refute("it is not maximal: it also holds at {}", excerpt(graph_.snapshots.times[time]));
      }
    }
    const auto admits = [&](VertexId vertex) { return follows(vertex, times, trends); };
    for (const VertexId vertex : links_.reach_at_each(vertices[0], admits, times)) {
      if (contains(vertices, vertex)) continue;
      Ids more = vertices;
      more.insert(std::ranges::lower_bound(more, vertex), vertex);
      // A further vertex lengthens no path between the others.
      const auto is_near = [&](Time time) { return is_near_all(vertex, more, time); };
      if (params_.max_diameter == kAnyDiameter || std::ranges::all_of(times, is_near)) {
        refute("it is not maximal: {} belongs in its group", excerpt(graph_.vertex_ids[vertex]));
      }
    }
  }

  void check_no_further_trend(const Ids& vertices, const Ids& times, const Trends& trends, Block& block) const {
    for (std::uint32_t node = 0; node < tree_.nodes.size(); ++node) {
      for (const Move way : {Move::rise, Move::fall}) {
        const Trend further{node, way};
        if (std::ranges::any_of(trends, [&](Trend own) { return are_related(own, further); })) continue;
        Trends more = trends;
        more.push_back(further);
        if (all_follow(vertices, times, {further}) && block.objection(more, params_).empty()) {
          refute("it is not maximal: it stays valid with {}", excerpt(tree_.spell(further)));
        }
      }
    }
  }

  Params params_;
  naive::StepLinks links_{graph_};
  naive::Measurements measurements_;
  naive::AttributeTree tree_{graph_, measurements_, run_.filter};
};

}  // namespace

std::unique_ptr<Checker> Definition::checker(const Graph& graph, const MinedWith& claim) const {
  return std::make_unique<CoEvolutionChecker>(graph, params, claim);
}

}  // namespace adit::coevolution
