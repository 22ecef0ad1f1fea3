#include <algorithm>

#include "adit/miners/subgraphs/miner.hpp"
#include "graph_kind.hpp"
#include "miner_params.hpp"
#include "mining.hpp"

namespace adit::cli {
namespace {

using subgraphs::Keep;
using subgraphs::Params;
using subgraphs::Shape;

Params read_params(const Arguments& arguments) {
  const Params params{
      .shape = static_cast<Shape>(arguments.choice("shape")),
      .max_vertices = arguments.number("max-vertices"),
      .max_edges = arguments.number("max-edges", 0),
      .max_items = arguments.number("max-items"),
      .min_vertices = arguments.number("min-vertices"),
      .keep = arguments.has("closed")    ? Keep::closed
              : arguments.has("maximal") ? Keep::maximal
                                         : Keep::all,
      .code = arguments.has("code"),
      .skip_support = arguments.has("skip-support"),
  };
  if (params.min_vertices > params.max_vertices) {
    arguments.reject("min-vertices", "is above --max-vertices", "lower one or raise the other");
  }
  if (params.code && params.shape != Shape::rooted) {
    arguments.reject("code", "is defined for rooted patterns only", "leave out --code or --shape connected");
  }
  return params;
}

void check_graph(const Arguments& arguments, const Graph& graph, const Params& params) {
  require_static(arguments, graph);
  if (params.code && !graph.directed) {
    arguments.reject("code", "is defined for directed graphs only", "add --directed, or leave out --code");
  }
  const auto is_label = [&](LabelId label) { return !graph.label_names[label].empty(); };
  if (params.code && std::ranges::any_of(graph.edge_labels, is_label)) {
    arguments.reject("code", "is not defined for edges with labels", "leave out --code");
  }
}

int run_subgraphs(const Arguments& arguments, Cluster& cluster) {
  return mine(arguments, cluster, [&] {
    arguments.require("min-support", "5%");
    // A slip in the options is reported before the graph is loaded.
    static_cast<void>(arguments.threshold("min-support"));
    const Params asked = read_params(arguments);
    const auto make_miner = [&arguments, asked](const Graph& graph, const MinerSetup& setup) {
      check_graph(arguments, graph, asked);
      return subgraphs::make_miner(graph, subgraphs_params(arguments, graph), setup);
    };
    return MiningPlan{
        .make_miner = make_miner,
        .csv_header = subgraphs::csv_header(asked),
        .has_lg = true,
        .to_relax = std::string(asked.min_vertices > 1 ? "lower --min-vertices or" : "lower") +
                    " --min-support (adit info lists the commonest items)",
        .to_bound = "raise --min-support, set --max-vertices, --max-edges or --max-items, or --exclude common items"};
  });
}

}  // namespace

Params subgraphs_params(const Arguments& arguments, const Graph& graph) {
  Params params = read_params(arguments);
  const std::uint64_t units = graph.is_collection() ? graph.graph_count() : graph.vertex_count();
  if (arguments.has("min-support")) params.min_support = arguments.threshold("min-support").of(units);
  return params;
}

Command subgraphs_command() {
  return {
      .name = "subgraphs",
      .summary = "Find frequent attributed subgraphs, in one graph or a collection",
      .operands = {"GRAPH"},
      .options = {{"min-support", "N|P%", "vertices of one graph, or graphs of a collection"},
                  {"shape", "NAME", "rooted, or connected whatever the direction", "rooted", "", "rooted connected"},
                  {"max-vertices", "N", "consider patterns of up to N vertices"},
                  {"max-edges", "N", "... of up to N edges; mutual arcs are two"},
                  {"max-items", "N", "... of up to N items a vertex"},
                  {"min-vertices", "N", "report patterns of N vertices or more", "1"},
                  {"closed", "", "drop those inside a pattern of equal support", "", "maximal"},
                  {"maximal", "", "drop those inside any frequent pattern", "", "closed"},
                  {"code", "", "add each pattern's canonical code"},
                  {"skip-support", "", "stop counting at the threshold"}},
      .example = "adit subgraphs graph.h5 --min-support 5% --max-vertices 4 -o found.jsonl",
      .run = run_subgraphs,
      .is_miner = true};
}

}  // namespace adit::cli
