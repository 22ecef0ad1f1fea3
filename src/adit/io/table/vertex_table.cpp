#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/io/table/columns.hpp"
#include "adit/io/table/marked_rows.hpp"
#include "adit/io/table/numbers.hpp"
#include "adit/io/table/table_start.hpp"
#include "adit/io/table/tables.hpp"
#include "adit/io/table/vertex_columns.hpp"

namespace adit {
namespace {

/// Turns the rows of a table into items, or into the rows of a dynamic graph.
class VertexRows {
 public:
  VertexRows(CsvReader& reader, const Header& header, VertexColumns columns, Reading& reading)
      : header_(header),
        columns_(std::move(columns)),
        reading_(reading),
        values_(columns_.attributes.size()),
        respelled_(values_.size()) {
    if (columns_.time != kNoColumn) reading.dynamic = true;
    marks_ = decimal_marks(reader, header, columns_.attributes, reading);
    if (!reading.dynamic) return;
    for (const std::size_t column : columns_.attributes) reading.snapshots.add_attribute(header.titles()[column]);
    reading.snapshots.set_origin(reader.file().name());
  }

  void add(const CsvReader& row) {
    GraphBuilder& builder = reading_.builder;
    const std::string_view id = row.cells()[columns_.id];
    if (id.empty()) row.fail("this row has no id", "fill in its 'id' cell");
    const VertexId vertex = builder.vertex(
        id, columns_.graph == kNoColumn ? 0 : reading_.graphs.add(row, columns_.graph, builder, reading_.conventions));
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
    const TimeId time = columns_.time == kNoColumn
                            ? kAllTimes
                            : reading_.times.add(row, columns_.time, reading_.conventions, reading_.snapshots);
    reading_.snapshots.add_row(vertex, time, values_, static_cast<std::uint32_t>(row.file().line_at(row.row().data())));
    for (const std::string& listed : items_) reading_.snapshots.add_item(reading_.builder.item(listed));
  }

  const Header& header_;
  VertexColumns columns_;
  Reading& reading_;
  std::size_t spelled_missing_ = 0;
  // By attribute.
  std::vector<char> marks_;
  std::vector<std::string_view> values_;
  std::vector<std::string> respelled_;

  std::vector<std::string> items_;
  std::string item_;
};

/// Each row is an id and any number of items. Returns how many rows there are.
std::size_t read_item_rows(CsvReader& reader, Reading& reading) {
  std::vector<std::string> items;
  std::size_t count = 0;
  for (; reader.next(); ++count) {
    if (reader.cells()[0].empty()) reader.fail("this row has no id", "start it with one");
    const VertexId vertex = reading.builder.vertex(reader.cells()[0]);
    for (const std::string_view cell : reader.cells().subspan(1)) {
      split_items(reading.conventions.value_or_empty(cell), items);
      for (const std::string& item : items) reading.builder.add_item(vertex, item);
    }
  }
  return count;
}

}  // namespace

void read_vertex_table(const TextFile& file, Reading& reading) {
  CsvReader reader = open_table(file, {Role::kId}, reading.conventions, reading.notes);
  const CsvReader top = reader;
  if (!reader.next()) {
    retry_if_marked_rows(file, reading.conventions);
    file.fail("this vertex table is empty", "give it a header, such as 'id,items', and rows");
  }
  const Header first_row(reader, reading.conventions);
  const bool has_header = has_vertex_header(reader, first_row, reading);
  const Header header = has_header ? first_row : first_row.numbered();
  if (!has_header) {
    MarkedRows marked;
    marked.add_above(top);
    reading.guesses.emplace_back([marked](const Reading& whole) { marked.test_as_vertices(whole); });
    reader = top;
    reader.allow_comments(true);
  }
  const bool lists_items = !has_header && are_item_lists(reader, header.titles().size(), reading.conventions);
  if (!has_header) {
    reading.notes.push_back(fmt::format(
        "{}: there is no header, so {}", file.name(),
        lists_items ? "each row is an id and its items" : "the columns are named column1, column2 and so on"));
  }
  std::size_t count = 0;
  std::size_t spelled_missing = 0;
  if (lists_items) {
    count = read_item_rows(reader, reading);
  } else {
    VertexRows rows(reader, header, read_vertex_columns(reader, header, has_header, reading), reading);
    while (reader.next()) {
      if (header.titles().size() > 1 && header.is_repeated_by(reader)) continue;
      rows.add(reader);
      ++count;
    }
    spelled_missing = rows.spelled_missing();
  }
  if (reading.dynamic) return;
  if (const std::size_t repeats = count - reading.builder.vertex_count(); repeats > 0) {
    reading.notes.push_back(fmt::format("{}: merged {} with a repeated id", file.name(), counted(repeats, "row")));
  }
  if (spelled_missing > 0) {
    reading.notes.push_back(fmt::format("{}: took {} of NA or the like for empty; `missing` lists such words"_msg,
                                        file.name(), counted(spelled_missing, "cell")));
  }
}

}  // namespace adit
