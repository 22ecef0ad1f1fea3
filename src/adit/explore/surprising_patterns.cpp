#include <fmt/format.h>

#include <set>

#include "adit/explore/leads.hpp"
#include "adit/explore/themes.hpp"
#include "adit/explore/trial.hpp"
#include "adit/graph/summary.hpp"

namespace adit::explore {
namespace {

/// Less cannot be told from chance.
constexpr std::uint32_t kLeastSupport = 3;

class SurpriseInquiry {
 public:
  SurpriseInquiry(Workbench& bench, Deadline deadline)
      : bench_(bench), graph_(bench.graph), deadline_(deadline), shuffler_(graph_) {
    for (const ItemSupport& item : item_supports(graph_)) {
      if (item.support >= kLeastSupport || items_.size() < kLeastItems) items_.push_back(item.item);
    }
    bench.can_shuffle = shuffler_.can_change(graph_);
    if (!graph_.is_collection()) themes_ = find_themes(bench_, items_, after(0.12));
  }

  std::vector<Lead> leads() {
    const Trial::Verdict subgraphs = judge_subgraphs(after(graph_.is_collection() ? 1 : 0.7));
    std::vector<Lead> leads{
        {"its lift is among the highest of the patterns that join different items", subgraphs.best[Trial::by_lift]},
        {"its item is among those whose holders keep most closely together", subgraphs.best[Trial::of_one_item]},
        {"it is large as well as surprising: its excess over chance is among the greatest",
         subgraphs.best[Trial::by_excess]},
        {"it is among the most frequent patterns; no claim is made for it", subgraphs.ordinary}};
    if (graph_.is_collection()) return leads;

    const bool is_sparse = graph_.edges.values.size() < 12 * std::size_t{graph_.vertex_count()};
    const Words size = words(is_sparse ? "--clique-size 3" : "--clique-size 4");
    const std::string knit = "those who hold these labels are more closely knit than by chance";
    // Where nearly every vertex has a neighbour of every kind, supports say little, and only the edges can tell.
    const Trial::Verdict common =
        judge_label_sets(CommunitySet::kMiner, commonest(kCommonLabels), size, 1, 2 * kCommonLabels, after(0.35));
    leads.push_back({knit, common.best[Trial::by_excess]});
    if (graph_.items.values.size() == holding_vertices() || themes_.empty()) return leads;
    const Graph tied = tied_labels();
    leads.push_back(
        {knit,
         judge_label_sets(CommunitySet::kMiner, tied, size, 2, 1000, after(is_sparse ? 0.5 : 1)).best[Trial::by_lift]});
    // Only a sparse graph has few enough maximal cliques to list.
    if (is_sparse) {
      leads.push_back({"those who hold these labels form cliques, and are more closely knit than by chance",
                       judge_label_sets(CliqueSet::kMiner, tied, words("--min-clique-size 4"), 3, 1000, after(1))
                           .best[Trial::by_lift]});
    }
    return leads;
  }

 private:
  static constexpr std::size_t kLeastItems = 8;
  static constexpr std::size_t kCommonLabels = 40;

  [[nodiscard]] Deadline after(double share) const { return after(share, deadline_); }
  [[nodiscard]] Deadline after(double share, Deadline end) const { return bench_.now() + share * (end - bench_.now()); }

  [[nodiscard]] std::size_t holding_vertices() const {
    std::size_t count = 0;
    for (std::size_t vertex = 0; vertex < graph_.items.size(); ++vertex) count += graph_.items[vertex].empty() ? 0 : 1;
    return count;
  }

  [[nodiscard]] Graph commonest(std::size_t count) const {
    return bench_.with_only(std::span(items_).first(std::min(count, items_.size())));
  }

  Workbench::Mined subgraphs(const Graph& part, const std::string& options, Deadline end, bool is_extra = false) {
    return bench_.mine(Subgraph::kMiner, part, words("--shape connected " + options), end, is_extra);
  }

  /// The small patterns of each theme, and the largest that hold as far as its ties do.
  std::string theme_patterns(Deadline end) {
    std::string lines;
    for (std::size_t i = 0; i < themes_.size(); ++i) {
      if (!bench_.has_time(end)) return bench_.leave_gap(Subgraph::kMiner), lines;
      const Theme& theme = themes_[i];
      const double share = 1.0 / static_cast<double>(std::min<std::size_t>(themes_.size() - i, 12));
      const auto core =
          std::span(theme.items).first(std::min<std::size_t>(theme.items.size(), graph_.directed ? 3 : 4));
      lines +=
          subgraphs(bench_.with_only(core),
                    fmt::format("--min-vertices 2 --max-vertices 3 --max-items 1 --min-support {} --max-patterns 500",
                                std::max(kLeastSupport, theme.support / 5)),
                    after(share / 2, end))
              .lines;
      // In a dense theme these are endless, and say nothing new.
      constexpr double kMostSeconds = 0.05;
      const Workbench::Mined whole = subgraphs(
          bench_.with_only(theme.items),
          fmt::format("--min-vertices 4 --max-vertices 7 --max-items 1 --maximal --min-support {} --max-patterns 8",
                      std::max(kLeastSupport, theme.support * 2 / 3)),
          std::min(after(share / 2, end), bench_.now() + kMostSeconds), true);
      if (whole.is_complete) lines += whole.lines;
    }
    return lines;
  }

  /// As far down as the time reaches. A pattern of common items can stand out even where none of its edges does.
  std::string common_patterns(Deadline end) {
    struct Search {
      std::size_t items;
      std::string_view bounds;
      std::uint32_t top;
    };
    constexpr Search kInOneGraph[] = {{24, "--min-vertices 2 --max-vertices 2 --max-items 2", 2'000},
                                      {64, "--min-vertices 2 --max-vertices 3 --max-items 1", 60'000},
                                      {16, "--min-vertices 4 --max-vertices 4 --max-items 1", 60'000}};
    constexpr Search kInCollection[] = {{2048, "--min-vertices 2 --max-vertices 3 --max-items 2", 20'000},
                                        {256, "--min-vertices 4 --max-vertices 6 --max-items 1 --closed", 20'000}};
    const std::span<const Search> searches =
        graph_.is_collection() ? std::span<const Search>(kInCollection) : kInOneGraph;
    std::string lines;
    for (std::size_t i = 0; i < searches.size(); ++i) {
      const auto options = fmt::format("{} --top {}", searches[i].bounds, searches[i].top);
      const Deadline own = after(1.0 / static_cast<double>(searches.size() - i), end);
      const Graph part = commonest(searches[i].items);
      lines += subgraphs(part, fmt::format("{} --min-support {}", options, kLeastSupport), own).lines;
      // A tiny collection still has something to show.
      if (lines.empty() && graph_.is_collection())
        lines = subgraphs(part, fmt::format("{} --top 20", searches[i].bounds), own).lines;
    }
    return lines;
  }

  Trial::Verdict judge_subgraphs(Deadline end) {
    std::string lines = theme_patterns(after(0.22, end));
    const auto tied = static_cast<std::size_t>(std::ranges::count(lines, '\n'));
    lines += common_patterns(after(0.28, end));
    return Trial(bench_, shuffler_, items_.size()).judge(Haul(Subgraph::kMiner, std::move(lines)), tied, {}, end);
  }

  [[nodiscard]] Graph tied_labels() const {
    constexpr std::size_t kMostLabels = 80;
    std::set<ItemId> pool;
    for (std::size_t i = 0; i < themes_.size() && pool.size() < kMostLabels; ++i)
      pool.insert(themes_[i].items.begin(), themes_[i].items.end());
    return bench_.with_only(std::vector(pool.begin(), pool.end()));
  }

  Trial::Verdict judge_label_sets(std::string_view miner, const Graph& part, const Words& options, int labels,
                                  std::size_t top, Deadline end) {
    const Haul haul(
        miner,
        bench_.mine(miner, part, options + words(fmt::format("--min-labels {} --top {}", labels, top)), after(0.4, end))
            .lines);
    return Trial(bench_, shuffler_, items_.size()).judge(haul, haul.file.size(), options, end);
  }

  Workbench& bench_;
  const Graph& graph_;
  Deadline deadline_;
  generate::Shuffler shuffler_;
  /// The commonest first.
  std::vector<ItemId> items_;
  std::vector<Theme> themes_;
};

}  // namespace

std::vector<Lead> surprising_patterns(Workbench& bench, Deadline deadline) {
  return SurpriseInquiry(bench, deadline).leads();
}

}  // namespace adit::explore
