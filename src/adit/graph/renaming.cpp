#include "adit/graph/renaming.hpp"

#include "adit/graph/rows.hpp"

namespace adit {
namespace {

std::vector<std::uint32_t> intern_all(const StringList& names, Interner& into) {
  std::vector<std::uint32_t> numbers;
  for (std::size_t i = 0; i < names.size(); ++i) numbers.push_back(into.intern(names[i]));
  return numbers;
}

Lists<ItemId> renumbered(const Lists<ItemId>& lists, const std::vector<ItemId>& new_number) {
  if (lists.empty()) return lists;
  std::vector<std::uint64_t> offsets{0};
  std::vector<ItemId> items;
  items.reserve(lists.values.size());
  for (std::size_t list = 0; list < lists.size(); ++list) {
    for (const ItemId item : lists[list]) items.push_back(new_number[item]);
    const auto own = items.begin() + static_cast<std::ptrdiff_t>(offsets.back());
    std::sort(own, items.end());
    items.erase(std::unique(own, items.end()), items.end());
    offsets.push_back(items.size());
  }
  return {std::move(offsets), std::move(items)};
}

}  // namespace

Graph with_items(Graph graph, const std::vector<bool>& kept) {
  std::vector<std::uint64_t> offsets{0};
  std::vector<ItemId> items;
  offsets.reserve(graph.items.size() + 1);
  for (std::size_t vertex = 0; vertex < graph.items.size(); ++vertex) {
    std::ranges::copy_if(graph.items[vertex], std::back_inserter(items), [&](ItemId item) { return kept[item]; });
    offsets.push_back(items.size());
  }
  graph.items = {std::move(offsets), std::move(items)};
  return graph;
}

void rename_items(Graph& graph, const StringList& names) {
  Interner distinct;
  const std::vector<ItemId> new_number = intern_all(names, distinct);
  graph.items = renumbered(graph.items, new_number);
  graph.snapshots.row_items = renumbered(graph.snapshots.row_items, new_number);
  graph.item_names = std::move(distinct).freeze();
}

void rename_labels(Graph& graph, const StringList& names) {
  Interner distinct;
  const std::vector<LabelId> new_number = intern_all(names, distinct);
  std::vector<EntryBlock> edges(1);
  for (VertexId source = 0; source < graph.vertex_count(); ++source) {
    for (std::uint64_t edge = graph.edges.offsets[source]; edge < graph.edges.offsets[source + 1]; ++edge) {
      edges[0].add(source, graph.edges.values[edge], new_number[graph.edge_labels[edge]]);
    }
  }
  graph.label_names = std::move(distinct).freeze();
  Notes unused;
  set_edges(graph, std::move(edges), unused);
}

void rename_values(Graph& graph, std::size_t attribute, const StringList& names) {
  Snapshots& snapshots = graph.snapshots;
  Interner values;
  for (std::size_t value = 0; value < snapshots.values.size(); ++value) values.insert(snapshots.values[value]);
  const std::vector<std::uint32_t> new_number = intern_all(names, values);
  std::vector<std::uint32_t> cells(snapshots.cells.begin(), snapshots.cells.end());
  const std::size_t rows = snapshots.rows.values.size();
  for (std::uint32_t& cell : std::span(cells).subspan(attribute * rows, rows)) cell = new_number[cell];
  snapshots.cells = std::move(cells);
  snapshots.values = std::move(values).freeze();
}

}  // namespace adit
