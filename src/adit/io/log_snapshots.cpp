#include "adit/io/log_snapshots.hpp"

#include <fmt/format.h>

#include <map>
#include <utility>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/graph/ids.hpp"
#include "adit/graph/rows.hpp"
#include "adit/io/source/limits.hpp"

namespace adit {
namespace {

constexpr std::string_view kLongerStretches =
    "give `snapshots` a longer time, such as 1w, or choose some with `where`"_msg;

/// Names the snapshots, and returns that of each time.
Ids cut_times(const Graph& log, std::optional<Instant> length, Snapshots& snapshots) {
  const Events& events = log.events;
  const Instant start = length ? rounded_down(events.instant(0), *length) : 0;
  const auto snapshot_of = [&](TimeId time) { return length ? (events.instant(time) - start) / *length : time; };
  const Instant count = snapshot_of(events.time_count() - 1) + 1;
  if (count > kMostSnapshots)
    throw InputError(log.origin.path, 0, fmt::format("this log makes over {} snapshots", with_commas(kMostSnapshots)),
                     kLongerStretches);
  StringList names;
  for (TimeId i = 0; i < count; ++i) {
    names.push_back(!length                           ? events.name(i)
                    : events.kind() == Events::kDates ? as_date(start + i * *length, *length % kDay != 0)
                                                      : as_number(start + i * *length));
  }
  snapshots.times = std::move(names).freeze();
  Ids places(events.time_count());
  for (TimeId time = 0; time < places.size(); ++time) places[time] = static_cast<std::uint32_t>(snapshot_of(time));
  return places;
}

/// The titles of the items `title=value` of which no vertex has two. They are attributes, which hold at all times.
std::vector<std::string_view> lasting_attributes(const Graph& log) {
  std::map<std::string_view, VertexId> last_holders;
  std::vector<std::string_view> titles;
  std::vector<std::string_view> lists;
  for (VertexId vertex = 0; vertex < log.vertex_count(); ++vertex) {
    for (const ItemId item : log.items[vertex]) {
      const std::string_view title = log.item_names[item].substr(0, log.item_names[item].find('='));
      if (title.empty() || title.size() + 1 >= log.item_names[item].size()) continue;
      const auto [entry, is_new] = last_holders.try_emplace(title, vertex);
      if (is_new) titles.push_back(title);
      if (!is_new && std::exchange(entry->second, vertex) == vertex) lists.push_back(title);
    }
  }
  std::ranges::sort(lists);
  std::erase_if(titles, [&](std::string_view title) { return std::ranges::binary_search(lists, title); });
  return titles;
}

/// Two columns by snapshot and vertex. `events` has snapshots for labels, and `graph` has each edge once.
void count_activity(const EntryBlock& events, const Graph& graph, std::span<std::uint32_t> cells, Interner& values) {
  const auto add = [&](std::size_t column, std::size_t snapshot, Entry ends) {
    std::uint32_t* const row = &cells[column * cells.size() / 2 + snapshot * graph.vertex_count()];
    ++row[ends.vertex], ++row[ends.value];
  };
  for (std::size_t i = 0; i < events.entries.size(); ++i) add(0, events.labels[i], events.entries[i]);
  const EntryBlock edges = edge_entries(graph);
  for (std::size_t i = 0; i < edges.entries.size(); ++i) add(1, edges.labels[i], edges.entries[i]);
  Ids spellings(std::ranges::max(cells) + std::size_t{1});
  for (std::uint32_t& cell : cells)
    cell = spellings[cell] != 0 ? spellings[cell] : spellings[cell] = values.intern(std::to_string(cell));
}

/// Gives `graph` a row for each of `present` in each snapshot, with what the log's vertices hold.
std::vector<std::uint32_t> repeat_rows(const Graph& log, const Ids& present, std::size_t columns, Interner& attributes,
                                       Interner& values, Graph& graph) {
  const std::size_t rows = present.size() * graph.snapshots.times.size();
  std::vector<std::uint32_t> cells(rows * columns);
  Interner item_names;
  GrowingLists<ItemId> own_items;
  for (std::size_t row = 0; row < present.size(); ++row, own_items.close_as_set()) {
    for (const ItemId item : log.items[present[row]]) {
      const std::string_view name = log.item_names[item];
      const std::size_t equals = name.find('=');
      const std::uint32_t attribute = equals < name.size() - 1 ? attributes.find(name.substr(0, equals)) : kAbsent;
      attribute == kAbsent ? own_items.values.push_back(item_names.intern(name))
                           : void(cells[attribute * rows + row] = values.intern(name.substr(equals + 1)));
    }
  }
  GrowingLists<VertexId> vertices;
  GrowingLists<ItemId> items;
  for (std::size_t snapshot = 0; snapshot < graph.snapshots.times.size(); ++snapshot) {
    for (std::size_t first = 0; snapshot > 0 && first < attributes.size() * rows; first += rows)
      std::copy_n(&cells[first], present.size(), &cells[first + vertices.values.size()]);
    vertices.push_back(present);
    for (std::size_t row = 0; row < present.size() && !own_items.values.empty(); ++row) items.push_back(own_items[row]);
  }
  graph.snapshots.rows = std::move(vertices).freeze();
  if (!items.empty()) graph.snapshots.row_items = std::move(items).freeze();
  graph.item_names = std::move(item_names).freeze();
  return cells;
}

}  // namespace

Graph snapshots_of(const Graph& log, std::optional<Instant> length) {
  Graph graph = with_edges(log, {}, {});
  graph.directed = false, graph.label_names = {};
  graph.items = {std::vector<std::uint64_t>(graph.vertex_ids.size() + 1), {}};
  const Ids snapshot_of = cut_times(log, length, graph.snapshots);

  Interner attributes;
  for (const std::string_view title : lasting_attributes(log)) attributes.intern(title);
  Ids present = ids_below(log.vertex_count());
  if (!length) std::erase_if(present, [&](VertexId vertex) { return log.items[vertex].empty(); });
  const std::size_t rows = present.size() * graph.snapshots.times.size();
  const std::size_t columns = attributes.size() + (length ? 2 : 0);
  if (rows * (1 + columns) > kMostSnapshotCells) {
    throw InputError(log.origin.path, 0,
                     fmt::format("{} in each of {} are too many", counted(present.size(), "vertex", "vertices"),
                                 counted(graph.snapshots.times.size(), "snapshot")),
                     kLongerStretches);
  }

  EntryBlock events = edge_entries(with_events_once(log));
  events.labels = std::move(events.times), events.times = {};
  for (std::uint32_t& time : events.labels) time = snapshot_of[time];
  for (Entry& ends : events.entries) ends = {std::min(ends.vertex, ends.value), std::max(ends.vertex, ends.value)};
  Notes repeats;
  set_timed_edges(graph, {events}, repeats);

  Interner values;
  values.intern("");
  std::vector<std::uint32_t> cells = repeat_rows(log, present, columns, attributes, values, graph);
  if (length) {
    count_activity(events, graph, std::span(cells).last(2 * rows), values);
    for (const char* title : {"events", "partners"}) {
      if (attributes.find(title) != kAbsent)
        throw InputError(log.origin.path, 0, fmt::format("`snapshots` adds '{}', which the vertices have"_msg, title),
                         "rename that column");
      attributes.intern(title);
    }
  }
  graph.snapshots.cells = std::move(cells);
  graph.snapshots.attributes = std::move(attributes).freeze();
  graph.snapshots.values = std::move(values).freeze();
  return graph;
}

}  // namespace adit
