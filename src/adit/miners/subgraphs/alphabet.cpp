#include "adit/miners/subgraphs/alphabet.hpp"

#include <algorithm>
#include <numeric>

#include "adit/graph/interner.hpp"
#include "adit/kernels/bits.hpp"

namespace adit::subgraphs {
namespace {

std::vector<LabelId> frequent_labels(const Graph& graph, std::uint32_t min_support) {
  if (graph.edge_labels.empty()) return {0};
  std::vector<std::uint64_t> counts(graph.label_names.size(), 0);
  for (const LabelId label : graph.edge_labels) ++counts[label];
  std::vector<LabelId> labels;
  for (LabelId label = 0; label < counts.size(); ++label) {
    // An undirected edge can give a pattern vertex two images.
    if (2 * counts[label] >= min_support) labels.push_back(label);
  }
  std::ranges::sort(labels, {}, [&](LabelId label) { return graph.label_names[label]; });
  return labels;
}

}  // namespace

Alphabet::Alphabet(const Graph& source, const MinerSetup& setup, const Params& params)
    : graph(source),
      items(source, setup, params.min_support, params.containing),
      labels(frequent_labels(source, params.min_support)) {
  for (std::uint32_t member = 0; member + 1 < graph.graph_offsets.size(); ++member)
    graph_of.resize(graph.graph_offsets[member + 1], member);
}

void Alphabet::set_floor(std::uint32_t min_support, const Spread& spread) {
  frequent.clear(), places_.assign(items.size(), kAbsent);
  for (Item item = 0; item < items.size(); ++item) {
    if (items.supports[item] >= min_support)
      places_[item] = static_cast<Item>(frequent.size()), frequent.push_back(item);
  }
  const PairSearch search{graph, items, graph_of, labels, frequent, places_, min_support};
  std::vector<std::string> blocks = spread(words_for(frequent.size()), [&](std::size_t block, const auto& heed) {
    return std::string(bytes_of<PairCount>(count_pairs(search, static_cast<std::uint32_t>(block), heed)));
  });
  GrowingLists<PairCount> pairs{std::vector<std::uint64_t>(frequent.size() + 2)};
  for (const std::string& block : blocks) {
    for (const PairCount& pair : values_from<PairCount>(block)) ++pairs.offsets[pair.place + 2];
  }
  std::partial_sum(pairs.offsets.begin(), pairs.offsets.end(), pairs.offsets.begin());
  pairs.values.resize(pairs.offsets.back());
  for (std::string& block : blocks) {
    for (const PairCount& pair : values_from<PairCount>(std::exchange(block, {})))
      pairs.values[pairs.offsets[pair.place + 1]++] = pair;
  }
  pairs_ = std::move(pairs).freeze();
  partners_ = std::vector<Partners>(frequent.size());
}

const Alphabet::Partners& Alphabet::partners(Item item) const {
  const Item place = places_[item];
  Partners& own = partners_[place];
  // An edge must be frequent from both of its ends.
  const auto is_mutual = [&](Item other, EdgeKind kind) {
    const auto key = [](const PairCount& pair) {
      return std::pair<std::uint64_t, std::uint64_t>(pair.block, pair.kind);
    };
    const auto wanted = key({other, static_cast<std::uint32_t>(place / kWordBits), reversed(kind, graph.directed)});
    const auto found = std::ranges::lower_bound(pairs_[other], wanted, {}, key);
    return found != pairs_[other].end() && key(*found) == wanted && (found->others & bit_mask(place)) != 0;
  };
  std::call_once(own.once, [&] {
    for (const PairCount& pair : pairs_[place]) {
      const auto kind = static_cast<EdgeKind>(pair.kind);
      for_each_bit(pair.others, pair.block * kWordBits, [&](Item other) {
        if (kind == PairCount::kOnOneVertex && other != place) own.companions.push_back(frequent[other]);
        if (kind != PairCount::kOnOneVertex && is_mutual(other, kind))
          own.neighbours.push_back({frequent[other], kind});
      });
    }
    std::ranges::sort(own.neighbours);
  });
  return own;
}

std::span<const Neighbour> Alphabet::between(Item from, Item to) const {
  const std::vector<Neighbour>& all = neighbours(from);
  return {std::ranges::lower_bound(all, to, {}, &Neighbour::item),
          std::ranges::upper_bound(all, to, {}, &Neighbour::item)};
}

}  // namespace adit::subgraphs
