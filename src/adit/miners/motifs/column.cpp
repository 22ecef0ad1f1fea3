#include "adit/miners/motifs/column.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/base/unicode.hpp"
#include "adit/graph/interner.hpp"
#include "adit/graph/renaming.hpp"
#include "adit/options/option.hpp"

namespace adit::motifs {

Column::Column(const Graph& source, const std::string& title)
    : graph(source), numbers(source.item_names.size(), kAbsent) {
  graph.items = {};
  if (title.empty()) return;
  std::vector<bool> is_kept(numbers.size());
  for (ItemId item = 0; item < numbers.size(); ++item) {
    if (!composed(source.item_names[item]).starts_with(composed(title) + "=")) continue;
    is_kept[item] = true, numbers[item] = static_cast<std::uint32_t>(names.size()),
    names.emplace_back(source.item_names[item]);
  }
  if (names.empty()) throw BadOption("by", {"is no column of the vertices", "adit info lists their items"});
  graph = with_items(source, is_kept);
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    if (graph.items[vertex].size() < 2) continue;
    throw BadOption("by", {fmt::format("has two values at vertex {}", excerpt(graph.vertex_ids[vertex])),
                           "choose a column with one, or ask with adit match"});
  }
}

}  // namespace adit::motifs
