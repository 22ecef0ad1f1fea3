#include "adit/chance/item_shuffles.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/chance/mixing_chain.hpp"

namespace adit {
namespace {

class ItemShuffle : public NullModel {
 public:
  explicit ItemShuffle(const Graph& graph) : strata_(graph), items_(graph.items) {}

  [[nodiscard]] std::string_view meaning() const override {
    return "the same edges, with the items shuffled among vertices of the same degree";
  }

  [[nodiscard]] bool can_differ() const override {
    for (std::size_t stratum = 0; stratum < strata_.members.size() && !items_.empty(); ++stratum) {
      const auto differ = [&](VertexId a, VertexId b) { return !std::ranges::equal(items_[a], items_[b]); };
      const std::span<const VertexId> members = strata_.members[stratum];
      if (std::ranges::adjacent_find(members, differ) != members.end()) return true;
    }
    return false;
  }

  /// Where each itemset goes does not depend on the items that `graph` lacks.
  [[nodiscard]] Graph draw(Graph graph, std::uint64_t seed, const Heed& heed) const override {
    if (graph.items.empty()) return graph;
    GrowingLists<ItemId> items;
    items.values.reserve(graph.items.values.size());
    for (const VertexId vertex : givers(seed, heed)) items.push_back(graph.items[vertex]);
    graph.items = std::move(items).freeze();
    return graph;
  }

 protected:
  [[nodiscard]] virtual Ids givers(std::uint64_t seed, const Heed& /*heed*/) const { return strata_.givers(seed); }

  Strata strata_;

 private:
  Lists<ItemId> items_;
};

class MixedAlike final : public ItemShuffle {
 public:
  MixedAlike(const Graph& graph, Ids values)
      : ItemShuffle(graph),
        values_(std::move(values)),
        by_value_(strata_.within(values_)),
        chain_(Links(graph, ids_below(graph.vertex_count())), strata_, values_, sweeps_for(graph, values_)) {}

  [[nodiscard]] std::string_view meaning() const override {
    return "the same edges and the same mixing, with the items shuffled among vertices of the same degree";
  }

  [[nodiscard]] std::string reach() const override {
    const Ids drawn = chain_.draw(0, [] {});
    const auto moved =
        std::ranges::count_if(ids_below(drawn.size()), [&](auto at) { return drawn[at] != values_[at]; });
    return fmt::format("a shuffle gives about {} of the {} another value", with_commas(moved),
                       counted(drawn.size(), "vertex", "vertices"));
  }

 private:
  /// A large graph gets fewer, so that a test of many shuffles still ends.
  static std::size_t sweeps_for(const Graph& graph, const Ids& values) {
    const std::size_t wanted = MixingChain::sweeps_to_mix(std::ranges::max(values) + std::size_t{1}, graph.directed);
    return std::clamp(20'000'000 / (graph.edges.values.size() + 1), MixingChain::kLeastSweeps, wanted);
  }

  /// The chain places the values. Vertices of one stratum that end with the same value then draw their itemsets.
  [[nodiscard]] Ids givers(std::uint64_t seed, const Heed& heed) const override {
    const Ids shuffled = by_value_.givers(seed);
    const Strata takers = strata_.within(chain_.draw(seed, heed));
    Ids all(shuffled.size());
    for (std::size_t at = 0; at < all.size(); ++at)
      all[takers.members.values[at]] = shuffled[by_value_.members.values[at]];
    return all;
  }

  Ids values_;
  Strata by_value_;
  MixingChain chain_;
};

}  // namespace

std::unique_ptr<NullModel> item_shuffle_of(const Graph& graph, Ids values) {
  if (values.empty()) return std::make_unique<ItemShuffle>(graph);
  return std::make_unique<MixedAlike>(graph, std::move(values));
}

}  // namespace adit
