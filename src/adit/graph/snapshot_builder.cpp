#include "adit/graph/snapshot_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"

namespace adit {

void SnapshotBuilder::add_row(VertexId vertex, TimeId time, std::span<const std::string_view> values,
                              std::uint32_t line) {
  rows_.push_back({vertex, time, line});
  for (std::size_t attribute = 0; attribute < attribute_count(); ++attribute) {
    cells_.push_back(attribute < values.size() ? values_.intern(values[attribute]) : 0);
  }
  items_.close();
}

void SnapshotBuilder::finish_edges(Graph& graph, std::span<const std::uint32_t> snapshot_of, Notes& notes) {
  if (std::ranges::all_of(edges_, [](const EntryBlock& block) { return block.entries.empty(); })) return;
  for (VertexId source = 0; source < graph.vertex_count(); ++source) {
    for (const VertexId target : graph.edges[source]) {
      for (TimeId time = 0; time < snapshot_of.size(); ++time) add_edge(source, target, time);
    }
  }
  for (EntryBlock& block : edges_) {
    for (std::uint32_t& time : block.labels) time = snapshot_of[time];
  }
  set_timed_edges(graph, std::move(edges_), notes);
}

std::vector<SnapshotBuilder::Place> SnapshotBuilder::place_rows(std::span<const std::uint32_t> snapshot_of) const {
  std::uint64_t total = 0;
  for (const Row& row : rows_) total += row.time == kAllTimes ? snapshot_of.size() : 1;
  if (total >= kAbsent) {
    throw InputError(fmt::format("{} make over 4 billion rows of vertices", counted(snapshot_of.size(), "snapshot")),
                     "round the times to fewer periods");
  }
  std::vector<Place> places;
  places.reserve(total);
  for (std::uint32_t row = 0; row < rows_.size(); ++row) {
    const Row& given = rows_[row];
    if (given.time != kAllTimes) {
      places.push_back({snapshot_of[given.time], given.vertex, row});
    } else {
      for (const std::uint32_t snapshot : snapshot_of) places.push_back({snapshot, given.vertex, row});
    }
  }
  if (!std::is_sorted(places.begin(), places.end())) std::sort(places.begin(), places.end());
  return places;
}

std::uint32_t SnapshotBuilder::agreed_value(const Graph& graph, std::span<const Place> group,
                                            std::size_t attribute) const {
  std::uint32_t agreed = 0;
  std::uint32_t agreed_line = 0;
  for (const Place& place : group) {
    const std::uint32_t value = cells_[place.row * attribute_count() + attribute];
    if (value == 0 || value == agreed) continue;
    const Row& row = rows_[place.row];
    if (agreed != 0) {
      const bool lasts = row.time == kAllTimes;
      const std::string cause =
          fmt::format("vertex {} has two values of {}{}: {} and{} {}", excerpt(graph.vertex_ids[row.vertex]),
                      excerpt(attributes_.names()[attribute]), lasts ? "" : " at time " + excerpt(times()[row.time]),
                      excerpt(values_.names()[value]), file_.empty() ? "" : fmt::format(", on line {},", agreed_line),
                      excerpt(values_.names()[agreed]));
      const std::string_view remedy = lasts ? "keep one row, or add a 'time' column" : "keep one row";
      if (file_.empty()) throw InputError(cause, remedy);
      throw InputError(file_, row.line, cause, remedy);
    }
    agreed = value;
    agreed_line = row.line;
  }
  return agreed;
}

void SnapshotBuilder::finish_rows(Graph& graph, std::span<const Place> places, Notes& notes) const {
  const auto starts_group = [&](std::size_t i) {
    return i == 0 || places[i].vertex != places[i - 1].vertex || places[i].snapshot != places[i - 1].snapshot;
  };
  std::vector<std::uint64_t> offsets(times().size() + 1);
  std::uint64_t merged = 0;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (starts_group(i)) {
      ++offsets[places[i].snapshot + 1];
    } else if (places[i].snapshot == 0 || rows_[places[i].row].time != kAllTimes) {
      ++merged;
    }
  }
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());

  const std::size_t count = offsets.back();
  std::vector<VertexId> vertices(count);
  std::vector<std::uint32_t> lines(file_.empty() ? 0 : count);
  std::vector<std::uint32_t> cells(count * attribute_count());
  GrowingLists<ItemId> items;
  for (std::size_t row = 0, first = 0, end = 0; row < count; ++row, first = end) {
    for (++end; end < places.size() && !starts_group(end);) ++end;
    const std::span<const Place> group = places.subspan(first, end - first);
    vertices[row] = group[0].vertex;
    if (!lines.empty()) lines[row] = rows_[group[0].row].line;
    for (std::size_t attribute = 0; attribute < attribute_count(); ++attribute) {
      cells[attribute * count + row] = agreed_value(graph, group, attribute);
    }
    if (items_.values.empty()) continue;
    for (const Place& place : group) std::ranges::copy(items_[place.row], std::back_inserter(items.values));
    items.close_as_set();
  }

  graph.snapshots.rows = {std::move(offsets), std::move(vertices)};
  graph.snapshots.cells = std::move(cells);
  if (!items.values.empty()) graph.snapshots.row_items = std::move(items).freeze();
  graph.origin = {.file = file_, .row_lines = std::move(lines)};
  if (merged > 0) notes.push_back("merged " + counted(merged, "row") + " with a repeated vertex and time");
}

Graph SnapshotBuilder::finish(GraphBuilder lasting, Notes& notes) && {
  Graph graph = std::move(lasting).finish(false, notes);
  if (order_.empty()) {
    order_.resize(times().size());
    std::iota(order_.begin(), order_.end(), 0);
  }
  StringList names;
  std::vector<std::uint32_t> snapshot_of(order_.size());
  for (const TimeId time : order_) {
    snapshot_of[time] = static_cast<std::uint32_t>(names.size());
    names.push_back(times()[time]);
  }
  graph.snapshots.times = std::move(names).freeze();
  finish_edges(graph, snapshot_of, notes);

  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    if (!graph.items[vertex].empty()) add_row(vertex, kAllTimes, {});
    for (const ItemId item : graph.items[vertex]) add_item(item);
  }
  graph.items = {std::vector<std::uint64_t>(graph.vertex_ids.size() + 1), {}};
  finish_rows(graph, place_rows(snapshot_of), notes);
  graph.snapshots.attributes = std::move(attributes_).freeze();
  graph.snapshots.values = std::move(values_).freeze();
  return graph;
}

}  // namespace adit
