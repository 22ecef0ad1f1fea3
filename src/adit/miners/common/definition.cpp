#include "adit/miners/common/definition.hpp"

#include "adit/errors.hpp"

namespace adit {

void require_items(const Graph& graph, const Arguments& arguments) {
  const Snapshots& snapshots = graph.snapshots;
  if (!graph.items.values.empty() || !snapshots.attributes.empty() || !snapshots.row_items.values.empty()) return;
  throw InputError(
      arguments.operands[0], 0,
      "no vertex has an attribute or an item, and adit " + std::string(arguments.command.name) + " needs some",
      std::string(graph.is_dynamic() ? "add a vertex table with a time column" : "add them with --vertices FILE") +
          ", or use adit info to see the bare graph");
}

}  // namespace adit
