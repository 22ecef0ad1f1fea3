#include "adit/miners/subgraphs/definition.hpp"

#include <fmt/format.h>

#include <set>

#include "adit/base/text.hpp"
#include "adit/match/canonical_text.hpp"
namespace adit::subgraphs {
namespace {

[[noreturn]] void reject(std::string_view option, std::string cause, std::string remedy) {
  throw BadOption(option, {std::move(cause), std::move(remedy)});
}

void refuse_bad_ranking(const Params& params, bool is_top) {
  if (!params.chosen_class.empty() && !params.is_test())
    reject("class", "has no test to apply to", "add `significant` 0.05"_msg);
  const bool is_ranked = params.is_test() || is_top;
  if (is_ranked && params.skip_support) {
    reject("skip-support", fmt::format("cannot go with `{}`"_msg, params.is_test() ? "significant" : "top"),
           "leave it out, as that needs the supports");
  }
  if (params.asked_support.amount.numerator != 0) return;
  if (params.maximal)
    reject("maximal", "needs `min-support` to say what is frequent"_msg,
           "add, say, `min-support` 5%, or use `closed`"_msg);
  if (!is_ranked) {
    throw InputError("adit subgraphs needs `min-support` or `top`"_msg,
                     "add `top` 100 for the most frequent patterns, or, say, `min-support` 5%"_msg);
  }
}

void refuse_bad_classes(const Params& params, const Graph& graph) {
  const std::string& path = graph.origin.path;
  if (!graph.is_collection())
    throw InputError(path, 0, "this is a single graph, and `significant` compares the graphs of a collection"_msg,
                     "use `top` K"_msg);
  if (!graph.origin.class_fault.empty()) throw InputError(graph.origin.class_fault);
  if (graph.graph_classes.empty())
    throw InputError(path, 0, "these graphs have no classes", "give `classes` FILE, with one class a line"_msg);
  std::set<std::string_view> names;
  for (std::size_t member = 0; member < graph.graph_count(); ++member) names.insert(graph.graph_classes[member]);
  const std::string listed = first_few({names.begin(), names.end()});
  if (names.size() == 1)
    throw InputError(path, 0, "every graph is of the class " + listed, "give `classes` a file with two or more"_msg);
  if (names.size() > 2 && params.chosen_class.empty()) {
    throw InputError(path, 0, fmt::format("there are {} classes: {}", names.size(), listed),
                     "set one against the rest with `class` NAME"_msg);
  }
  if (!params.chosen_class.empty() && !names.contains(params.chosen_class))
    reject("class", "is no graph's class", "choose among " + listed);
}

}  // namespace

About Definition::about() const {
  return {Subgraph::kMiner, "Find frequent attributed subgraphs, in one graph or a collection",
          "adit subgraphs graph.h5 --min-support 5% --max-vertices 4 -o found.jsonl", GraphKind::static_or_collection};
}

std::vector<Option> Definition::options() {
  using namespace option;
  Option significant =
      decimal("significant", params.significance, "those that tell two classes apart, at this level", {0}, {1});
  significant.fallback.clear();
  significant.store = [this, store = significant.store](const Given& given) {
    if (store(given); !params.is_test()) throw BadValue{"is not possible", "give a level above 0, such as 0.05"};
  };
  return {threshold("min-support", params.asked_support, "vertices of one graph, or graphs of a collection"),
          choice("shape", params.shape, "rooted connected", "rooted, or connected whatever the direction"),
          whole("max-vertices", params.max_vertices, "consider patterns of up to N vertices"),
          whole("max-edges", params.max_edges, "... of up to N edges; mutual arcs are two", 0),
          whole("max-items", params.max_items, "... of up to N items a vertex"),
          whole("max-repeats", params.max_repeats, "... with no item on more than N vertices"),
          whole("min-vertices", params.min_vertices, "report patterns of N vertices or more"),
          globs("containing", params.containing, "... with an item for each of these"),
          flag("closed", params.closed, "drop those inside a pattern of equal support").conflicts_with("maximal"),
          flag("maximal", params.maximal, "drop those inside any frequent pattern").conflicts_with("closed"),
          flag("code", params.code, "add each pattern's canonical code"),
          flag("smarts", params.smarts, "... its SMARTS, where the items are elements"),
          flag("skip-support", params.skip_support, "stop counting at the threshold"),
          std::move(significant).conflicts_with("maximal"),
          text("class", "NAME", params.chosen_class, "... this class from all the others")};
}

MiningPlan Definition::plan(bool is_top) const {
  refuse_bad_ranking(params, is_top);
  if (params.min_vertices > params.max_vertices) {
    reject("min-vertices", "is above `max-vertices`"_msg, "lower one or raise the other");
  }
  if (params.code && params.shape != Shape::rooted) {
    reject("code", "is defined for rooted patterns only", "leave out `code` or `shape` connected"_msg);
  }
  return {params.is_test() ? "none is significant: test fewer, with `closed`, `max-vertices` or `min-support`"_msg
                           : fmt::format("lower {}`min-support` (adit info lists the commonest items)"_msg,
                                         params.min_vertices > 1 ? "`min-vertices` or "_msg : ""),
          "give `top` K, raise `min-support`, set `max-vertices` or `max-repeats`, or `exclude` common items"_msg,
          "support", params.is_test()};
}

std::vector<std::string_view> Definition::absent_fields() const {
  std::vector<std::string_view> absent{params.skip_support ? "support" : "", params.code ? "" : "code",
                                       params.smarts ? "" : "smarts"};
  if (!params.is_test()) absent.insert(absent.end(), {"classes", "p", "adjusted_p"});
  return absent;
}

void Definition::fit(const Graph& graph) {
  MinerDefinition::fit(graph);
  params.min_support = params.asked_support.of(graph.is_collection() ? graph.graph_count() : graph.vertex_count());
  if (params.is_test()) refuse_bad_classes(params, graph);
  if (params.smarts) match::require_molecules(graph);
  if (params.code && !graph.directed) {
    reject("code", "is defined for directed graphs only", "add `directed`, or leave out `code`"_msg);
  }
  const auto is_label = [&](LabelId label) { return !graph.label_names[label].empty(); };
  if (params.code && std::ranges::any_of(graph.edge_labels, is_label)) {
    reject("code", "is not defined for edges with labels", "leave out `code`"_msg);
  }
}

}  // namespace adit::subgraphs
