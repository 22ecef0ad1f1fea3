#include <fmt/core.h>

#include "adit/base/text.hpp"
#include "adit/graph/waves.hpp"
#include "adit/io/edge_columns.hpp"
#include "adit/io/scan.hpp"
#include "adit/io/tables.hpp"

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

NamedEdge edge_in(const CsvReader& row, const EdgeColumns& columns) {
  const auto cells = row.cells();
  const NamedEdge edge{cells[columns.source], cells[columns.target],
                       columns.label == kNoColumn ? std::string_view() : cells[columns.label]};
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

EdgeChunk look_up(CsvReader rows, const EdgeColumns& columns, const GraphColumn& graphs, const Reading& reading) {
  EdgeChunk chunk;
  const std::string_view text = rows.unread();
  chunk.known.entries.reserve(static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) + 1);
  while (rows.next()) {
    NamedEdge edge = edge_in(rows, columns);
    if (columns.graph != kNoColumn) edge.graph = graphs.find(rows.cells()[columns.graph]);
    const bool known = columns.time == kNoColumn
                           ? reading.builder.try_edge(edge, chunk.known)
                           : try_timed_edge(edge, rows.cells()[columns.time], reading, chunk.known);
    if (!known) chunk.postpone(rows.row());
  }
  chunk.comments = rows.comments_skipped();
  return chunk;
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
  CsvReader reader(file);
  const EdgeColumns columns = read_edge_columns(file, comments, reader, reading);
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
          for (CsvReader rows = reader.over(run); rows.next();) {
            NamedEdge edge = edge_in(rows, columns);
            if (columns.graph != kNoColumn) edge.graph = graphs.add(rows, columns.graph, builder);
            if (columns.time == kNoColumn) {
              builder.add_edge(edge);
            } else {
              const TimeId time = times.add(rows, columns.time, reading.snapshots);
              const VertexId source = builder.vertex(edge.source, edge.graph);
              reading.snapshots.add_edge(source, builder.vertex(edge.target, edge.graph), time);
            }
          }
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
