#include "adit/miners/subgraphs/definition.hpp"

#include <fmt/format.h>

#include <set>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"

namespace adit::subgraphs {
namespace {

void refuse_bad_ranking(const Params& params, const Arguments& arguments) {
  if (arguments.has("significant") && !params.is_test())
    arguments.reject("significant", "is not possible", "give a level above 0, such as 0.05");
  if (arguments.has("class") && !params.is_test())
    arguments.reject("class", "has no test to apply to", "add --significant 0.05");
  const bool is_ranked = params.is_test() || arguments.has("top");
  if (is_ranked && params.skip_support) {
    arguments.reject("skip-support", fmt::format("cannot go with --{}", params.is_test() ? "significant" : "top"),
                     "leave it out, as that needs the supports");
  }
  if (arguments.has("min-support")) return;
  if (params.maximal)
    arguments.reject("maximal", "needs --min-support to say what is frequent",
                     "add, say, --min-support 5%, or use --closed");
  if (!is_ranked) {
    throw InputError("adit subgraphs needs --min-support or --top",
                     "add --top 100 for the most frequent patterns, or, say, --min-support 5%");
  }
}

void refuse_bad_classes(const Params& params, const Graph& graph, const Arguments& arguments) {
  const std::string& path = arguments.operands[0];
  if (!graph.is_collection())
    throw InputError(path, 0, "this is a single graph, and --significant compares the graphs of a collection",
                     "use --top K");
  if (!graph.origin.class_fault.empty()) throw InputError(graph.origin.class_fault);
  if (graph.graph_classes.empty())
    throw InputError(path, 0, "these graphs have no classes", "give --classes FILE, with one class a line");
  std::set<std::string_view> names;
  for (std::size_t member = 0; member < graph.graph_count(); ++member) names.insert(graph.graph_classes[member]);
  const std::string listed = first_few({names.begin(), names.end()});
  if (names.size() == 1)
    throw InputError(path, 0, "every graph is of the class " + listed, "give --classes a file with two or more");
  if (names.size() > 2 && params.chosen_class.empty()) {
    throw InputError(path, 0, fmt::format("there are {} classes: {}", names.size(), listed),
                     "set one against the rest with --class NAME");
  }
  if (!params.chosen_class.empty() && !names.contains(params.chosen_class))
    arguments.reject("class", "is no graph's class", "choose among " + listed);
}

}  // namespace

std::vector<Option> Params::options() {
  using namespace option;
  Option significant =
      decimal("significant", significance, "those that tell two classes apart, at this level", {0}, {1});
  significant.fallback.clear();
  return {threshold("min-support", asked_support, "vertices of one graph, or graphs of a collection"),
          choice("shape", shape, "rooted connected", "rooted, or connected whatever the direction"),
          whole("max-vertices", max_vertices, "consider patterns of up to N vertices"),
          whole("max-edges", max_edges, "... of up to N edges; mutual arcs are two", 0),
          whole("max-items", max_items, "... of up to N items a vertex"),
          whole("max-repeats", max_repeats, "... with no item on more than N vertices"),
          whole("min-vertices", min_vertices, "report patterns of N vertices or more"),
          globs("containing", containing, "... with an item for each of these"),
          flag("closed", closed, "drop those inside a pattern of equal support").conflicts_with("maximal"),
          flag("maximal", maximal, "drop those inside any frequent pattern").conflicts_with("closed"),
          flag("code", code, "add each pattern's canonical code"),
          flag("skip-support", skip_support, "stop counting at the threshold"),
          std::move(significant).conflicts_with("maximal"),
          text("class", "NAME", chosen_class, "... this class from all the others")};
}

MiningPlan Definition::plan(const Params& params, const Arguments& arguments) {
  refuse_bad_ranking(params, arguments);
  if (params.min_vertices > params.max_vertices) {
    arguments.reject("min-vertices", "is above --max-vertices", "lower one or raise the other");
  }
  if (params.code && params.shape != Shape::rooted) {
    arguments.reject("code", "is defined for rooted patterns only", "leave out --code or --shape connected");
  }
  return {fmt::format("pattern,{}vertex_count,edge_count,vertices,edges{}{}\n", params.skip_support ? "" : "support,",
                      params.code ? ",code" : "", params.is_test() ? ",classes,p,adjusted_p" : ""),
          params.is_test() ? "none is significant: test fewer, with --closed, --max-vertices or --min-support"
                           : fmt::format("lower {}--min-support (adit info lists the commonest items)",
                                         params.min_vertices > 1 ? "--min-vertices or " : ""),
          "give --top K, raise --min-support, set --max-vertices or --max-repeats, or --exclude common items",
          "support",
          true,
          params.is_test()};
}

void Definition::fit(Params& params, const Graph& graph, const Arguments& arguments) {
  require_items(graph, arguments);
  params.min_support = params.asked_support.of(graph.is_collection() ? graph.graph_count() : graph.vertex_count());
  if (params.is_test()) refuse_bad_classes(params, graph, arguments);
  if (params.code && !graph.directed) {
    arguments.reject("code", "is defined for directed graphs only", "add --directed, or leave out --code");
  }
  const auto is_label = [&](LabelId label) { return !graph.label_names[label].empty(); };
  if (params.code && std::ranges::any_of(graph.edge_labels, is_label)) {
    arguments.reject("code", "is not defined for edges with labels", "leave out --code");
  }
}

}  // namespace adit::subgraphs
