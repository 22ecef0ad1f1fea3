#include "adit/rank/label_sets.hpp"

#include <numeric>

#include "adit/miners/common/item_index.hpp"

namespace adit::rank {
namespace {

class LabelSetGauge : public Gauge {
 public:
  LabelSetGauge(const LabelSetAppraiser& appraiser, const Graph& graph)
      : appraiser_(appraiser),
        vertex_count_(graph.vertex_count()),
        index_(graph, {}, 1, {}),
        holders_(graph.item_names.size()) {
    for (Item item = 0; item < index_.size(); ++item) holders_[index_.ids[item]] = index_.holders[item];
  }

  [[nodiscard]] std::unique_ptr<Probe> make_probe() override { return std::make_unique<Counter>(*this); }

 private:
  class Counter : public Probe {
   public:
    explicit Counter(const LabelSetGauge& gauge) : gauge_(gauge), inside_(words_for(gauge.vertex_count_), 0) {}

    std::uint64_t measure(const Sketch& sketch, const Context& /*context*/) override {
      const AdjacencyRows& links = gauge_.appraiser_.links();
      const std::vector<VertexId> holders = gauge_.holders_of(sketch.recipe);
      for (const VertexId vertex : holders) set_bit(inside_.data(), vertex);
      std::uint64_t pairs = 0;
      for (const VertexId vertex : holders) {
        kept_.resize(std::max(kept_.size(), links[vertex].size() + kVectorSlack));
        pairs += keep_marked(links[vertex], inside_.data(), kept_.data());
      }
      for (const VertexId vertex : holders) clear_bit(inside_.data(), vertex);
      return pairs;
    }

    Sighting find(const Sketch& sketch, std::size_t /*examples*/, const Context& /*context*/) override {
      if (sketch.cover.size() > 0) return {sketch.cover};
      const std::vector<VertexId> holders = gauge_.holders_of(sketch.recipe);
      return {Cover::of_members({holders.begin(), holders.end()})};
    }

   private:
    const LabelSetGauge& gauge_;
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

  const LabelSetAppraiser& appraiser_;
  VertexId vertex_count_;
  ItemIndex index_;
  /// By the graph's number for a label.
  std::vector<SortedIds> holders_;
};

}  // namespace

std::unique_ptr<Gauge> LabelSetAppraiser::make_gauge(const Graph& variant, std::size_t /*memory*/) const {
  return std::make_unique<LabelSetGauge>(*this, variant);
}

const AdjacencyRows& LabelSetAppraiser::links() const {
  std::call_once(once_, [&] {
    const Adjacency both =
        symmetrised(graph_.edges.offsets, graph_.edges.values, all_bits(graph_.vertex_count()).data());
    links_.neighbours.reserve(both.neighbours.size() / 2);
    for (VertexId vertex = 0; vertex < both.size(); ++vertex) {
      links_.neighbours.insert(links_.neighbours.end(), std::ranges::upper_bound(both[vertex], vertex),
                               both[vertex].end());
      links_.offsets.push_back(links_.neighbours.size());
    }
  });
  return links_;
}

}  // namespace adit::rank
