#include <fmt/core.h>

#include <algorithm>

#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/table/edge_columns.hpp"
#include "adit/io/table/tables.hpp"

namespace adit {
namespace {

/// What a thread makes of a chunk. Rows with a new name wait their turn, so that numbers follow the file's order.
struct EdgeChunk {
  EntryBlock known;
  /// Runs of whole rows.
  std::vector<std::string_view> waiting;
  std::size_t comments = 0;

  void postpone(std::string_view row) {
    if (!waiting.empty() && waiting.back().data() + waiting.back().size() == row.data()) {
      waiting.back() = {waiting.back().data(), waiting.back().size() + row.size()};
    } else {
      waiting.push_back(row);
    }
  }
};

[[gnu::always_inline]] inline NamedEdge edge_in(const CsvReader& row, const EdgeColumns& columns,
                                                const Conventions& conventions) {
  const auto cells = row.cells();
  const NamedEdge edge{
      cells[columns.source], cells[columns.target],
      columns.label == kNoColumn ? std::string_view() : conventions.value_or_empty(cells[columns.label])};
  if (edge.source.empty() || edge.target.empty()) {
    row.fail("this edge lacks an end", "complete it, or check whether the file is cut short");
  }
  return edge;
}

/// As GraphBuilder::try_edge, with the time in place of a label.
bool try_timed_edge(const NamedEdge& edge, std::string_view time_name, const Reading& reading, EntryBlock& block) {
  const VertexId source = reading.builder.find_vertex(edge.source, edge.graph);
  const VertexId target = reading.builder.find_vertex(edge.target, edge.graph);
  const TimeId time = reading.snapshots.find_time(time_name);
  if (source == kAbsent || target == kAbsent || time == kAbsent) return false;
  block.add(source, target, time);
  return true;
}

bool is_two_arcs(const CsvReader& row, const EdgeColumns& columns) {
  return columns.direction != kNoColumn && direction_named(row.cells()[columns.direction]) == Direction::kUndirected;
}

/// Afterwards there is a direction column only if the rows differ in it.
void settle_direction(CsvReader rows, EdgeColumns& columns, Reading& reading) {
  bool seen[2] = {false, false};
  while (columns.direction != kNoColumn && !reading.dynamic && rows.next()) {
    const Direction direction = direction_named(rows.cells()[columns.direction]);
    if (direction != Direction::kUnstated) seen[direction == Direction::kDirected ? 1 : 0] = true;
  }
  if (seen[0] || seen[1]) reading.direction = seen[1] ? Direction::kDirected : Direction::kUndirected;
  if (seen[0] && seen[1]) {
    reading.notes.emplace_back(kMixedDirectionsNote);
  } else {
    columns.direction = kNoColumn;
  }
}

EdgeChunk look_up(CsvReader rows, const EdgeColumns& columns, const GraphColumn& graphs, const Reading& reading) {
  EdgeChunk chunk;
  const std::string_view text = rows.unread();
  chunk.known.entries.reserve(static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) + 1);
  while (rows.next()) {
    NamedEdge edge = edge_in(rows, columns, reading.conventions);
    if (columns.graph != kNoColumn) edge.graph = graphs.find(rows.cells()[columns.graph]);
    const bool known =
        !is_two_arcs(rows, columns) &&
        (columns.time == kNoColumn ? reading.builder.try_edge(edge, chunk.known)
                                   : try_timed_edge(edge, rows.cells()[columns.time], reading, chunk.known));
    if (!known) chunk.postpone(rows.row());
  }
  chunk.comments = rows.comments_skipped();
  return chunk;
}

void add_row(const CsvReader& row, const EdgeColumns& columns, GraphColumn& graphs, TimeColumn& times,
             Reading& reading) {
  if (std::ranges::equal(row.cells(), columns.titles)) return;
  GraphBuilder& builder = reading.builder;
  NamedEdge edge = edge_in(row, columns, reading.conventions);
  if (columns.graph != kNoColumn) edge.graph = graphs.add(row, columns.graph, builder);
  if (columns.time != kNoColumn) {
    const TimeId time = times.add(row, columns.time, reading);
    const VertexId source = builder.vertex(edge.source, edge.graph);
    return reading.snapshots.add_edge(source, builder.vertex(edge.target, edge.graph), time);
  }
  builder.add_edge(edge);
  if (is_two_arcs(row, columns)) builder.add_edge({edge.target, edge.source, edge.label, edge.graph});
}

void check_graph_column(const TextFile& file, const EdgeColumns& columns, const GraphBuilder& builder) {
  if (columns.graph == kNoColumn && builder.graph_count() > 1) {
    file.fail("the vertices are in several graphs, but the edges name none", "add a 'graph' column here too");
  }
  if (columns.graph != kNoColumn && builder.graph_count() == 0 && builder.vertex_count() > 0) {
    file.fail("the edges name their graphs, but the vertices do not", "give the vertex table a 'graph' column too");
  }
}

}  // namespace

void read_edge_table(const TextFile& file, Comments comments, GraphColumn& graphs, TimeColumn& times,
                     Reading& reading) {
  EdgeColumns columns;
  const CsvReader reader = open_edges(file, comments, columns, reading);
  settle_direction(reader.ahead(), columns, reading);
  GraphBuilder& builder = reading.builder;
  check_graph_column(file, columns, builder);

  const std::vector<std::string_view> parts = reader.chunks();
  std::vector<EdgeChunk> chunks(parts.size());
  std::size_t comments_skipped = 0;
  run_in_waves(
      parts.size(), [&](std::size_t i) { chunks[i] = look_up(reader.over(parts[i]), columns, graphs, reading); },
      [&](std::size_t i) {
        EdgeChunk chunk = std::move(chunks[i]);
        for (const std::string_view run : chunk.waiting) {
          for (CsvReader rows = reader.over(run); rows.next();) add_row(rows, columns, graphs, times, reading);
        }
        if (columns.time == kNoColumn) {
          builder.add_edges(std::move(chunk.known));
        } else {
          reading.snapshots.add_edges(std::move(chunk.known));
        }
        comments_skipped += chunk.comments;
        file.release(parts[i]);
      });
  if (comments_skipped > 0) {
    reading.notes.push_back(
        fmt::format("{}: skipped {} among the edges", file.name(), counted(comments_skipped, "comment line")));
  }
}

}  // namespace adit
