#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/io/table/tables.hpp"

namespace adit {
namespace {

/// Turns the rows of a table into items, or into the rows of a dynamic graph.
class VertexRows {
 public:
  VertexRows(const Schema& schema, Reading& reading) : schema_(schema), reading_(reading) {
    for (std::size_t column = 0; column < schema.titles.size(); ++column) {
      if (schema.uses[column].role != kAttributeRole) continue;
      places_.push_back(reading.dynamic ? reading.snapshots.attribute(schema.titles[column]) : columns_.size());
      columns_.push_back(column);
    }
    values_.resize(reading.dynamic ? reading.snapshots.attribute_count() : columns_.size());
    respelled_.resize(columns_.size());
    marks_ = decimal_marks(schema, columns_, reading);
  }

  VertexId add(const CsvReader& row) {
    GraphBuilder& builder = reading_.builder;
    const std::string_view id = row.cells()[schema_[Role::kId]];
    if (id.empty()) row.fail("this row has no id", "fill in its 'id' cell");
    const VertexId vertex = builder.vertex(id, reading_.graph_in(row, schema_[Role::kGraph]));
    if (!builder.set_name(vertex, value_in(row, schema_[Role::kName])))
      row.fail(fmt::format("vertex {} already has another name", excerpt(id)), "give each vertex its own id");
    read_values(row);
    if (is_timed_) add_snapshot_row(row, vertex);
    add_items(value_in(row, schema_[Role::kItems]), vertex);
    for (std::size_t i = 1; schema_.lists_items && i < row.cells().size(); ++i) add_items(value_in(row, i), vertex);
    if (!is_timed_) add_values(vertex);
    return vertex;
  }

  /// How many cells held a word for a missing value.
  std::size_t spelled_missing = 0;

 private:
  std::string_view value_in(const CsvReader& row, std::size_t column) {
    if (column == kNoColumn || row.cells()[column].empty()) return {};
    const std::string_view value = reading_.conventions.value_or_empty(row.cells()[column]);
    spelled_missing += value.empty() ? 1 : 0;
    return value;
  }

  void read_values(const CsvReader& row) {
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      std::string_view& value = values_[places_[i]] = value_in(row, columns_[i]);
      if (marks_[i] == 0) continue;
      if (std::optional<std::string> number = plain_number(value, marks_[i]))
        value = respelled_[i] = std::move(*number);
    }
  }

  void add_items(std::string_view cell, VertexId vertex) {
    split_items(cell, items_);
    for (const std::string& name : items_) {
      const ItemId item = reading_.builder.item(name);
      is_timed_ ? reading_.snapshots.add_item(item) : reading_.builder.add_item(vertex, item);
    }
  }

  void add_values(VertexId vertex) {
    for (std::size_t i = 0; i < values_.size(); ++i) {
      const bool is_list = !schema_.lists.empty() && std::ranges::binary_search(schema_.lists, columns_[i]);
      for (std::string_view rest = values_[i]; !rest.empty();) {
        const std::string_view value = is_list ? trimmed(take_until(rest, '|')) : std::exchange(rest, {});
        if (!value.empty())
          reading_.builder.add_item(vertex, item_.assign(schema_.titles[columns_[i]]).append("=").append(value));
      }
    }
  }

  void add_snapshot_row(const CsvReader& row, VertexId vertex) {
    const std::size_t column = schema_[Role::kTime];
    const TimeId time =
        column == kNoColumn ? kAllTimes : reading_.time(row.cells()[column], row.file(), row.row().data());
    if (time != kAllTimes) reading_.times.follow_vertex(vertex, time, row);
    reading_.snapshots.add_row(vertex, time, values_, static_cast<std::uint32_t>(row.file().line_at(row.row().data())));
  }

  const Schema& schema_;
  Reading& reading_;
  bool is_timed_ = reading_.dynamic && !schema_.lists_items;
  // By attribute: its column, and its place among `values_`.
  std::vector<std::size_t> columns_;
  std::vector<std::size_t> places_;
  std::vector<char> marks_;
  std::vector<std::string> respelled_;
  std::vector<std::string_view> values_;
  std::vector<std::string> items_;
  std::string item_;
};

}  // namespace

void read_vertex_table(Schema schema, Reading& reading) {
  const std::string& name = schema.rows.file().name();
  schema.record(reading.schema, reading.notes);
  VertexRows rows(schema, reading);
  std::vector<bool> is_seen;
  std::size_t repeats = 0;
  while (schema.rows.next()) {
    if (schema.titles.size() > 1 && schema.is_repeated_by(schema.rows)) continue;
    const VertexId vertex = rows.add(schema.rows);
    is_seen.resize(reading.builder.vertex_count());
    repeats += is_seen[vertex] ? 1 : 0;
    is_seen[vertex] = true;
  }
  if (reading.dynamic) return;
  if (repeats > 0)
    reading.notes.push_back(fmt::format("{}: merged {} with a repeated id", name, counted(repeats, "row")));
  if (rows.spelled_missing == 0) return;
  reading.notes.push_back(fmt::format("{}: took {} of NA or the like for empty; `missing` lists such words"_msg, name,
                                      counted(rows.spelled_missing, "cell")));
}

}  // namespace adit
