#include "adit/miners/subgraphs/definition.hpp"

#include <fmt/core.h>

namespace adit::subgraphs {

std::vector<Option> Params::options() {
  using namespace option;
  return {threshold("min-support", asked_support, "vertices of one graph, or graphs of a collection"),
          choice("shape", shape, "rooted connected", "rooted, or connected whatever the direction"),
          whole("max-vertices", max_vertices, "consider patterns of up to N vertices"),
          whole("max-edges", max_edges, "... of up to N edges; mutual arcs are two", 0),
          whole("max-items", max_items, "... of up to N items a vertex"),
          whole("min-vertices", min_vertices, "report patterns of N vertices or more"),
          flag("closed", closed, "drop those inside a pattern of equal support").conflicts_with("maximal"),
          flag("maximal", maximal, "drop those inside any frequent pattern").conflicts_with("closed"),
          flag("code", code, "add each pattern's canonical code"),
          flag("skip-support", skip_support, "stop counting at the threshold")};
}

MiningPlan Definition::plan(const Params& params, const Arguments& arguments) {
  arguments.require("min-support", "5%");
  if (params.min_vertices > params.max_vertices) {
    arguments.reject("min-vertices", "is above --max-vertices", "lower one or raise the other");
  }
  if (params.code && params.shape != Shape::rooted) {
    arguments.reject("code", "is defined for rooted patterns only", "leave out --code or --shape connected");
  }
  return {fmt::format("pattern,{}vertex_count,edge_count,vertices,edges{}\n", params.skip_support ? "" : "support,",
                      params.code ? ",code" : ""),
          fmt::format("lower {}--min-support (adit info lists the commonest items)",
                      params.min_vertices > 1 ? "--min-vertices or " : ""),
          "raise --min-support, set --max-vertices, --max-edges or --max-items, or --exclude common items", true};
}

void Definition::fit(Params& params, const Graph& graph, const Arguments& arguments) {
  require_items(graph, arguments);
  params.min_support = params.asked_support.of(graph.is_collection() ? graph.graph_count() : graph.vertex_count());
  if (params.code && !graph.directed) {
    arguments.reject("code", "is defined for directed graphs only", "add --directed, or leave out --code");
  }
  const auto is_label = [&](LabelId label) { return !graph.label_names[label].empty(); };
  if (params.code && std::ranges::any_of(graph.edge_labels, is_label)) {
    arguments.reject("code", "is not defined for edges with labels", "leave out --code");
  }
}

}  // namespace adit::subgraphs
