#include <fmt/core.h>

#include "adit/base/text.hpp"
#include "adit/io/table/columns.hpp"
#include "adit/io/table/numbers.hpp"
#include "adit/io/table/table_start.hpp"
#include "adit/io/table/tables.hpp"
#include "adit/io/table/vertex_columns.hpp"

namespace adit {
namespace {

/// Turns the rows of a table into items, or into the rows of a dynamic graph.
class VertexRows {
 public:
  VertexRows(CsvReader& reader, const Header& header, TimeColumn& times, Reading& reading)
      : header_(header),
        columns_(read_vertex_columns(reader, header, reading)),
        times_(times),
        reading_(reading),
        lines_(reader.file()),
        values_(columns_.attributes.size()),
        respelled_(values_.size()) {
    if (columns_.time != kNoColumn) reading.dynamic = true;
    marks_ = decimal_marks(reader, header, columns_.attributes, reading);
    if (!reading.dynamic) return;
    for (const std::size_t column : columns_.attributes) reading.snapshots.add_attribute(header.titles()[column]);
    reading.snapshots.set_origin(reader.file().name());
  }

  void add(const CsvReader& row, GraphColumn& graphs) {
    GraphBuilder& builder = reading_.builder;
    const std::string_view id = row.cells()[columns_.id];
    if (id.empty()) row.fail("this row has no id", "fill in its 'id' cell");
    const VertexId vertex =
        builder.vertex(id, columns_.graph == kNoColumn ? 0 : graphs.add(row, columns_.graph, builder));
    if (!builder.set_name(vertex, value_in(row, columns_.name))) {
      row.fail(fmt::format("vertex {} already has another name", excerpt(id)), "give each vertex its own id");
    }
    read_values(row);
    split_items(value_in(row, columns_.items), items_);
    reading_.dynamic ? add_snapshot_row(row, vertex) : add_items(vertex);
  }

  /// How many cells held a word for a missing value.
  [[nodiscard]] std::size_t spelled_missing() const { return spelled_missing_; }

 private:
  std::string_view value_in(const CsvReader& row, std::size_t column) {
    if (column == kNoColumn || row.cells()[column].empty()) return {};
    const std::string_view value = reading_.conventions.value_or_empty(row.cells()[column]);
    spelled_missing_ += value.empty() ? 1 : 0;
    return value;
  }

  void read_values(const CsvReader& row) {
    for (std::size_t i = 0; i < values_.size(); ++i) {
      values_[i] = value_in(row, columns_.attributes[i]);
      if (marks_[i] == 0) continue;
      if (std::optional<std::string> number = plain_number(values_[i], marks_[i])) {
        values_[i] = respelled_[i] = std::move(*number);
      }
    }
  }

  void add_items(VertexId vertex) {
    for (const std::string& listed : items_) reading_.builder.add_item(vertex, listed);
    for (std::size_t i = 0; i < values_.size(); ++i) {
      if (values_[i].empty()) continue;
      item_.assign(header_.titles()[columns_.attributes[i]]).append("=").append(values_[i]);
      reading_.builder.add_item(vertex, item_);
    }
  }

  void add_snapshot_row(const CsvReader& row, VertexId vertex) {
    const TimeId time = columns_.time == kNoColumn ? kAllTimes : times_.add(row, columns_.time, reading_);
    reading_.snapshots.add_row(vertex, time, values_, lines_.line_of(row.row().data()));
    for (const std::string& listed : items_) reading_.snapshots.add_item(reading_.builder.item(listed));
  }

  const Header& header_;
  VertexColumns columns_;
  TimeColumn& times_;
  Reading& reading_;
  LineCounter lines_;
  std::size_t spelled_missing_ = 0;
  // By attribute.
  std::vector<char> marks_;
  std::vector<std::string_view> values_;
  std::vector<std::string> respelled_;

  std::vector<std::string> items_;
  std::string item_;
};

}  // namespace

void read_vertex_table(const TextFile& file, GraphColumn& graphs, TimeColumn& times, Reading& reading) {
  CsvReader reader = open_table(file, {Role::kId}, reading.conventions, reading.notes);
  if (!reader.next()) file.fail("this vertex table is empty", "give it a header, such as 'id,items', and rows");
  const Header header(reader, reading.conventions);
  VertexRows rows(reader, header, times, reading);
  std::size_t count = 0;
  while (reader.next()) {
    if (header.titles().size() > 1 && header.is_repeated_by(reader)) continue;
    rows.add(reader, graphs);
    ++count;
  }
  if (reading.dynamic) return;
  if (const std::size_t repeats = count - reading.builder.vertex_count(); repeats > 0) {
    reading.notes.push_back(fmt::format("{}: merged {} with a repeated id", file.name(), counted(repeats, "row")));
  }
  if (rows.spelled_missing() > 0) {
    reading.notes.push_back(fmt::format("{}: took {} of NA or the like for empty; --missing lists such words",
                                        file.name(), counted(rows.spelled_missing(), "cell")));
  }
}

}  // namespace adit
