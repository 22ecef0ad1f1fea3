#include "adit/miners/subgraphs/pair_counts.hpp"

#include <array>

#include "adit/graph/counts.hpp"
#include "adit/graph/ids.hpp"
#include "adit/graph/interner.hpp"

namespace adit::subgraphs {
namespace {

class PairCounter {
 public:
  PairCounter(const PairSearch& search, std::uint32_t block, const std::function<void()>& heed)
      : search_(search),
        graph_(search.graph),
        block_(block),
        heed_(heed),
        own_(graph_.vertex_count()),
        outward_(own_.size()),
        inward_(own_.size()),
        rows_(search.frequent.size(), kAbsent) {
    const auto first = search.frequent.subspan(block * kWordBits);
    for (std::size_t bit = 0; bit < std::min(first.size(), kWordBits); ++bit) {
      for (const VertexId vertex : search.items.holders[first[bit]]) own_[vertex] |= bit_mask(bit);
    }
  }

  std::vector<PairCount> run() && {
    const Ids all = ids_below(own_.size());
    graph_.edge_labels.empty() ? count_unlabelled(all) : count_by_label();
    count(PairCount::kOnOneVertex, own_, all);
    return std::move(found_);
  }

 private:
  template <class Visit>
  void for_each_source(Visit visit) const {
    for (VertexId source = 0; source < own_.size(); ++source) {
      if (source % 4096 == 0) heed_();
      if (!search_.items.items_of[source].empty()) visit(source);
    }
  }

  void count_unlabelled(const Ids& all) {
    for_each_source([&](VertexId source) {
      const Word held = own_[source];
      Word seen = 0;
      for (const VertexId target : graph_.edges[source]) seen |= own_[target], inward_[target] |= held;
      outward_[source] = seen;
    });
    count_both_ways(0, all);
  }

  void count_by_label() {
    Ids places(graph_.label_names.size(), kAbsent);
    for (std::uint32_t place = 0; place < search_.labels.size(); ++place) places[search_.labels[place]] = place;
    std::vector<std::vector<std::array<VertexId, 2>>> by_label(search_.labels.size());
    for_each_source([&](VertexId source) {
      for (std::uint64_t edge = graph_.edges.offsets[source]; edge < graph_.edges.offsets[source + 1]; ++edge) {
        const VertexId target = graph_.edges.values[edge];
        if ((own_[source] | own_[target]) != 0 && places[graph_.edge_labels[edge]] != kAbsent)
          by_label[places[graph_.edge_labels[edge]]].push_back({source, target});
      }
    });
    Bits is_end(words_for(own_.size()));
    for (std::uint32_t label = 0; label < by_label.size(); ++label) {
      if (2 * by_label[label].size() < search_.min_support) continue;
      Ids ends;
      for (const auto [source, target] : by_label[label]) {
        outward_[source] |= own_[target], inward_[target] |= own_[source];
        for (const VertexId end : {source, target}) {
          if (!test_bit(is_end.data(), end)) set_bit(is_end.data(), end), ends.push_back(end);
        }
      }
      // Only the graphs of a collection need the order.
      if (!search_.graph_of.empty()) std::ranges::sort(ends);
      count_both_ways(2 * label, ends);
      for (const VertexId end : ends) outward_[end] = inward_[end] = 0, clear_bit(is_end.data(), end);
    }
  }

  void count_both_ways(EdgeKind kind, const Ids& vertices) {
    for (std::size_t i = 0; i < vertices.size() && !graph_.directed; ++i) outward_[vertices[i]] |= inward_[vertices[i]];
    count(kind, outward_, vertices);
    if (graph_.directed) count(kind + 1, inward_, vertices);
  }

  /// `near` has, by vertex, the items of the block that are near it.
  void count(EdgeKind kind, const Bits& near, const Ids& vertices) {
    Ids met;
    counts_.clear();
    for (const VertexId vertex : vertices) {
      if (near[vertex] == 0) continue;
      const std::uint32_t unit = search_.graph_of.empty() ? vertex : search_.graph_of[vertex];
      for (const Item item : search_.items.items_of[vertex]) {
        if (++steps_ % (1 << 16) == 0) heed_();
        const Item place = search_.places[item];
        if (place == kAbsent) continue;
        if (rows_[place] == kAbsent)
          rows_[place] = static_cast<std::uint32_t>(met.size()), met.push_back(place), counts_.emplace_back();
        auto& counts = counts_[rows_[place]];
        for_each_bit(near[vertex], 0, [&](std::uint32_t bit) { counts[bit].add(unit); });
      }
    }
    for (const Item place : met) {
      const auto& counts = counts_[std::exchange(rows_[place], kAbsent)];
      Word others = 0;
      for (std::size_t bit = 0; bit < kWordBits; ++bit)
        others |= Word{counts[bit].support >= search_.min_support} << bit;
      if (others != 0) found_.push_back({place, block_, kind, others});
    }
  }

  const PairSearch& search_;
  const Graph& graph_;
  std::uint32_t block_;
  const std::function<void()>& heed_;
  /// By vertex: the block's items that it holds, and those that its targets and its sources do.
  Bits own_;
  Bits outward_;
  Bits inward_;
  /// By place: where it is in `counts_`.
  Ids rows_;
  std::vector<std::array<UnitCount, kWordBits>> counts_;
  std::uint64_t steps_ = 0;
  std::vector<PairCount> found_;
};

}  // namespace

std::vector<PairCount> count_pairs(const PairSearch& search, std::uint32_t block, const std::function<void()>& heed) {
  return PairCounter(search, block, heed).run();
}

}  // namespace adit::subgraphs
