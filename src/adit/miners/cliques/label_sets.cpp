#include "adit/miners/cliques/label_sets.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "adit/graph/indexes/once_a_node.hpp"

namespace adit::cliques {

LabelledGraph::LabelledGraph(const Graph& graph, const Params& thresholds, const MinerSetup& setup)
    : params(thresholds), items(graph, setup, thresholds.min_clique_size, thresholds.containing) {
  Bits eligible(words_for(graph.vertex_count()), 0);
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    if (items.items_of[vertex].size() < params.min_labels) continue;
    set_bit(eligible.data(), vertex);
    root.holders.push_back(vertex);
  }
  edges = undirected_edges(graph, eligible, setup);
  root.labels = shared_labels(items, root.holders, 0);
  root.core = {std::vector<VertexId>(graph.vertex_count()), edges};
  std::iota(root.core.vertices.begin(), root.core.vertices.end(), 0);
}

std::vector<LabelSets::Addition> LabelSets::additions_to(const LabelSet& parent, Item begin, Item end) {
  const Params& params = graph_.params;
  // A vertex is of use under a label only if it has enough labels from that one on.
  const auto earlier_own = [&](Item label) {
    return std::ranges::lower_bound(parent.labels, label) - parent.labels.begin();
  };
  usable_.clear();
  for (const VertexId vertex : parent.core.vertices) {
    const SortedIds held = graph_.items.items_of[vertex];
    std::size_t first = 0;
    std::size_t last = 0;
    for (const Item label : held.size() < params.min_labels ? SortedIds() : held) {
      first += label < begin ? 1 : 0;
      last += label < end ? 1 : 0;
    }
    while (last > first && held.size() - last + 1 + earlier_own(held[last - 1]) < params.min_labels) --last;
    usable_.push_back(held.subspan(first, last - first));
  }
  const auto for_each_holding = [&](auto visit) {
    for (std::uint32_t place = 0; place < usable_.size(); ++place) {
      for (const Item label : usable_[place]) visit(label, place);
    }
  };
  counts_.assign(graph_.items.size(), 0);
  for_each_holding([&](Item label, std::uint32_t) { ++counts_[label]; });
  for (const Item own : parent.labels) counts_[own] = 0;

  constexpr std::uint32_t kNoAddition = UINT32_MAX;
  const std::uint64_t least = std::uint64_t{params.min_clique_size} + (params.min_cliques > 1 ? 1 : 0);
  std::vector<Addition> additions;
  for (Item label = begin; label < std::min(end, graph_.items.size()); ++label) {
    const std::uint32_t count = std::exchange(counts_[label], kNoAddition);
    if (count < least) continue;
    counts_[label] = static_cast<std::uint32_t>(additions.size());
    additions.push_back({label, {}});
    additions.back().members.reserve(count);
  }
  for_each_holding([&](Item label, std::uint32_t place) {
    if (counts_[label] != kNoAddition) additions[counts_[label]].members.push_back(place);
  });
  return additions;
}

std::optional<LabelSet> LabelSets::take(const LabelSet& parent, Addition addition, std::uint64_t least_holders) {
  LabelSet child;
  const auto find_holders = [&] { child.holders = intersection(parent.holders, graph_.items.holders[addition.label]); };
  // They cost more than a core that turns out empty, and less than one that does not.
  if (least_holders > addition.members.size()) {
    find_holders();
    if (child.holders.size() < least_holders) return std::nullopt;
  }
  child.core.edges = maker_.core(parent.core.edges, addition.members, graph_.params.min_clique_size - 1);
  if (addition.members.empty()) return std::nullopt;
  if (child.holders.empty()) find_holders();
  child.labels = shared_labels(graph_.items, child.holders, parent.labels.size() + 1);
  const auto earlier = [&](const std::vector<Item>& labels) {
    return std::ranges::lower_bound(labels, addition.label) - labels.begin();
  };
  if (earlier(child.labels) > earlier(parent.labels)) return std::nullopt;
  child.core.vertices = std::move(addition.members);
  for (VertexId& vertex : child.core.vertices) vertex = parent.core.vertices[vertex];
  return child;
}

LabelSet LabelSets::rebuild(std::vector<Item> labels) {
  LabelSet set{std::move(labels), graph_.root.holders, {}};
  for (const Item label : set.labels) set.holders = intersection(set.holders, graph_.items.holders[label]);
  set.core.vertices = set.holders;
  set.core.edges = maker_.core(graph_.edges, set.core.vertices, graph_.params.min_clique_size - 1);
  return set;
}

bool LabelSets::is_maximal(const LabelSet& set) {
  // An outsider with α of the labels holds one of the rarest |L| - α + 1.
  const std::size_t spare = set.labels.size() - graph_.params.min_labels;
  if (spare == 0) return true;
  std::vector<Item> common(set.labels.size() + kVectorSlack);
  for (const Item label : std::span(set.labels).first(spare + 1)) {
    if (graph_.items.holders[label].size() == set.holders.size()) continue;
    for (const VertexId vertex : graph_.items.holders[label]) {
      const std::size_t held = intersect(set.labels, graph_.items.items_of[vertex], common.data());
      if (held >= graph_.params.min_labels && held < set.labels.size()) return false;
    }
  }
  return true;
}

Subgraph LabelSets::whole(const LabelSet& set) {
  Subgraph all{set.holders, {}};
  all.edges = maker_.core(graph_.edges, all.vertices, 0);
  return all;
}

}  // namespace adit::cliques
