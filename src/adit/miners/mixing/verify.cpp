#include <cmath>
#include <map>
#include <set>

#include "adit/miners/mixing/definition.hpp"
#include "adit/miners/parts/checker.hpp"

namespace adit::mixing {
namespace {

class MixingChecker : public Checker {
 public:
  MixingChecker(const Graph& graph, const MinedWith& claim) : Checker(graph, claim) {
    std::set<std::tuple<VertexId, VertexId, LabelId>> edges;
    for (VertexId source = 0; source < graph.vertex_count(); ++source) {
      for (std::uint64_t at = graph.edges.offsets[source]; at < graph.edges.offsets[source + 1]; ++at) {
        const VertexId target = graph.edges.values[at];
        const LabelId label = graph.edge_labels.empty() ? 0 : graph.edge_labels[at];
        edges.emplace(source, target, label);
        if (!graph.directed) edges.emplace(target, source, label);
      }
    }
    // A vertex's graph, and its edges out and in.
    std::vector<std::array<std::size_t, 3>> degrees(graph.vertex_count());
    for (const auto& [source, target, label] : edges) {
      ++degrees[source][1], ++degrees[target][2];
      if (arcs_.empty() || arcs_.back() != std::pair(source, target)) arcs_.emplace_back(source, target);
    }
    std::map<std::array<std::size_t, 3>, std::size_t> numbers;
    for (VertexId vertex = 0; vertex < degrees.size(); ++vertex) {
      degrees[vertex][0] = graph.is_collection() ? graph.graph_of(vertex) : 0;
      strata_.push_back(numbers.try_emplace(degrees[vertex], numbers.size()).first->second);
    }
    stratum_count_ = numbers.size();
  }

  [[nodiscard]] std::uint64_t check(const AnyPattern& parsed) const override {
    const auto& table = as<Mixing>(parsed);
    std::set<std::array<std::string, 2>> seen;
    for (const Mixing::Pair& pair : table.pairs) {
      check_pair(items_.at(table.item(pair.values[0])), items_.at(table.item(pair.values[1])), pair);
      seen.insert(pair.values);
      if (!graph_.directed) seen.insert({pair.values[1], pair.values[0]});
    }
    const std::size_t values = values_in(table).size();
    if (seen.size() != values * values) refute("it lacks a pair of its values");
    return checksum(table.column.value_or(""));
  }

  [[nodiscard]] bool are_equal(const AnyPattern& a, const AnyPattern& b) const override {
    return as<Mixing>(a).column == as<Mixing>(b).column;
  }

 private:
  void check_pair(ItemId from, ItemId to, const Mixing::Pair& pair) const {
    struct Holders {
      long double all = 0;
      long double of_from = 0;
      long double of_to = 0;
      long double of_both = 0;
    };
    std::vector<Holders> strata(stratum_count_);
    std::vector<std::pair<bool, bool>> holds(strata_.size());
    for (VertexId vertex = 0; vertex < holds.size(); ++vertex) {
      const auto [has_from, has_to] = holds[vertex] = {std::ranges::count(graph_.items[vertex], from) > 0,
                                                       std::ranges::count(graph_.items[vertex], to) > 0};
      Holders& own = strata[strata_[vertex]];
      own = {own.all + 1, own.of_from + has_from, own.of_to + has_to, own.of_both + (has_from && has_to)};
    }
    std::uint64_t links = 0;
    long double mean = 0;
    for (const auto& [source, target] : arcs_) {
      const Holders& near = strata[strata_[source]];
      const Holders& far = strata[strata_[target]];
      links += holds[source].first && holds[target].second ? 1 : 0;
      mean += &near == &far ? (near.of_from * far.of_to - near.of_both) / near.all / (near.all - 1)
                            : near.of_from / near.all * far.of_to / far.all;
    }
    const unsigned ways = from == to && !graph_.directed ? 2 : 1;
    const std::string name = excerpt(pair.values[0]) + " and " + excerpt(pair.values[1]);
    require_stated("number of links between " + name, pair.links, links / ways);
    if (std::abs(pair.expected - mean / ways) > 1e-6 * (1 + mean))
      refute("its expected number between {} is {:.6g}, not {}", name, static_cast<double>(mean / ways), pair.expected);
  }

  Directory items_{"item", graph_.item_names};
  std::vector<std::pair<VertexId, VertexId>> arcs_;
  /// By vertex.
  std::vector<std::size_t> strata_;
  std::size_t stratum_count_ = 0;
};

}  // namespace

std::unique_ptr<Checker> Definition::checker(const Graph& graph, const MinedWith& claim) const {
  return std::make_unique<MixingChecker>(graph, claim);
}

}  // namespace adit::mixing
