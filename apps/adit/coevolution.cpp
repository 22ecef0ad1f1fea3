#include "adit/miners/coevolution/miner.hpp"
#include "graph_kind.hpp"
#include "miner_params.hpp"
#include "mining.hpp"

namespace adit::cli {
namespace {

int run_coevolution(const Arguments& arguments, Cluster& cluster) {
  return mine(arguments, cluster, [&] {
    const coevolution::Params params = coevolution_params(arguments);
    const auto make_miner = [&arguments, params](const Graph& graph, const MinerSetup& setup) {
      require_dynamic(arguments, graph);
      return coevolution::make_miner(graph, params, setup);
    };
    return MiningPlan{.make_miner = make_miner,
                      .csv_header = std::string(coevolution::kCsvHeader),
                      .to_relax = "lower --min-purity, --min-gain, --min-vertices, --min-times or --min-volume",
                      .to_bound = "raise --min-vertices, --min-times or --min-volume, or use --only a few attributes"};
  });
}

}  // namespace

coevolution::Params coevolution_params(const Arguments& arguments) {
  const coevolution::Params params{.min_vertices = arguments.number("min-vertices"),
                                   .min_times = arguments.number("min-times"),
                                   .min_attributes = arguments.number("min-attributes"),
                                   .min_volume = arguments.large_number("min-volume", 0),
                                   .min_purity = arguments.decimal("min-purity"),
                                   .min_gain = arguments.decimal("min-gain"),
                                   .max_diameter = arguments.number("max-diameter"),
                                   .keep_general = arguments.has("keep-general"),
                                   .tolerance = arguments.decimal("tolerance")};
  if (params.min_purity > Fraction{1}) arguments.reject("min-purity", "is not possible", "give a share from 0 to 1");
  if (params.min_gain < Fraction{1}) arguments.reject("min-gain", "is not possible", "give a ratio of 1 or more");
  return params;
}

Command coevolution_command() {
  return {.name = "coevolution",
          .summary = "Find connected groups whose attributes rise and fall together",
          .operands = {"GRAPH"},
          .options = {{"hierarchy", "FILE", "a table of child and parent, over the attributes"},
                      {"min-vertices", "N", "vertices in a group", "2"},
                      {"min-times", "N", "steps at which it moves together", "1"},
                      {"min-attributes", "N", "attributes under its trends", "1"},
                      {"min-volume", "N", "movements that follow its trends", "1"},
                      {"min-purity", "X", "their share of all that could", "0.75"},
                      {"min-gain", "X", "how much purer a detail must be", "1.1"},
                      {"max-diameter", "K", "the longest path within a group; 1 is a clique"},
                      {"keep-general", "", "keep a trend even if a finer one would pay"},
                      {"tolerance", "X", "ignore changes of X or less", "0"}},
          .example = "adit coevolution flights.h5 --min-vertices 60 --min-purity 0.9 --min-gain 1.2",
          .run = run_coevolution,
          .is_miner = true};
}

}  // namespace adit::cli
