#include "adit/explore/explore.hpp"

#include <fmt/format.h>

#include "adit/base/decimal.hpp"
#include "adit/chance/item_shuffles.hpp"
#include "adit/explore/columns.hpp"
#include "adit/explore/ground.hpp"
#include "adit/explore/levels.hpp"
#include "adit/explore/mixing_level.hpp"
#include "adit/explore/wording.hpp"
#include "adit/graph/bins.hpp"
#include "adit/graph/renaming.hpp"

namespace adit::explore {
namespace {

constexpr std::uint32_t kBins = 4;

Graph narrowed(const PreparedGraph& prepared) {
  const Graph& graph = prepared.graph;
  if (graph.is_dynamic() || (prepared.filter.only.empty() && prepared.filter.exclude.empty())) return graph;
  std::vector<bool> kept(graph.item_names.size());
  for (ItemId item = 0; item < kept.size(); ++item) kept[item] = prepared.filter.keeps(graph.item_names[item]);
  return with_items(graph, kept);
}

/// The first of each level in turn, so that none crowds out the rest. They are then shown level by level.
Findings first_of_each(std::vector<Findings> levels, std::size_t most) {
  std::vector<std::size_t> taken(levels.size());
  for (std::size_t turn = 0, left = most; turn < most; ++turn) {
    for (std::size_t level = 0; level < levels.size(); ++level) {
      if (left > 0 && turn < levels[level].size()) ++taken[level], --left;
    }
    if (std::ranges::max(taken) <= turn) break;
  }
  Findings all;
  for (std::size_t level = 0; level < levels.size(); ++level)
    std::ranges::move(std::span(levels[level]).first(taken[level]), std::back_inserter(all));
  return all;
}

bool has_claim(const Findings& findings) {
  return std::ranges::any_of(findings, [](const Finding& each) { return each.claim.has_value(); });
}

std::vector<Findings> search_static(Workbench& bench) {
  const Graph& graph = bench.graph;
  const bool has_items = !graph.items.values.empty();
  std::vector<Findings> found;
  std::optional<MixingLevel> mixed;
  std::optional<Ground> ground;
  std::vector<std::unique_ptr<Level>> levels;
  const auto ground_for = [&](std::string_view name) {
    if (bench.may_search(name) && !ground) ground.emplace(graph, bench.means.cache_memory / 2);
    return ground && bench.may_search(name) ? &*ground : nullptr;
  };
  if (has_items && bench.may_search("mixing")) mixed.emplace(bench);
  if (has_items && !graph.graph_classes.empty()) found.push_back(class_differences(bench));
  if (const Ground* own = has_items ? ground_for("arrangements of items") : nullptr; own != nullptr && mixed)
    levels.push_back(arrangements(bench, *own, *mixed));
  if (const Ground* own = ground_for("shapes")) levels.push_back(shapes(bench, *own, mixed ? &*mixed : nullptr));
  if (graph.is_log() && bench.may_search("sequences of events")) levels.push_back(sequences(bench));
  bench.run();
  const Ground* const for_communities = has_items || graph.is_collection() ? nullptr : ground_for("communities");
  const Findings communities = for_communities != nullptr ? bare_communities(bench, *for_communities) : Findings();
  bench.means.cluster.on_root([&] {
    if (mixed) found.push_back(mixed->findings());
    for (const auto& level : levels) found.push_back(level->findings(found.empty() ? Findings() : found.back()));
    if (mixed && std::ranges::none_of(found, has_claim)) found.push_back(mixed->plain_tables());
  });
  return found.push_back(communities), found;
}

std::vector<Findings> search_dynamic(Workbench& bench, const NameFilter& filter) {
  std::unique_ptr<Level> level;
  bench.means.cluster.together([&] { level = changes(bench, filter); });
  bench.run();
  Findings found;
  bench.means.cluster.on_root([&] { found = level->findings({}); });
  return {found};
}

std::string verdict_on(const Findings& findings, const Workbench& bench) {
  const auto claims = static_cast<std::size_t>(
      std::ranges::count_if(findings, [](const Finding& each) { return each.claim.has_value(); }));
  if (claims > 0) return counted(claims, "finding stands", "findings stand") + " out from chance.";
  const std::string none = bench.compared == 0    ? "Nothing was compared with chance."
                           : bench.gaps().empty() ? "Nothing stands out from chance."
                                                  : "No claim is made for what was searched.";
  return findings.empty() ? none : none + " What follows only shows what the graph is like.";
}

}  // namespace

PreparedGraph::PreparedGraph(Graph source, NameFilter given, bool may_bin)
    : graph(std::move(source)), filter(std::move(given)) {
  if (graph.is_dynamic()) return;
  const OddColumns odd = odd_columns(graph, filter);
  const auto leave_out = [&](const std::vector<std::string>& titles, std::string_view reason) {
    if (titles.empty()) return;
    remarks.push_back(fmt::format("Left out as {}: {}.", reason, listed(titles)));
    std::ranges::copy(globs_for(titles), std::back_inserter(filter.exclude));
  };
  leave_out(odd.ids, "ids or names");
  // In a collection, even one item for all lets shapes tell the classes apart.
  if (!graph.is_collection()) leave_out(odd.constants, "the same everywhere");
  const auto is_code = [&](ItemId item) { return parse_decimal(graph.item_names[item]).has_value(); };
  if (!graph.items.values.empty() &&
      std::ranges::all_of(graph.items.values.first(std::min<std::size_t>(graph.items.values.size(), 1000)), is_code))
    remarks.emplace_back("The items are numbers; if they are codes, `item-names` FILE gives them names."_msg);
  if (odd.measurements.empty() || !may_bin) return;
  remarks.push_back(fmt::format("Cut into {} ranges, as measurements: {}.", kBins, listed(odd.measurements)));
  binned = odd.measurements;
  binning = {{"bins", std::to_string(kBins)}, {"binned", only(odd.measurements).second}};
  Notes unheard;
  bin_numeric_columns(graph, kBins, globs_for(odd.measurements), "", unheard);
}

Exploration explore(const PreparedGraph& prepared, const Means& means) {
  means.engine.hooks.on_start();
  const Graph graph = narrowed(prepared);
  Workbench bench(graph, means);
  bench.remarks = prepared.remarks;
  Exploration done;
  done.findings =
      first_of_each(graph.is_dynamic() ? search_dynamic(bench, prepared.filter) : search_static(bench), means.top);
  std::string verdict = verdict_on(done.findings, bench);
  if (graph.is_dynamic() && graph.snapshots.attributes.empty() && graph.snapshots.row_items.values.empty())
    verdict = "No vertex has an attribute or an item, so there is no change to look for.";
  if (!graph.items.values.empty() && !has_claim(done.findings) && !item_shuffle_of(graph)->can_differ())
    verdict = "The items cannot be compared with chance, as vertices of the same degree have the same ones. " + verdict;
  done.remarks = {bench.gaps() + verdict};
  std::ranges::move(bench.remarks, std::back_inserter(done.remarks));
  done.remarks.push_back(
      fmt::format("Compared {} with chance. Which were tried is a heuristic, so others may stand out too. Each "
                  "adjusted p pays for the "
                  "whole search of its kind.",
                  counted(bench.compared, graph.is_dynamic() ? "kind of change" : "count",
                          graph.is_dynamic() ? "kinds of change" : "")));
  done.outcome = bench.outcome, done.failure = bench.failure;
  return done.outcome.patterns = done.findings.size(), done;
}

}  // namespace adit::explore
