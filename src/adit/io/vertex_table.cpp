#include <fmt/core.h>

#include "adit/base/text.hpp"
#include "adit/io/columns.hpp"
#include "adit/io/scan.hpp"
#include "adit/io/tables.hpp"

namespace adit {
namespace {

struct Attribute {
  std::size_t column;
  /// "title="
  std::string prefix;
};

struct VertexColumns {
  std::size_t id;
  std::size_t name;
  std::size_t items;
  std::size_t graph;
  std::size_t time;
  std::vector<Attribute> attributes;
};

VertexColumns read_header(const TextFile& file, CsvReader& reader, Reading& reading) {
  if (!reader.next()) file.fail("this vertex table is empty", "give it a header, such as 'id,items', and rows");
  const Header header(reader);
  VertexColumns columns{header.find(Role::kId), header.find(Role::kName), header.find(Role::kItems),
                        header.find(Role::kGraph), header.find(Role::kTime)};
  if (columns.id == kNoColumn) {
    reader.fail("this vertex table has no 'id' column", "start it with a header, such as 'id,items'");
  }
  header.check(reader);
  reader.expect_width(header.titles().size());
  if (columns.time != kNoColumn) reading.dynamic = true;
  for (std::size_t column = 0; column < header.titles().size(); ++column) {
    if (column == columns.id || column == columns.name || column == columns.items || column == columns.graph ||
        column == columns.time) {
      continue;
    }
    if (header.titles()[column].empty()) {
      reading.notes.push_back(fmt::format("{}: ignored column {}, which has no title", file.name(), column + 1));
    } else {
      columns.attributes.push_back({column, header.titles()[column] + "="});
      if (reading.dynamic) reading.snapshots.add_attribute(header.titles()[column]);
    }
  }
  return columns;
}

template <class Add>
void for_each_listed_item(const VertexColumns& columns, std::span<const std::string_view> cells, Add add) {
  for (std::string_view list = columns.items == kNoColumn ? "" : cells[columns.items]; !list.empty();) {
    const std::string_view item = trimmed(take_until(list, '|'));
    if (!item.empty()) add(item);
  }
}

void add_items(const VertexColumns& columns, std::span<const std::string_view> cells, VertexId vertex,
               GraphBuilder& builder) {
  for_each_listed_item(columns, cells, [&](std::string_view listed) { builder.add_item(vertex, listed); });
  std::string item;
  for (const Attribute& attribute : columns.attributes) {
    const std::string_view value = cells[attribute.column];
    if (!value.empty()) builder.add_item(vertex, item.assign(attribute.prefix).append(value));
  }
}

/// Turns the rows of a table into those of a dynamic graph.
class SnapshotRows {
 public:
  SnapshotRows(const TextFile& file, const VertexColumns& columns, TimeColumn& times, Reading& reading)
      : columns_(columns), times_(times), reading_(reading), lines_(file) {}

  void add(const CsvReader& row, VertexId vertex) {
    SnapshotBuilder& snapshots = reading_.snapshots;
    const auto cells = row.cells();
    values_.clear();
    for (const Attribute& attribute : columns_.attributes) values_.push_back(value_or_empty(cells[attribute.column]));
    const TimeId time = columns_.time == kNoColumn ? kAllTimes : times_.add(row, columns_.time, snapshots);
    snapshots.add_row(vertex, time, values_, lines_.line_of(row.row().data()));
    if (columns_.items == kNoColumn || is_missing(cells[columns_.items])) return;
    for_each_listed_item(columns_, cells,
                         [&](std::string_view item) { snapshots.add_item(reading_.builder.item(item)); });
  }

 private:
  const VertexColumns& columns_;
  TimeColumn& times_;
  Reading& reading_;
  LineCounter lines_;
  std::vector<std::string_view> values_;
};

}  // namespace

void read_vertex_table(const TextFile& file, GraphColumn& graphs, TimeColumn& times, Reading& reading) {
  CsvReader reader(file);
  const VertexColumns columns = read_header(file, reader, reading);
  GraphBuilder& builder = reading.builder;
  SnapshotRows snapshot_rows(file, columns, times, reading);
  std::size_t rows = 0;
  for (; reader.next(); ++rows) {
    const std::string_view id = reader.cells()[columns.id];
    if (id.empty()) reader.fail("this row has no id", "fill in its 'id' cell");
    const VertexId vertex =
        builder.vertex(id, columns.graph == kNoColumn ? 0 : graphs.add(reader, columns.graph, builder));
    if (columns.name != kNoColumn && !builder.set_name(vertex, reader.cells()[columns.name])) {
      reader.fail(fmt::format("vertex {} already has another name", excerpt(id)), "give each vertex its own id");
    }
    if (reading.dynamic) {
      snapshot_rows.add(reader, vertex);
    } else {
      add_items(columns, reader.cells(), vertex, builder);
    }
  }
  if (reading.dynamic) {
    reading.snapshots.set_origin(file.name());
  } else if (rows > builder.vertex_count()) {
    reading.notes.push_back(
        fmt::format("{}: merged {} with a repeated id", file.name(), counted(rows - builder.vertex_count(), "row")));
  }
}

}  // namespace adit
