#include "adit/miners/parts/definition.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/patterns/codec.hpp"

namespace adit {

void MinerDefinition::fit(const Graph& graph) {
  const Snapshots& snapshots = graph.snapshots;
  if (!graph.items.values.empty() || !snapshots.attributes.empty() || !snapshots.row_items.values.empty()) return;
  throw InputError(graph.origin.path, 0,
                   fmt::format("no vertex has an attribute or an item, and adit {} needs some", about().name),
                   std::string(graph.is_dynamic() ? "give `snapshots` 1d, or add a vertex table with a time column"_msg
                                                  : "add them with `vertices` FILE"_msg) +
                       ", or use adit info to see the bare graph");
}

std::vector<std::string> MinerDefinition::columns(const Graph& /*graph*/,
                                                  const std::vector<std::string>& /*texts*/) const {
  const std::vector<std::string_view> absent = absent_fields();
  std::vector<std::string> all;
  for (const FieldName& field : codec().fields) {
    if (std::ranges::count(absent, field.name) == 0) all.emplace_back(field.name);
  }
  return all;
}

void MinerDefinition::require_kind(const Graph& graph) const {
  const GraphKind kind = about().needs;
  if (kind == GraphKind::any) return;
  const auto refuse = [&](std::string_view is, std::string_view needs, std::string_view remedy) {
    throw InputError(graph.origin.path, 0, fmt::format("{}, and adit {} needs {}", is, about().name, needs), remedy);
  };
  if (graph.is_collection() && kind != GraphKind::static_or_collection) {
    refuse("this is a collection of " + counted(graph.graph_count(), "graph"),
           kind == GraphKind::dynamic ? "a dynamic one" : "a single one", "use adit subgraphs");
  }
  if (graph.is_dynamic() && kind != GraphKind::dynamic) {
    refuse("this is a dynamic graph", "a static one", "use adit recurrent or adit coevolution");
  }
  if (!graph.is_dynamic() && kind == GraphKind::dynamic) {
    refuse("this is a static graph", "a dynamic one",
           graph.origin.form == "GEXF"
               ? "give `dynamic` if it has times, or use adit subgraphs or adit cliques"_msg
               : "add a time column or name it with `columns` time=TITLE, or use adit subgraphs or adit cliques"_msg);
  }
}

}  // namespace adit
