#include "adit/run/graph_input.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/graph/item_columns.hpp"

namespace adit::run {

void warn_of_measurements(const Graph& graph, const NameFilter& filter, const Door& door) {
  std::vector<std::string_view> suspects;
  for (const auto& [title, column] : item_columns(graph, filter)) {
    if (column.looks_measured()) suspects.push_back(title);
  }
  if (suspects.empty()) return;
  door.note(
      fmt::format("warning: {} {} like measurements, and each distinct value is an item of its own; turn them into "
                  "ranges with --bins 4, or leave them out with --exclude",
                  first_few(suspects), suspects.size() == 1 ? "looks" : "look"));
}

}  // namespace adit::run
