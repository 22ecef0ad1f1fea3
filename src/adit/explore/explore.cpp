#include "adit/explore/explore.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "adit/base/decimal.hpp"
#include "adit/chance/null_model.hpp"
#include "adit/explore/columns.hpp"
#include "adit/explore/searches.hpp"
#include "adit/graph/bins.hpp"
#include "adit/graph/renaming.hpp"

namespace adit::explore {
namespace {

constexpr std::uint32_t kBins = 4;

bool has_candidates(const std::vector<Answers>& lists) {
  return std::ranges::any_of(lists, [](const Answers& list) { return !list.candidates.empty(); });
}

class Explorer : public Exploration {
 public:
  Explorer(Graph source, const Params& params)
      : Exploration{std::move(source)}, params_(params), filter_(params.filter) {}

  void search();

 private:
  void prepare_items();
  [[nodiscard]] std::string verdict(const Workbench& bench) const;

  const Params& params_;
  NameFilter filter_;
  bool has_items_ = false;
};

}  // namespace

Exploration explore(Graph graph, const Params& params) {
  Explorer explorer(std::move(graph), params);
  params.hooks.on_start();
  explorer.search();
  params.hooks.on_end();
  return std::move(static_cast<Exploration&>(explorer));
}

void Explorer::prepare_items() {
  const OddColumns odd = odd_columns(graph, filter_);
  const auto leave_out = [&](const std::vector<std::string>& titles, std::string_view reason) {
    if (titles.empty()) return;
    remarks.push_back(fmt::format("Left out as {}: {}.", reason, listed(titles)));
    std::ranges::copy(globs_for(titles), std::back_inserter(filter_.exclude));
  };
  leave_out(odd.ids, "ids or names");
  // In a collection, even one item for all lets shapes tell the classes apart.
  if (!graph.is_collection()) leave_out(odd.constants, "the same everywhere");
  const auto is_code = [&](ItemId item) { return parse_decimal(graph.item_names[item]).has_value(); };
  if (!graph.items.values.empty() &&
      std::ranges::all_of(graph.items.values.first(std::min<std::size_t>(graph.items.values.size(), 1000)), is_code))
    remarks.emplace_back("The items are numbers; if they are codes, `item-names` FILE gives them names."_msg);
  if (!odd.measurements.empty() && params_.may_bin) {
    remarks.push_back(fmt::format("Cut into {} ranges, as measurements: {}.", kBins, listed(odd.measurements)));
    binning = {{"bins", std::to_string(kBins)}, {"binned", Given::of_list(globs_for(odd.measurements)).text}};
    Notes unheard;
    bin_numeric_columns(graph, kBins, globs_for(odd.measurements), "", unheard);
  }
}

void Explorer::search() {
  Graph part;
  Workbench bench(part, params_);
  if (!graph.is_dynamic()) prepare_items();
  part = graph;
  if (!graph.is_dynamic() && !(filter_.only.empty() && filter_.exclude.empty())) {
    std::vector<bool> kept(graph.item_names.size());
    for (ItemId item = 0; item < kept.size(); ++item) kept[item] = filter_.keeps(graph.item_names[item]);
    part = with_items(std::move(part), kept);
  }
  has_items_ =
      !part.items.values.empty() || !part.snapshots.attributes.empty() || !part.snapshots.row_items.values.empty();

  // The rest is for choosing and writing.
  const Deadline end = bench.after(0.97);
  std::vector<Answers> lists;
  if (has_items_ && graph.is_dynamic()) lists = joint_changes(bench, filter_, end);
  if (has_items_ && !graph.graph_classes.empty()) {
    lists = class_differences(bench, filter_, bench.after(0.75));
    if (!has_candidates(lists) && bench.gaps().empty())
      remarks.emplace_back("No pattern was found to tell the classes apart.");
  }
  findings = select_findings(lists, params_.top, graph.is_collection());
  if (has_items_ && !graph.is_dynamic() && 2 * findings.size() < params_.top) {
    // They come after those of the classes, however strong they are.
    for (Finding& more :
         select_findings(surprising_patterns(bench, end), params_.top - findings.size(), graph.is_collection())) {
      if (findings.empty() || more.stands_out == findings[0].stands_out) findings.push_back(std::move(more));
    }
  }
  if (!graph.is_dynamic() && !graph.is_collection() && (findings.empty() || !findings[0].stands_out)) {
    part.items = with_items(part, std::vector<bool>(graph.item_names.size(), false)).items;
    constexpr std::size_t kBesideOthers = 2;
    const std::size_t room = params_.top - findings.size();
    for (Finding& more : select_findings(bare_communities(bench, end),
                                         findings.empty() ? room : std::min(room, kBesideOthers), false)) {
      // The labels that all its members happen to share would be added to the pattern.
      if (!graph.items.values.empty()) more.said.settings.emplace_back("exclude", "*");
      findings.push_back(std::move(more));
    }
  }
  was_stopped = bench.was_stopped();
  failure = bench.failure;
  remarks.insert(remarks.begin(), bench.gaps() + verdict(bench));
  remarks.push_back(
      fmt::format("{} {} in {}. The choice is a heuristic, so others may stand out too; every number is exact.",
                  was_stopped ? "Was stopped, having looked through" : "Looked through",
                  counted(bench.patterns_seen, "pattern"), duration(bench.now())));
}

std::string Explorer::verdict(const Workbench& bench) const {
  const bool is_whole = bench.gaps().empty();
  if (!has_items_) {
    if (graph.is_dynamic() || graph.is_collection())
      return "No vertex has an attribute or an item, and the miners of such a graph need them.";
    return std::string("No attribute or item tells the vertices apart") +
           (!findings.empty() ? ", so these are the graph's communities."
            : is_whole        ? ", and no community was found."
                              : ".");
  }
  if (findings.empty() || !findings[0].stands_out) {
    const std::string none =
        !bench.can_shuffle ? "Nothing can be compared with chance, as vertices of the same degree have the same items."
        : bench.patterns_judged == 0 ? "No pattern was compared with chance."
        : is_whole                   ? "Nothing stands out from chance."
                                     : fmt::format("No claim is made for the {} that were compared with chance.",
                                                   counted(bench.patterns_judged, "pattern"));
    return findings.empty() ? none : none + " These patterns only show what the graph is like.";
  }
  std::vector<std::string> chances;
  if (!graph.is_dynamic() && !findings[0].pattern.surprise)
    chances.emplace_back("classes that have nothing to do with the graphs");
  if (graph.is_dynamic() ||
      std::ranges::any_of(findings, [](const Finding& each) { return each.pattern.surprise.has_value(); }))
    chances.emplace_back(null_model_of(graph)->meaning());
  const auto claims = static_cast<std::size_t>(std::ranges::count(findings, true, &Finding::stands_out));
  return fmt::format("{} out from chance. Chance means {}.", counted(claims, "finding stands", "findings stand"),
                     fmt::join(chances, "; or, for a lift, "));
}

}  // namespace adit::explore
