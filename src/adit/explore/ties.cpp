#include "adit/explore/ties.hpp"

#include "adit/explore/bounds.hpp"
#include "adit/explore/finding.hpp"
#include "adit/graph/indexes/step_graph.hpp"
#include "adit/graph/renaming.hpp"

namespace adit::explore {
namespace {

constexpr std::size_t kItemsAStep = 128;
constexpr std::size_t kLeastHolders = 4;
constexpr std::size_t kTiesAnItem = 5;
constexpr std::size_t kGroupItems = 6;
constexpr double kLeastStrength = 4;

/// Whether a third or more of these were the holders of one earlier group, which was not far larger.
bool is_same_crowd(SortedIds holders, const Ids& group_of, const std::vector<std::size_t>& sizes) {
  std::map<std::uint32_t, std::size_t> shared;
  for (const VertexId holder : holders) ++shared[group_of[holder]];
  shared.erase(kAbsent);
  return std::ranges::any_of(shared, [&](const auto& each) {
    return 3 * each.second > holders.size() && 8 * each.second > sizes[each.first] &&
           4 * sizes[each.first] < group_of.size();
  });
}

}  // namespace

/// For one thread.
class TieSearch::Finder {
 public:
  explicit Finder(const TieSearch& search)
      : search_(search),
        holders_(search.tables_.holders),
        around_(neighbours_in(search.tables_.graph).edges),
        counts_(holders_.size()),
        met_by_(around_.size(), kAbsent) {}

  /// As for a support, both ends count: many fans of one star are no tie.
  void add_ties_from(ItemId item, std::vector<Tie>& ties) {
    const SortedIds holders = holders_[item];
    const Lists<ItemId>& held = *search_.held_;
    double sampled = 0;
    double edges = 0;
    double targets = 0;
    // A prime stride visits the holders in a scattered order.
    constexpr std::uint64_t kStride = 2'654'435'761;
    for (std::uint64_t turn = 0, read = 0; turn < holders.size() && read < search_.most_reads_; ++turn) {
      ++sampled, ++source_;
      for (const VertexId target : around_[holders[turn * kStride % holders.size()]]) {
        const bool is_new = std::exchange(met_by_[target], item) != item;
        ++edges, targets += is_new ? 1 : 0, read += 4 + held[target].size();
        for (const ItemId other : held[target]) {
          Count& count = counts_[other];
          if (count.sources == 0) met_.push_back(other);
          count.sources += std::exchange(count.last_source, source_) != source_ ? 1 : 0;
          count.targets += is_new ? 1 : 0;
        }
      }
    }
    std::vector<Tie> own;
    for (const ItemId other : std::exchange(met_, {})) {
      const Count count = std::exchange(counts_[other], {});
      const double seen = std::min(count.sources, count.targets);
      if (seen < 3) continue;
      const double share = (*search_.shares_)[other];
      const double expected = std::min(-sampled * std::expm1(-edges / sampled * share), targets * share);
      const double strength = seen < kLeastLift * expected ? 0 : poisson_evidence(seen, expected + 0.1);
      if (strength > kLeastStrength) own.push_back({item, other, strength});
    }
    const auto end = own.begin() + static_cast<std::ptrdiff_t>(std::min(own.size(), kTiesAnItem));
    std::ranges::partial_sort(own, end, {}, [](const Tie& tie) { return std::pair(-tie.strength, tie.to); });
    ties.insert(ties.end(), own.begin(), end);
  }

 private:
  struct Count {
    std::uint32_t sources = 0;
    std::uint32_t targets = 0;
    std::uint32_t last_source = 0;
  };

  const TieSearch& search_;
  const Lists<VertexId>& holders_;
  const Adjacency& around_;
  std::vector<Count> counts_;
  Ids met_;
  /// By vertex.
  Ids met_by_;
  std::uint32_t source_ = 0;
};

TieSearch::TieSearch(Workbench& bench, const mixing::Tables& tables, Ids items)
    : tables_(tables),
      items_(std::move(items)),
      held_([this] {
        std::vector<bool> is_kept(tables_.holders.size());
        for (const ItemId item : items_) is_kept[item] = true;
        return with_items(tables_.graph, is_kept).items;
      }),
      shares_([this] {
        const Adjacency& around = neighbours_in(tables_.graph).edges;
        std::vector<double> shares(tables_.holders.size());
        for (const ItemId item : items_) {
          for (const VertexId holder : tables_.holders[item])
            shares[item] += static_cast<double>(around[holder].size());
          shares[item] /= static_cast<double>(around.values.size() + 1);
        }
        return shares;
      }) {
  constexpr std::size_t kLeastReads = 10'000;
  const auto reads = static_cast<std::size_t>(bench.budget / 6);
  std::erase_if(items_, [&](ItemId item) { return tables.holders[item].size() < kLeastHolders; });
  if (items_.size() > reads / kLeastReads) items_.resize(reads / kLeastReads), bench.skip("the rarest items");
  if (items_.empty()) return;
  most_reads_ = reads / items_.size();
  const std::size_t steps = (items_.size() + kItemsAStep - 1) / kItemsAStep;
  steps_ = &bench.add("mixing", steps, [this, steps](std::uint32_t step, const Heed& heed) {
    Finder finder(*this);
    std::vector<Tie> found;
    for (std::size_t at = step; at < items_.size(); at += steps) heed(), finder.add_ties_from(items_[at], found);
    return std::string(bytes_of<Tie>(found));
  });
}

std::vector<Tie> TieSearch::ties() const {
  std::vector<Tie> all;
  for (std::size_t step = 0; steps_ != nullptr && steps_->is_done && step < steps_->answers.size(); ++step)
    std::ranges::copy(values_from<Tie>(steps_->answers[step]), std::back_inserter(all));
  std::ranges::stable_sort(all, std::greater(), &Tie::strength);
  return all;
}

std::vector<TiedItems> TieSearch::groups() const {
  constexpr std::size_t kMostGroups = 400;
  const std::vector<Tie> all = ties();
  const Lists<VertexId>& holders = tables_.holders;
  std::unordered_map<ItemId, std::vector<Tie>> ties_at;
  for (const Tie& tie : all)
    ties_at[tie.from].push_back(tie), ties_at[tie.to].push_back({tie.to, tie.from, tie.strength});

  std::vector<TiedItems> groups;
  std::vector<bool> is_taken(holders.size());
  Ids group_of(tables_.graph.vertex_count(), kAbsent);
  std::vector<std::size_t> sizes;
  for (const Tie& seed : all) {
    // The rarer item says more.
    const ItemId first = holders[seed.from].size() <= holders[seed.to].size() ? seed.from : seed.to;
    if (groups.size() == kMostGroups) break;
    if (is_taken[first] || is_same_crowd(holders[first], group_of, sizes)) continue;
    TiedItems group{{first}};
    Ids& members = group.items;
    for (std::size_t next = 0; next < members.size(); ++next) {
      for (const Tie& tie : ties_at[members[next]]) {
        if (tie.strength < seed.strength / 4) break;
        // Items that share holders make many values, which can hardly move.
        const auto overlaps = [&](ItemId member) { return member == tie.to || go_together(tables_, member, tie.to); };
        if (members.size() < kGroupItems && std::ranges::none_of(members, overlaps)) members.push_back(tie.to);
        if (std::ranges::count(members, tie.to) > 0 && tie.from != tie.to) group.ties.push_back(tie);
      }
    }
    for (const VertexId holder : holders[first]) group_of[holder] = static_cast<std::uint32_t>(groups.size());
    for (const ItemId member : members) is_taken[member] = true;
    sizes.push_back(holders[first].size()), groups.push_back(std::move(group));
  }
  return groups;
}

// With the holders of one item held in place, those of the other are drawn from the rest of their strata. Their links
// to the first are then a sum of draws without replacement, which Chernoff's bound for draws with it covers (Hoeffding,
// 1963). For an item with itself, the holders in a fixed half of the vertices stay in place.
double tie_evidence(const mixing::Tables& tables, const Tie& tie) {
  // One vertex with many such links must not rule the bound.
  constexpr std::uint32_t kMostLinks = 3;
  const Adjacency& around = neighbours_in(tables.graph).edges;
  const Strata& strata = tables.strata;
  std::vector<bool> stays(around.size());
  for (VertexId vertex = 0; vertex < stays.size() && tie.from == tie.to; ++vertex)
    stays[vertex] = mix(vertex, 0) % 2 == 0;
  Ids links(around.size());
  for (const VertexId holder : tables.holders[tie.to]) {
    if (tie.from == tie.to && !stays[holder]) continue;
    stays[holder] = true;
    for (const VertexId other : around[holder]) links[other] = std::min(links[other] + 1, kMostLinks);
  }
  std::map<std::uint32_t, double> draws;
  double observed = 0;
  for (const VertexId holder : tables.holders[tie.from]) {
    if (!stays[holder]) ++draws[strata.numbers[holder]], observed += links[holder];
  }
  constexpr double kTilts[] = {1.1, 1.25, 1.5, 2, 3, 5, 10, 30};
  std::array<double, std::size(kTilts)> bounds{};
  for (const auto& [stratum, drawn] : draws) {
    std::array<double, kMostLinks + 1> with{};
    for (const VertexId vertex : strata.members[stratum]) with[links[vertex]] += stays[vertex] ? 0 : 1;
    for (std::size_t i = 0; i < bounds.size(); ++i) {
      const double moment = with[0] + kTilts[i] * (with[1] + kTilts[i] * (with[2] + kTilts[i] * with[3]));
      bounds[i] -= drawn * std::log(moment / (with[0] + with[1] + with[2] + with[3]));
    }
  }
  for (std::size_t i = 0; i < bounds.size(); ++i) bounds[i] += observed * std::log(kTilts[i]);
  return std::ranges::max(bounds);
}

bool go_together(const mixing::Tables& tables, ItemId one, ItemId other) {
  const SortedIds a = tables.holders[one];
  const SortedIds b = tables.holders[other];
  return 10 * intersection(a, b).size() > std::min(a.size(), b.size());
}

}  // namespace adit::explore
