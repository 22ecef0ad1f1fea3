#include "adit/miners/common/label_measure.hpp"

#include <numeric>

#include "adit/graph/indexes/item_index.hpp"

namespace adit {
namespace {

/// Each at its lower end. Shuffles that keep the edges share them.
const AdjacencyRows& linked_pairs(const Graph& graph) {
  return graph.indexes->get(IndexCache::linked_pairs, [&] {
    const Adjacency both = symmetrised(graph.edges);
    AdjacencyRows pairs;
    pairs.values.reserve(both.values.size() / 2);
    for (VertexId vertex = 0; vertex < both.size(); ++vertex)
      pairs.push_back({std::ranges::upper_bound(both[vertex], vertex), both[vertex].end()});
    return pairs;
  });
}

class LabelSetCounters : public Counters {
 public:
  explicit LabelSetCounters(const Graph& graph)
      : graph_(graph),
        vertex_count_(graph.vertex_count()),
        index_(graph, {}, 1, {}),
        holders_(graph.item_names.size()) {
    for (Item item = 0; item < index_.size(); ++item) holders_[index_.ids[item]] = index_.holders[item];
  }

  [[nodiscard]] std::unique_ptr<Counter> make_counter() override { return std::make_unique<PairCounter>(*this); }

 private:
  class PairCounter : public Counter {
   public:
    explicit PairCounter(const LabelSetCounters& counters)
        : counters_(counters), inside_(words_for(counters.vertex_count_), 0) {}

    std::optional<std::uint64_t> count(const Prepared& prepared, const CountTask& /*task*/) override {
      const AdjacencyRows& links = linked_pairs(counters_.graph_);
      const std::vector<VertexId> holders = counters_.holders_of(prepared.recipe);
      for (const VertexId vertex : holders) set_bit(inside_.data(), vertex);
      std::uint64_t pairs = 0;
      for (const VertexId vertex : holders) {
        kept_.resize(std::max(kept_.size(), links[vertex].size() + kVectorSlack));
        pairs += keep_marked(links[vertex], inside_.data(), kept_.data());
      }
      for (const VertexId vertex : holders) clear_bit(inside_.data(), vertex);
      return pairs;
    }

    Location find(const Prepared& prepared, std::size_t /*examples*/, const Context& /*context*/) override {
      if (prepared.cover.size() > 0) return {prepared.cover};
      const std::vector<VertexId> holders = counters_.holders_of(prepared.recipe);
      return {Cover::of_members({holders.begin(), holders.end()})};
    }

   private:
    const LabelSetCounters& counters_;
    Bits inside_;
    std::vector<VertexId> kept_;
  };

  [[nodiscard]] std::vector<VertexId> holders_of(std::vector<ItemId> labels) const {
    std::ranges::sort(labels, {}, [&](ItemId label) { return holders_[label].size(); });
    if (labels.empty()) {
      std::vector<VertexId> all(vertex_count_);
      std::iota(all.begin(), all.end(), 0);
      return all;
    }
    std::vector<VertexId> common(holders_[labels[0]].begin(), holders_[labels[0]].end());
    for (const ItemId label : std::span(labels).subspan(1)) common = intersection(common, holders_[label]);
    return common;
  }

  Graph graph_;
  VertexId vertex_count_;
  ItemIndex index_;
  /// By the graph's number for a label.
  std::vector<SortedIds> holders_;
};

}  // namespace

std::unique_ptr<Counters> LabelSetMeasure::make_counters(const Graph& variant, std::size_t /*memory*/) const {
  return std::make_unique<LabelSetCounters>(variant);
}

}  // namespace adit
