#include "adit/explore/item_groups.hpp"

#include <atomic>
#include <map>
#include <mutex>

#include "adit/base/parallel.hpp"
#include "adit/chance/evidence.hpp"
#include "adit/graph/indexes/item_index.hpp"

namespace adit::explore {
namespace {

constexpr std::size_t kMostHoldersSampled = 300;
constexpr std::size_t kMostItemsRead = 300'000;
constexpr std::size_t kTiesAnItem = 5;
constexpr std::size_t kGroupItems = 6;
constexpr std::size_t kMostGroups = 120;

struct Tie {
  Item from;
  Item to;
  double strength;
  double support;
};

/// For one thread.
class TieFinder {
 public:
  TieFinder(const Graph& graph, const ItemIndex& items, const std::vector<double>& shares)
      : graph_(graph), items_(items), shares_(shares), counts_(items.size()), met_by_(graph.vertex_count(), kNoItem) {}

  /// As for a support, both ends count: many fans of one star are no tie.
  void add_ties_from(Item item, std::vector<Tie>& ties) {
    const SortedIds holders = items_.holders[item];
    double sampled = 0;
    double edges = 0;
    double targets = 0;
    std::size_t read = 0;
    // A prime stride visits the holders in a scattered order.
    constexpr std::uint64_t kStride = 2'654'435'761;
    for (std::uint64_t turn = 0; turn < std::min(holders.size(), kMostHoldersSampled) && read < kMostItemsRead;
         ++turn) {
      ++sampled, ++source_;
      for (const VertexId target : graph_.edges[holders[turn * kStride % holders.size()]]) {
        const bool is_new = std::exchange(met_by_[target], item) != item;
        ++edges, targets += is_new ? 1 : 0;
        read += 1 + items_.items_of[target].size();
        for (const Item other : items_.items_of[target]) {
          Count& count = counts_[other];
          if (count.sources == 0) met_.push_back(other);
          count.sources += std::exchange(count.last_source, source_) != source_ ? 1 : 0;
          count.targets += is_new ? 1 : 0;
        }
      }
    }
    std::vector<Tie> own;
    for (const Item other : met_) {
      const Count count = std::exchange(counts_[other], {});
      const double seen = std::min(count.sources, count.targets);
      if (seen < 3) continue;
      const double expected =
          std::min(-sampled * std::expm1(-edges / sampled * shares_[other]), targets * shares_[other]);
      const double strength = seen < kLeastLift * expected ? 0 : evidence(seen, expected + 0.1);
      const double support =
          std::min<double>(seen * static_cast<double>(holders.size()) / sampled, items_.supports[other]);
      if (strength > kMargin) own.push_back({item, other, strength, support});
    }
    met_.clear();
    const auto end = own.begin() + static_cast<std::ptrdiff_t>(std::min(own.size(), kTiesAnItem));
    std::ranges::partial_sort(own, end, std::greater(), &Tie::strength);
    ties.insert(ties.end(), own.begin(), end);
  }

 private:
  static constexpr Item kNoItem = UINT32_MAX;

  struct Count {
    std::uint32_t sources = 0;
    std::uint32_t targets = 0;
    std::uint32_t last_source = 0;
  };

  const Graph& graph_;
  const ItemIndex& items_;
  const std::vector<double>& shares_;
  std::vector<Count> counts_;
  std::vector<Item> met_;
  /// By vertex.
  std::vector<Item> met_by_;
  std::uint32_t source_ = 0;
};

/// By item: the share of the edges that end at one of its holders.
std::vector<double> target_shares(const Graph& graph, const ItemIndex& items) {
  std::vector<std::uint32_t> arrivals(graph.vertex_count(), 0);
  for (const VertexId target : graph.edges.values) ++arrivals[target];
  std::vector<double> shares(items.size(), 0);
  for (Item item = 0; item < items.size(); ++item) {
    for (const VertexId holder : items.holders[item]) shares[item] += arrivals[holder];
    shares[item] /= static_cast<double>(graph.edges.values.size() + 1);
  }
  return shares;
}

std::vector<Tie> find_ties(Workbench& bench, const ItemIndex& items, Deadline deadline) {
  const std::vector<double> shares = target_shares(bench.graph, items);
  std::vector<Tie> ties;
  std::mutex mutex;
  std::atomic<Item> done = 0;
  parallel_for(available_threads(), [&](std::size_t) {
    TieFinder finder(bench.graph, items, shares);
    std::vector<Tie> own;
    for (Item turn = done++; turn < items.size() && bench.now() < deadline; turn = done++)
      finder.add_ties_from(items.size() - 1 - turn, own);
    const std::lock_guard lock(mutex);
    ties.insert(ties.end(), own.begin(), own.end());
  });
  if (!bench.has_time(deadline)) bench.leave_gap(Subgraph::kMiner);
  std::ranges::sort(ties, {}, [](const Tie& tie) { return std::tuple(-tie.strength, tie.from, tie.to); });
  return ties;
}

/// Whether a third or more of the holders of `item` were those of one earlier group, which was not far larger.
bool is_same_crowd(SortedIds holders, const std::vector<std::uint32_t>& group_of,
                   const std::vector<std::size_t>& sizes) {
  std::map<std::uint32_t, std::size_t> shared;
  for (const VertexId holder : holders) ++shared[group_of[holder]];
  shared.erase(UINT32_MAX);
  return std::ranges::any_of(shared, [&](const auto& each) {
    return 3 * each.second > holders.size() && 8 * each.second > sizes[each.first] &&
           4 * sizes[each.first] < group_of.size();
  });
}

}  // namespace

std::vector<ItemGroup> find_groups(Workbench& bench, std::span<const ItemId> items, Deadline deadline) {
  const Graph part = bench.with_only(items);
  const ItemIndex index(part, {}, 1, {});
  const std::vector<Tie> ties = find_ties(bench, index, deadline);
  std::vector<std::vector<const Tie*>> ties_at(index.size());
  for (const Tie& tie : ties) ties_at[tie.from].push_back(&tie), ties_at[tie.to].push_back(&tie);

  std::vector<ItemGroup> groups;
  std::vector<bool> is_taken(index.size(), false);
  std::vector<std::uint32_t> group_of(part.vertex_count(), UINT32_MAX);
  std::vector<std::size_t> sizes;
  for (const Tie& seed : ties) {
    if (groups.size() == kMostGroups) break;
    // The rarer item says more.
    const Item first = std::min(seed.from, seed.to);
    if (is_taken[first] || is_same_crowd(index.holders[first], group_of, sizes)) continue;
    std::vector<Item> members{first};
    double support = seed.support;
    while (members.size() < kGroupItems) {
      const Tie* best = nullptr;
      const auto is_member = [&](Item item) { return std::ranges::count(members, item) > 0; };
      for (const Item member : members) {
        const auto out = std::ranges::find_if(
            ties_at[member], [&](const Tie* tie) { return !is_member(tie->from) || !is_member(tie->to); });
        if (out != ties_at[member].end() && (best == nullptr || (*out)->strength > best->strength)) best = *out;
      }
      if (best == nullptr || best->strength < seed.strength / 4) break;
      members.push_back(is_member(best->from) ? best->to : best->from);
      support = std::min(support, best->support);
    }
    for (const VertexId holder : index.holders[first]) group_of[holder] = static_cast<std::uint32_t>(groups.size());
    sizes.push_back(index.holders[first].size());
    ItemGroup& group = groups.emplace_back(ItemGroup{.support = static_cast<std::uint32_t>(support)});
    for (const Item member : members) is_taken[member] = true, group.items.push_back(index.ids[member]);
  }
  return groups;
}

}  // namespace adit::explore
