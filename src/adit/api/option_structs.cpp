// The functions that take structs of options. They only name each field: the one path checks them.

#include "adit/api/library_door.hpp"

namespace adit {
namespace {

template <class Pattern>
RunSummary mine_with(const Graph& graph, Options options, const std::function<void(const Pattern&)>& take,
                     const RunOptions& run) {
  options.insert({{"only", run.only},
                  {"exclude", run.exclude},
                  {"names", run.names},
                  {"max_patterns", run.max_patterns.value_or(UINT64_MAX)}});
  if (run.threads) options.emplace("threads", *run.threads);
  // Infinity has no decimal.
  if (run.time_limit_seconds) options.emplace("time_limit", std::min(*run.time_limit_seconds, 1e18));
  const api::LibraryDoor door(run.callbacks, {{"time-limit", "time_limit_seconds"}, {"shape", "connected"}});
  return door.mine(Pattern::kMiner, graph, options, [&](const std::any& found) { take(results::as<Pattern>(found)); });
}

}  // namespace

std::shared_ptr<const Graph> load_graph(const std::string& path, const LoadOptions& options) {
  Options named;
  if (options.directed) named.emplace("directed", *options.directed);
  if (!options.vertices.empty()) named.emplace("vertices", options.vertices);
  if (!options.hierarchy.empty()) named.emplace("hierarchy", options.hierarchy);
  return open_graph(path, named);
}

RunSummary mine_subgraphs(const Graph& graph, const SubgraphOptions& options,
                          const std::function<void(const Subgraph&)>& take, const RunOptions& run) {
  if (options.closed && options.maximal) {
    api::LibraryDoor(run.callbacks).note("warning: --closed is ignored beside --maximal; set one of the two");
  }
  return mine_with(graph,
                   {{"min_support", options.min_support},
                    {"shape", options.connected ? "connected" : "rooted"},
                    {"max_vertices", options.max_vertices.value_or(UINT32_MAX)},
                    {"max_edges", options.max_edges.value_or(UINT32_MAX)},
                    {"max_items", options.max_items.value_or(UINT32_MAX)},
                    {"min_vertices", options.min_vertices},
                    {"closed", options.closed && !options.maximal},
                    {"maximal", options.maximal}},
                   take, run);
}

RunSummary mine_cliques(const Graph& graph, const CliqueOptions& options,
                        const std::function<void(const CliqueSet&)>& take, const RunOptions& run) {
  return mine_with(graph,
                   {{"min_labels", options.min_labels},
                    {"min_cliques", options.min_cliques},
                    {"min_clique_size", options.min_clique_size},
                    {"all_cliques", options.all_cliques}},
                   take, run);
}

RunSummary mine_recurrent(const Graph& graph, const RecurrentOptions& options,
                          const std::function<void(const Evolution&)>& take, const RunOptions& run) {
  return mine_with(graph,
                   {{"min_support", options.min_support},
                    {"min_vertices", options.min_vertices},
                    {"min_common", options.min_common},
                    {"connectivity", options.connected_at_each ? "each" : "common"},
                    {"steady", options.steady},
                    {"categorical", options.categorical},
                    {"drop_suffixes", options.drop_suffixes},
                    {"tolerance", options.tolerance}},
                   take, run);
}

RunSummary mine_coevolution(const Graph& graph, const CoEvolutionOptions& options,
                            const std::function<void(const CoEvolution&)>& take, const RunOptions& run) {
  return mine_with(graph,
                   {{"min_vertices", options.min_vertices},
                    {"min_times", options.min_times},
                    {"min_attributes", options.min_attributes},
                    {"min_volume", options.min_volume},
                    {"min_purity", options.min_purity},
                    {"min_gain", options.min_gain},
                    {"max_diameter", options.max_diameter.value_or(UINT32_MAX)},
                    {"keep_general", options.keep_general},
                    {"tolerance", options.tolerance}},
                   take, run);
}

}  // namespace adit
