#include "adit/miners/subgraphs/alphabet.hpp"

#include <algorithm>
#include <mutex>

#include "adit/base/parallel.hpp"
#include "adit/graph/counts.hpp"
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

/// `places` give each item's place among the frequent ones, or else their number.
std::vector<Item> find_companions(const Alphabet& alphabet, const std::vector<Item>& places, Item item,
                                  std::uint32_t min_support) {
  std::vector<UnitCount> counts(alphabet.frequent.size() + 1);
  for (const VertexId vertex : alphabet.items.holders[item]) {
    for (const Item other : alphabet.items.items_of[vertex]) counts[places[other]].add(alphabet.unit_of(vertex));
  }
  std::vector<Item> companions;
  for (const Item other : alphabet.frequent) {
    if (other != item && counts[places[other]].support >= min_support) companions.push_back(other);
  }
  return companions;
}

/// For each vertex, which of the 64 frequent items from `base` its targets and its sources hold, along edges with
/// `label`.
struct NearbyItems {
  NearbyItems(const Alphabet& alphabet, LabelId label, Item base) {
    const Graph& graph = alphabet.graph;
    Bits own(graph.vertex_count(), 0);
    for (Item place = base; place < std::min<std::size_t>(alphabet.frequent.size(), base + kWordBits); ++place) {
      for (const VertexId vertex : alphabet.items.holders[alphabet.frequent[place]]) own[vertex] |= bit_mask(place);
    }
    outward.assign(own.size(), 0);
    inward.assign(own.size(), 0);
    const bool labelled = !graph.edge_labels.empty();
    for (VertexId source = 0; source < graph.edges.size(); ++source) {
      if (alphabet.items.items_of[source].empty()) continue;
      const Word held = own[source];
      Word seen = 0;
      for (std::uint64_t edge = graph.edges.offsets[source]; edge < graph.edges.offsets[source + 1]; ++edge) {
        if (labelled && graph.edge_labels[edge] != label) continue;
        seen |= own[graph.edges.values[edge]];
        inward[graph.edges.values[edge]] |= held;
      }
      outward[source] = seen;
    }
    if (!graph.directed) or_into(outward, inward.data());
  }

  Bits outward;
  Bits inward;
};

}  // namespace

Alphabet::Alphabet(const Graph& source, const MinerSetup& setup, const Params& params)
    : graph(source),
      items(source, setup, params.min_support, params.containing),

      labels(frequent_labels(source, params.min_support)),
      neighbours(items.size()),
      companions(items.size()) {
  for (std::uint32_t member = 0; member + 1 < graph.graph_offsets.size(); ++member)
    graph_of.resize(graph.graph_offsets[member + 1], member);
}

void Alphabet::set_floor(std::uint32_t min_support) {
  for (const Item item : std::exchange(frequent, {})) neighbours[item].clear(), companions[item].clear();
  for (Item item = 0; item < items.size(); ++item) {
    if (items.supports[item] >= min_support) frequent.push_back(item);
  }
  std::vector<Item> places(items.size(), static_cast<Item>(frequent.size()));
  for (Item place = 0; place < frequent.size(); ++place) places[frequent[place]] = place;
  parallel_for(frequent.size(), [&](std::size_t place) {
    companions[frequent[place]] = find_companions(*this, places, frequent[place], min_support);
  });

  std::mutex mutex;
  const std::size_t blocks = words_for(frequent.size());
  parallel_for(labels.size() * blocks, [&](std::size_t pass) {
    const auto base = static_cast<Item>(pass % blocks * kWordBits);
    const NearbyItems nearby(*this, labels[pass / blocks], base);
    for (const Item item : frequent) {
      for (EdgeKind inward = 0; inward < (graph.directed ? 2 : 1); ++inward) {
        UnitCount counts[kWordBits];
        const Bits& seen = inward != 0 ? nearby.inward : nearby.outward;
        for (const VertexId vertex : items.holders[item]) {
          for_each_bit(seen[vertex], 0, [&](std::uint32_t bit) { counts[bit].add(unit_of(vertex)); });
        }
        const EdgeKind kind = static_cast<EdgeKind>(pass / blocks * 2) + inward;
        const std::lock_guard lock(mutex);
        for (Item bit = 0; bit < kWordBits; ++bit) {
          if (counts[bit].support >= min_support) neighbours[item].push_back({frequent[base + bit], kind});
        }
      }
    }
  });

  // An edge must be frequent from both of its ends.
  for (const Item item : frequent) std::ranges::sort(neighbours[item]);
  for (const Item item : frequent) {
    std::vector<Neighbour> mutual;
    for (const Neighbour& far : neighbours[item]) {
      const Neighbour back{item, reversed(far.kind, graph.directed)};
      if (std::ranges::binary_search(neighbours[far.item], back)) mutual.push_back(far);
    }
    neighbours[item] = std::move(mutual);
  }
}

std::span<const Neighbour> Alphabet::between(Item from, Item to) const {
  return {std::ranges::lower_bound(neighbours[from], to, {}, &Neighbour::item),
          std::ranges::upper_bound(neighbours[from], to, {}, &Neighbour::item)};
}

}  // namespace adit::subgraphs
