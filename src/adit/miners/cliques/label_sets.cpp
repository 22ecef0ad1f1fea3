#include "adit/miners/cliques/label_sets.hpp"

#include <algorithm>
#include <utility>

namespace adit::cliques {

Shared::Shared(const Graph& graph, const Params& thresholds, const MinerSetup& setup)
    : LabelledGraph(graph, setup, thresholds.min_clique_size, thresholds.min_labels, thresholds.containing),
      params(thresholds),
      root{shared_labels(items, eligible, 0), eligible, SubgraphMaker().core(whole, eligible, clique_size - 1, true)} {}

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
  const bool may_be_large = parent.core.is_large(graph_.items.holders[addition.label].size());
  if (may_be_large || least_holders > addition.members.size()) {
    find_holders();
    if (child.holders.size() < least_holders) return std::nullopt;
  }
  child.core = maker_.core(parent.core, std::move(addition.members), graph_.clique_size - 1,
                           may_be_large && parent.core.is_large(child.holders.size()));
  if (child.core.vertices.empty()) return std::nullopt;
  if (child.holders.empty()) find_holders();
  child.labels = shared_labels(graph_.items, child.holders, parent.labels.size() + 1);
  const auto earlier = [&](const std::vector<Item>& labels) {
    return std::ranges::lower_bound(labels, addition.label) - labels.begin();
  };
  if (earlier(child.labels) > earlier(parent.labels)) return std::nullopt;
  return child;
}

LabelSet LabelSets::rebuild(const std::vector<Item>& labels) {
  LabelSet set{labels, graph_.holders_of(labels), {}};
  return set.core = graph_.core_of(set.holders, maker_), set;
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

InducedGraph LabelSets::whole(const LabelSet& set) {
  return maker_.core(graph_.whole, set.holders, 0, graph_.whole.is_large(set.holders.size()));
}

}  // namespace adit::cliques
