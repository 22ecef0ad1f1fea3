#include "adit/explore/habits.hpp"

#include <numeric>

#include "adit/explore/chance.hpp"

namespace adit::explore {

Habits::Habits(const Graph& graph) : measurements(graph, {}), names(graph, false), graph_(graph), links_(graph) {
  steps_ = graph.snapshots.times.size() - (numeric_attributes({}).empty() ? 0 : 1);
}

std::vector<std::string> Habits::numeric_attributes(const NameFilter& filter) const {
  std::vector<std::string> kept;
  for (naive::Attribute attribute = 0; attribute < graph_.snapshots.attributes.size(); ++attribute) {
    const std::string_view name = graph_.snapshots.attributes[attribute];
    if (measurements.is_numeric(attribute) && filter.keeps(name, name)) kept.emplace_back(name);
  }
  return kept;
}

naive::Ids Habits::with_neighbours(const naive::Ids& group, naive::Time time) const {
  std::vector<bool> is_near(graph_.vertex_count(), false);
  naive::Ids near;
  const auto add = [&](VertexId vertex) {
    if (!is_near[vertex]) is_near[vertex] = true, near.push_back(vertex);
  };
  for (const VertexId vertex : group) {
    add(vertex);
    for (const naive::Link& link : links_.at(vertex, time)) add(link.other);
  }
  return near;
}

double Habits::chance(std::size_t often, std::size_t needed) const {
  double product = often < needed ? 0 : 1;
  for (std::size_t i = 0; i < needed && product > 0; ++i)
    product *= static_cast<double>(often - i) / static_cast<double>(steps_ - i);
  return product;
}

double Habits::choices(std::size_t needed) const {
  double ways = std::log(graph_.vertex_count());
  for (std::size_t i = 0; i < needed; ++i)
    ways += std::log(static_cast<double>(steps_ - i) / static_cast<double>(i + 1));
  return ways;
}

Turnout Habits::turnout(const CoEvolution& pattern, const naive::AttributeTree& tree) {
  const naive::Ids group = names.vertices(pattern.vertices);
  const naive::Ids times = names.times(pattern.times, 2);
  const std::vector<naive::Trend> trends = tree.read(pattern.trends);
  std::vector<std::uint32_t> key;
  for (const naive::Trend trend : trends) {
    key.insert(key.end(), tree.nodes[trend.node].leaves.begin(), tree.nodes[trend.node].leaves.end());
    key.push_back(~static_cast<std::uint32_t>(trend.way));
  }
  constexpr std::size_t kMostCounts = 1 << 24;
  if (trend_counts_.size() * graph_.vertex_count() > kMostCounts) trend_counts_.clear();
  std::vector<std::uint32_t>& counts = trend_counts_.try_emplace(key, graph_.vertex_count(), kAbsent).first->second;
  const auto follows = [&](VertexId vertex, naive::Time time) {
    const std::optional<std::size_t> row = measurements.row(vertex, time);
    return row && std::ranges::all_of(trends, [&](naive::Trend trend) {
             return std::ranges::any_of(tree.nodes[trend.node].leaves, [&](naive::Attribute leaf) {
               return measurements.move(leaf, *row) == trend.way;
             });
           });
  };
  Turnout turnout{static_cast<double>(group.size())};
  for (const VertexId vertex : with_neighbours(group, times[0])) {
    if (counts[vertex] == kAbsent) {
      counts[vertex] = 0;
      for (naive::Time time = 0; time < steps_; ++time) counts[vertex] += follows(vertex, time) ? 1 : 0;
    }
    turnout.expected += chance(counts[vertex], times.size());
  }
  turnout.evidence = evidence(turnout.observed, turnout.expected) - choices(times.size()) - kMargin -
                     static_cast<double>(trends.size()) * std::log(2.0 * static_cast<double>(tree.nodes.size()));
  return turnout;
}

std::vector<std::uint32_t> Habits::item_counts(VertexId vertex, const std::vector<naive::Attribute>& attributes,
                                               const NameFilter& filter) const {
  std::map<std::pair<naive::Attribute, std::string_view>, std::uint32_t> counts;
  for (naive::Time time = 0; time < steps_; ++time) {
    const std::optional<std::size_t> row = measurements.row(vertex, time);
    if (!row) continue;
    for (const naive::Attribute attribute : attributes) {
      const naive::Move move =
          measurements.is_numeric(attribute) ? measurements.move(attribute, *row) : naive::Move::unknown;
      const std::string_view value = move == naive::Move::rise            ? "+"
                                     : move == naive::Move::fall          ? "-"
                                     : measurements.is_numeric(attribute) ? ""
                                                                          : measurements.text(attribute, *row);
      if (!value.empty()) ++counts[{attribute, value}];
    }
    if (graph_.snapshots.row_items.empty()) continue;
    for (const ItemId item : graph_.snapshots.row_items[*row]) ++counts[{kAbsent, graph_.item_names[item]}];
  }
  std::vector<std::uint32_t> all;
  for (const auto& [item, count] : counts) {
    if (item.first != kAbsent || filter.keeps(item.second)) all.push_back(count);
  }
  return all;
}

Turnout Habits::turnout(const Evolution& pattern, const NameFilter& filter) {
  if (filter.only != filter_.only || filter.exclude != filter_.exclude) filter_ = filter, item_counts_.clear();
  std::vector<naive::Attribute> attributes(graph_.snapshots.attributes.size());
  std::iota(attributes.begin(), attributes.end(), 0);
  std::erase_if(attributes, [&](naive::Attribute each) {
    return !filter.keeps(graph_.snapshots.attributes[each], graph_.snapshots.attributes[each]);
  });
  const std::vector<naive::Ids> stages = names.stages(pattern);
  const naive::Ids starts = names.times(pattern.times, stages.size());
  Turnout turnout{.evidence = -choices(starts.size()) - kMargin};
  for (std::uint32_t i = 0; i < stages.size(); ++i) {
    double expected = 0;
    for (const VertexId vertex : with_neighbours(stages[i], starts[0] + i)) {
      const auto [entry, is_new] = item_counts_.try_emplace(vertex);
      if (is_new) entry->second = item_counts(vertex, attributes, filter);
      // Any one item that it holds every time is enough.
      double any = 0;
      for (const std::uint32_t often : entry->second) any += chance(often, starts.size());
      expected += std::min(any, 1.0);
    }
    turnout.observed += static_cast<double>(stages[i].size());
    turnout.expected += expected;
    turnout.evidence += evidence(static_cast<double>(stages[i].size()), expected);
  }
  return turnout;
}

}  // namespace adit::explore
