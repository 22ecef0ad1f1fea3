#include <fmt/format.h>

#include <algorithm>

#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/io/table/edge_columns.hpp"
#include "adit/io/table/marked_rows.hpp"
#include "adit/io/table/tables.hpp"

namespace adit {
namespace {

/// What a thread makes of a chunk. Rows with a new name wait their turn, so that numbers follow the file's order.
struct EdgeChunk {
  EntryBlock known;
  /// Runs of whole rows.
  std::vector<std::string_view> waiting;
  std::size_t comments = 0;
  std::vector<std::string_view> marked_lines;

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
  if (columns.direction != kNoColumn) rows.file().require_whole();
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

/// Finds the names of one chunk's rows, and changes nothing else.
class ChunkReader {
 public:
  ChunkReader(const EdgeColumns& columns, const Reading& reading, bool has_sides)
      : columns_(columns), reading_(reading), has_sides_(has_sides) {}

  EdgeChunk read(CsvReader rows) && {
    const std::string_view text = rows.unread();
    chunk_.known.entries.reserve(static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) + 1);
    // The first waits too, so that it is the first of the builder's edges.
    if (rows.next()) chunk_.postpone(rows.row());
    const bool in_batches = reading_.builder.ids().is_far() && columns_.graph == kNoColumn;
    while (rows.next()) {
      Row row{edge_in(rows, columns_, reading_.conventions), rows.row()};
      if (columns_.graph != kNoColumn) row.edge.graph = reading_.graphs.find(rows.cells()[columns_.graph]);
      if (columns_.time != kNoColumn) row.time = rows.cells()[columns_.time];
      row.waits = is_two_arcs(rows, columns_);
      if (has_sides_) row.edge = with_sides(row.edge, side_ids_);
      if (!in_batches || has_sides_) {
        look_up(row);
        continue;
      }
      batch_.push_back(row);
      if (2 * batch_.size() == Interner::kMostPrefetched || !rows.are_cells_in_file()) look_up_batch();
    }
    look_up_batch();
    chunk_.comments = rows.comments_skipped();
    chunk_.marked_lines = rows.marked_lines();
    return std::move(chunk_);
  }

 private:
  struct Row {
    NamedEdge edge;
    std::string_view text;
    std::string_view time;
    bool waits = false;
  };

  static NamedEdge with_sides(NamedEdge edge, std::span<std::string, 2> ids) {
    edge.source = ids[0].assign(kSides[0]).append(edge.source);
    edge.target = ids[1].assign(kSides[1]).append(edge.target);
    return edge;
  }

  [[gnu::always_inline]] void look_up(const Row& row) {
    const bool known =
        !row.waits && (columns_.time == kNoColumn ? reading_.builder.try_edge(row.edge, chunk_.known)
                                                  : try_timed_edge(row.edge, row.time, reading_, chunk_.known));
    if (!known) chunk_.postpone(row.text);
  }

  void look_up_batch() {
    if (batch_.empty()) return;
    std::string_view names[Interner::kMostPrefetched];
    std::size_t count = 0;
    for (const Row& row : batch_) {
      // Lists are often sorted by source.
      if (count == 0 || row.edge.source != (&row - 1)->edge.source) names[count++] = row.edge.source;
      names[count++] = row.edge.target;
    }
    reading_.builder.ids().prefetch({names, count});
    for (const Row& row : batch_) look_up(row);
    batch_.clear();
  }

  const EdgeColumns& columns_;
  const Reading& reading_;
  bool has_sides_;
  EdgeChunk chunk_;
  std::vector<Row> batch_;
  std::string side_ids_[2];
};

void add_row(const CsvReader& row, const EdgeColumns& columns, bool has_sides, Reading& reading) {
  if (std::ranges::equal(row.cells(), columns.titles)) return;
  GraphBuilder& builder = reading.builder;
  NamedEdge edge = edge_in(row, columns, reading.conventions);
  if (columns.graph != kNoColumn) edge.graph = reading.graphs.add(row, columns.graph, builder, reading.conventions);
  const VertexId source = has_sides ? reading.side_vertex(0, edge.source) : builder.vertex(edge.source, edge.graph);
  const VertexId target = has_sides ? reading.side_vertex(1, edge.target) : builder.vertex(edge.target, edge.graph);
  if (columns.time != kNoColumn) {
    return reading.snapshots.add_edge(source, target,
                                      reading.times.add(row, columns.time, reading.conventions, reading.snapshots));
  }
  builder.add_edge(source, target, edge.label);
  if (is_two_arcs(row, columns)) builder.add_edge(target, source, edge.label);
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

void read_edge_table(const TextFile& file, const EdgeSyntax& syntax, Reading& reading) {
  EdgeColumns columns;
  CsvReader reader = open_edges(file, syntax, columns, reading);
  settle_direction(reader.ahead(), columns, reading);
  check_graph_column(file, columns, reading.builder);
  if (syntax.has_sides && columns.graph != kNoColumn)
    file.fail("a collection cannot have sides", "leave out `form`"_msg);
  MarkedRows marked;
  if (!columns.has_header) marked.add_above(reader);
  std::size_t comments_skipped = 0;

  std::optional<TextFile> later;
  while (true) {
    const TextFile& part = reader.file();
    const std::vector<std::string_view> texts = reader.chunks();
    std::vector<EdgeChunk> chunks(texts.size());
    const auto look_up = [&](std::size_t i) {
      chunks[i] = ChunkReader(columns, reading, syntax.has_sides).read(reader.over(texts[i]));
    };
    const auto add = [&](std::size_t i) {
      EdgeChunk chunk = std::move(chunks[i]);
      for (const std::string_view run : chunk.waiting) {
        for (CsvReader rows = reader.over(run); rows.next();) add_row(rows, columns, syntax.has_sides, reading);
      }
      columns.time == kNoColumn ? reading.builder.add_edges(std::move(chunk.known))
                                : reading.snapshots.add_edges(std::move(chunk.known));
      comments_skipped += chunk.comments;
      marked.add(reader, chunk.marked_lines);
      part.release(texts[i]);
    };
    run_in_waves(texts.size(), look_up, add, later.has_value());
    if (!part.has_more()) break;
    const char* const end = texts.empty() ? reader.unread().data() : texts.back().data() + texts.back().size();
    later = part.next_part({end, part.text().data() + part.text().size()});
    reader = reader.over(*later);
  }
  marked.test_as_edges(reading, reading.given_form != nullptr);
  reader.file().note_doubts(reading.notes);
  if (comments_skipped > 0) {
    reading.notes.push_back(
        fmt::format("{}: skipped {} among the edges", file.name(), counted(comments_skipped, "comment line")));
  }
}

}  // namespace adit
