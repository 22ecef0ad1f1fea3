#include "adit/miners/recurrent/miner.hpp"
#include "graph_kind.hpp"
#include "miner_params.hpp"
#include "mining.hpp"

namespace adit::cli {
namespace {

int run_recurrent(const Arguments& arguments, Cluster& cluster) {
  return mine(arguments, cluster, [&] {
    const recurrent::Params params = recurrent_params(arguments);
    const auto make_miner = [&arguments, params](const Graph& graph, const MinerSetup& setup) {
      require_dynamic(arguments, graph);
      return recurrent::make_miner(graph, params, setup);
    };
    return MiningPlan{.make_miner = make_miner,
                      .csv_header = std::string(recurrent::kCsvHeader),
                      .to_relax = "lower --min-support, --min-vertices or --min-common",
                      .to_bound = "raise --min-support or --tolerance, or use --only a few attributes"};
  });
}

}  // namespace

recurrent::Params recurrent_params(const Arguments& arguments) {
  return {.min_support = arguments.threshold("min-support"),
          .min_vertices = arguments.number("min-vertices"),
          .min_common = arguments.number("min-common"),
          .connectivity = static_cast<recurrent::Connectivity>(arguments.choice("connectivity")),
          .steady = arguments.has("steady"),
          .categorical = arguments.list("categorical"),
          .drop_suffixes = arguments.has("drop-suffixes"),
          .tolerance = arguments.decimal("tolerance")};
}

Command recurrent_command() {
  return {
      .name = "recurrent",
      .summary = "Find evolutions that recur in a dynamic graph",
      .operands = {"GRAPH"},
      .options = {{"min-support", "N|P%", "steps at which an evolution starts", "2"},
                  {"min-vertices", "N", "vertices at each of its steps", "2"},
                  {"min-common", "N", "vertices at all of its steps", "1"},
                  {"connectivity", "NAME", "by edges common to the occurrences, or each", "common", "", "common each"},
                  {"steady", "", "add a= where a does not move"},
                  {"categorical", "GLOBS", "read these attributes as text: a=value"},
                  {"drop-suffixes", "", "drop those that also hold a step earlier"},
                  {"tolerance", "X", "ignore changes of X or less", "0"}},
      .example = "adit recurrent flights.h5 --min-support 3 --min-vertices 10 --min-common 5",
      .run = run_recurrent,
      .is_miner = true};
}

}  // namespace adit::cli
