#include "graph_kind.hpp"

#include <fmt/core.h>

#include "adit/base/error.hpp"
#include "adit/base/text.hpp"

namespace adit::cli {
namespace {

[[noreturn]] void refuse_graph(const Arguments& arguments, std::string_view is, std::string_view needs,
                               std::string_view remedy) {
  throw InputError(arguments.operands[0], 0,
                   fmt::format("{}, and adit {} needs {}", is, arguments.command().name, needs), remedy);
}

}  // namespace

void require_static(const Arguments& arguments, const Graph& graph) {
  if (graph.is_dynamic()) {
    refuse_graph(arguments, "this is a dynamic graph", "a static one", "use adit recurrent or adit coevolution");
  }
  if (graph.items.values.empty()) {
    refuse_graph(arguments, "no vertex has an attribute or an item", "some",
                 "add them with --vertices FILE, or use adit info to see the bare graph");
  }
}

void require_single_static(const Arguments& arguments, const Graph& graph) {
  if (graph.is_collection()) {
    refuse_graph(arguments, "this is a collection of " + counted(graph.graph_count(), "graph"), "a single one",
                 "use adit subgraphs");
  }
  require_static(arguments, graph);
}

void require_dynamic(const Arguments& arguments, const Graph& graph) {
  if (!graph.is_dynamic()) {
    refuse_graph(arguments, graph.is_collection() ? "this is a collection of static graphs" : "this is a static graph",
                 "a dynamic one",
                 graph.is_collection()
                     ? "use adit subgraphs"
                     : "add a time column or name it with --columns time=TITLE, or use adit subgraphs or adit cliques");
  }
  if (graph.snapshots.attributes.empty() && graph.snapshots.row_items.values.empty()) {
    refuse_graph(arguments, "no vertex has an attribute or an item", "some",
                 "add a vertex table with a time column, or use adit info to see the bare graph");
  }
}

}  // namespace adit::cli
