#include <set>

#include "adit/explore/item_groups.hpp"
#include "adit/explore/lift_test.hpp"
#include "adit/explore/searches.hpp"
#include "adit/graph/counts.hpp"
#include "adit/miners/cliques/definition.hpp"
#include "adit/miners/communities/definition.hpp"
#include "adit/miners/subgraphs/definition.hpp"

namespace adit::explore {
namespace {

/// Less cannot be told from chance.
constexpr std::uint32_t kLeastSupport = 3;

class SurpriseInquiry {
 public:
  SurpriseInquiry(Workbench& bench, Deadline deadline)
      : bench_(bench), graph_(bench.graph), deadline_(deadline), model_(null_model_of(graph_)) {
    const std::vector<ItemCount> counts = count_items(graph_);
    for (const ItemId item : commonest_items(graph_, counts)) {
      if (counts[item].support >= kLeastSupport || items_.size() < kLeastItems) items_.push_back(item);
    }
    bench.can_shuffle = model_->can_differ();
    if (!graph_.is_collection()) groups_ = find_groups(bench_, items_, after(0.12));
  }

  std::vector<Answers> lists() {
    const LiftTest::Verdict subgraphs = judge_subgraphs(after(graph_.is_collection() ? 1 : 0.7));
    std::vector<Answers> lists{
        {"its lift is among the highest of the patterns that join different items", subgraphs.best[LiftTest::by_lift]},
        {"its item is among those whose holders keep most closely together", subgraphs.best[LiftTest::of_one_item]},
        {"it is large as well as surprising: its excess over chance is among the greatest",
         subgraphs.best[LiftTest::by_excess]},
        {"it is among the most frequent patterns; no claim is made for it", subgraphs.ordinary}};
    if (graph_.is_collection()) return lists;

    const bool is_sparse = graph_.edges.values.size() < 12 * std::size_t{graph_.vertex_count()};
    communities::Definition knit_groups({.clique_size = is_sparse ? 3U : 4U});
    const std::string knit = "those who hold these labels are more closely knit than by chance";
    // Where nearly every vertex has a neighbour of every kind, supports say little, and only the edges can tell.
    const LiftTest::Verdict common =
        judge_label_sets(knit_groups, commonest(kCommonLabels), 2 * kCommonLabels, after(0.35));
    lists.push_back({knit, common.best[LiftTest::by_excess]});
    if (graph_.items.values.size() == holding_vertices() || groups_.empty()) return lists;
    const Graph tied = tied_labels();
    knit_groups.params.min_labels = 2;
    lists.push_back(
        {knit, judge_label_sets(knit_groups, tied, 1000, after(is_sparse ? 0.5 : 1)).best[LiftTest::by_lift]});
    // Only a sparse graph has few enough maximal cliques to list.
    if (cliques::Definition clique_sets({.min_labels = 3, .min_clique_size = 4}); is_sparse) {
      lists.push_back({"those who hold these labels form cliques, and are more closely knit than by chance",
                       judge_label_sets(clique_sets, tied, 1000, after(1)).best[LiftTest::by_lift]});
    }
    return lists;
  }

 private:
  static constexpr std::size_t kLeastItems = 8;
  static constexpr std::size_t kCommonLabels = 40;

  [[nodiscard]] Deadline after(double share) const { return bench_.after(share, deadline_); }

  [[nodiscard]] std::size_t holding_vertices() const {
    std::size_t count = 0;
    for (std::size_t vertex = 0; vertex < graph_.items.size(); ++vertex) count += graph_.items[vertex].empty() ? 0 : 1;
    return count;
  }

  [[nodiscard]] Graph commonest(std::size_t count) const {
    return bench_.with_only(std::span(items_).first(std::min(count, items_.size())));
  }

  struct Bounds {
    std::uint32_t min_vertices;
    std::uint32_t max_vertices;
    std::uint32_t max_items = 1;
    bool closed = false;
    bool maximal = false;
  };

  bool mine(const Graph& part, Bounds bounds, std::uint32_t support, const Workbench::Query& query, HeldResult& found) {
    subgraphs::Definition miner({.asked_support = {{support}},
                                 .shape = subgraphs::Shape::connected,
                                 .max_vertices = bounds.max_vertices,
                                 .max_items = bounds.max_items,
                                 .min_vertices = bounds.min_vertices,
                                 .closed = bounds.closed,
                                 .maximal = bounds.maximal});
    return bench_.mine(miner, part, query, found).is_complete;
  }

  /// The small patterns of each group of items, and the largest that hold as far as its ties do.
  void add_tied_patterns(Deadline end, HeldResult& found) {
    for (std::size_t i = 0; i < groups_.size(); ++i) {
      if (!bench_.has_time(end)) return bench_.leave_gap(Subgraph::kMiner);
      const ItemGroup& group = groups_[i];
      const double share = 0.5 / static_cast<double>(std::min<std::size_t>(groups_.size() - i, 12));
      const auto core =
          std::span(group.items).first(std::min<std::size_t>(group.items.size(), graph_.directed ? 3 : 4));
      mine(bench_.with_only(core), {2, 3}, std::max(kLeastSupport, group.support / 5),
           {bench_.after(share, end), {}, 500}, found);
      // In a dense group these are endless, and say nothing new.
      constexpr double kMostSeconds = 0.05;
      const Workbench::Query extra{std::min(bench_.after(share, end), bench_.now() + kMostSeconds), {}, 8, {}, true};
      HeldResult largest;
      if (mine(bench_.with_only(group.items), {4, 7, 1, false, true}, std::max(kLeastSupport, group.support * 2 / 3),
               extra, largest))
        found.take_all(largest.finish());
    }
  }

  /// As far down as the time reaches. A pattern of common items can stand out even where none of its edges does.
  void add_common_patterns(Deadline end, HeldResult& found) {
    struct Search {
      std::size_t items;
      Bounds bounds;
      std::uint32_t top;
    };
    constexpr Search kInOneGraph[] = {{24, {2, 2, 2}, 2'000}, {64, {2, 3}, 60'000}, {16, {4, 4}, 60'000}};
    constexpr Search kInCollection[] = {{2048, {2, 3, 2}, 20'000}, {256, {4, 6, 1, true}, 20'000}};
    const std::span<const Search> searches =
        graph_.is_collection() ? std::span<const Search>(kInCollection) : kInOneGraph;
    for (std::size_t i = 0; i < searches.size(); ++i) {
      const Deadline own = bench_.after(1.0 / static_cast<double>(searches.size() - i), end);
      const Graph part = commonest(searches[i].items);
      mine(part, searches[i].bounds, kLeastSupport, {own, searches[i].top}, found);
      // A tiny collection still has something to show.
      if (found.size() == 0 && graph_.is_collection()) mine(part, searches[i].bounds, 1, {own, 20}, found);
    }
  }

  LiftTest::Verdict judge_subgraphs(Deadline end) {
    HeldResult found;
    add_tied_patterns(bench_.after(0.22, end), found);
    const std::size_t tied = found.size();
    add_common_patterns(bench_.after(0.28, end), found);
    return LiftTest(bench_, *model_, items_.size()).judge(subgraphs::Definition(), found.finish(), tied, end);
  }

  [[nodiscard]] Graph tied_labels() const {
    constexpr std::size_t kMostLabels = 80;
    std::set<ItemId> pool;
    for (std::size_t i = 0; i < groups_.size() && pool.size() < kMostLabels; ++i)
      pool.insert(groups_[i].items.begin(), groups_[i].items.end());
    return bench_.with_only(std::vector(pool.begin(), pool.end()));
  }

  LiftTest::Verdict judge_label_sets(MinerDefinition& miner, const Graph& part, std::size_t top, Deadline end) {
    HeldResult found;
    bench_.mine(miner, part, {bench_.after(0.4, end), top}, found);
    return LiftTest(bench_, *model_, items_.size()).judge(miner, found.finish(), found.size(), end);
  }

  Workbench& bench_;
  const Graph& graph_;
  Deadline deadline_;
  std::unique_ptr<NullModel> model_;
  /// The commonest first.
  std::vector<ItemId> items_;
  std::vector<ItemGroup> groups_;
};

}  // namespace

std::vector<Answers> surprising_patterns(Workbench& bench, Deadline deadline) {
  return SurpriseInquiry(bench, deadline).lists();
}

}  // namespace adit::explore
