#include "adit/miners/cliques/miner.hpp"
#include "graph_kind.hpp"
#include "miner_params.hpp"
#include "mining.hpp"

namespace adit::cli {
namespace {

int run_cliques(const Arguments& arguments, Cluster& cluster) {
  return mine(arguments, cluster, [&] {
    const cliques::Params params = cliques_params(arguments);
    const auto make_miner = [&arguments, params](const Graph& graph, const MinerSetup& setup) {
      require_single_static(arguments, graph);
      return cliques::make_miner(graph, params, setup);
    };
    return MiningPlan{.make_miner = make_miner,
                      .csv_header = std::string(cliques::kCsvHeader),
                      .to_relax = "lower --min-clique-size, --min-cliques or --min-labels",
                      .to_bound = "raise --min-clique-size or --min-cliques, or --exclude common labels"};
  });
}

}  // namespace

cliques::Params cliques_params(const Arguments& arguments) {
  return {.min_labels = arguments.number("min-labels"),
          .min_cliques = arguments.number("min-cliques"),
          .min_clique_size = arguments.number("min-clique-size"),
          .all_cliques = arguments.has("all-cliques")};
}

Command cliques_command() {
  return {.name = "cliques",
          .summary = "Find sets of cliques whose vertices share labels",
          .operands = {"GRAPH"},
          .options = {{"min-labels", "N", "labels that all the vertices share", "1"},
                      {"min-cliques", "N", "maximal cliques that are large enough", "2"},
                      {"min-clique-size", "N", "what is large enough", "3"},
                      {"all-cliques", "", "list the smaller cliques too"}},
          .example = "adit cliques coauthors.h5 --min-labels 3 --min-cliques 3 --min-clique-size 4",
          .run = run_cliques,
          .is_miner = true};
}

}  // namespace adit::cli
