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
  GrowingLists<ItemId> items;
  for (std::size_t list = 0; list < lists.size(); ++list, items.close_as_set()) {
    for (const ItemId item : lists[list]) items.values.push_back(new_number[item]);
  }
  return std::move(items).freeze();
}

}  // namespace

Graph with_items(Graph graph, const std::vector<bool>& kept) {
  GrowingLists<ItemId> items;
  for (std::size_t vertex = 0; vertex < graph.items.size(); ++vertex, items.close())
    std::ranges::copy_if(graph.items[vertex], std::back_inserter(items.values),
                         [&](ItemId item) { return kept[item]; });
  graph.items = std::move(items).freeze();
  return graph;
}

Graph union_of_snapshots(Graph graph) {
  const Snapshots snapshots = std::exchange(graph.snapshots, {});
  EntryBlock holdings = entries_of(snapshots.row_items);
  for (Entry& holding : holdings.entries) holding.vertex = snapshots.rows.values[holding.vertex];
  Notes repeats;
  set_edges(graph, {entries_of(graph.edges)}, repeats);
  set_items(graph, std::move(holdings), repeats);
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
  std::vector edges{edge_entries(graph)};
  for (LabelId& label : edges[0].labels) label = new_number[label];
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
