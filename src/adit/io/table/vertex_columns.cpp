#include "adit/io/table/vertex_columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

/// A data frame is often keyed by its index, and igraph's by name.
std::size_t stand_in_for_id(const CsvReader& reader, const Header& header, std::size_t name, Reading& reading) {
  const bool index = header.has_index() || lower_case(header.titles()[0]) == "index";
  if (index == (name != kNoColumn)) {
    reader.fail("this vertex table has no 'id' column",
                "start it with a header such as 'id,items', or give --columns id=TITLE or id=NUMBER");
  }
  reading.notes.push_back(fmt::format("{}: took {} for the ids; --columns id=TITLE chooses another",
                                      reader.file().name(), index ? "the first column" : "the names"));
  return index ? 0 : name;
}

/// Whether each vertex has one label, and few share theirs.
bool holds_names(CsvReader rows, const VertexColumns& columns, std::size_t label_column) {
  Interner vertices;
  Interner labels;
  std::vector<std::uint32_t> label_of;
  while (rows.next()) {
    const auto cells = rows.cells();
    if (cells[label_column].empty()) continue;
    const std::string_view graph = columns.graph == kNoColumn ? "" : cells[columns.graph];
    const std::uint32_t vertex = vertices.intern(fmt::format("{}\n{}", graph, cells[columns.id]));
    const std::uint32_t label = labels.intern(cells[label_column]);
    if (vertex == label_of.size()) label_of.push_back(label);
    if (label_of[vertex] != label) return false;
  }
  return vertices.size() == 0 || are_names(labels.size(), vertices.size());
}

}  // namespace

VertexColumns read_vertex_columns(CsvReader& reader, const Header& header, Reading& reading) {
  const std::vector<std::string>& titles = header.titles();
  // A number for the graph or the time is that of an edge list's column.
  VertexColumns columns{header.find(Role::kId), header.find(Role::kName), header.find(Role::kItems),
                        header.titled(Role::kGraph), header.titled(Role::kTime)};
  if (columns.id == kNoColumn) columns.id = stand_in_for_id(reader, header, columns.name, reading);
  header.check();
  reader.expect_width(titles.size());
  // Blanks cannot mark an empty last cell.
  if (reader.separator() == ' ' && titles.size() == 2 && columns.id == 0) reader.allow_last_cell_missing();

  std::vector<std::string_view> ignored;
  for (std::size_t column = 0; column < titles.size(); ++column) {
    const std::size_t used[] = {columns.id, columns.name, columns.items, columns.graph, columns.time};
    if (std::ranges::count(used, column) > 0) continue;
    const bool is_name = titles[column] == "Label" && !reading.conventions.columns.contains(Role::kName) &&
                         holds_names(reader.ahead(), columns, column);
    if (is_name && columns.name == kNoColumn) {
      columns.name = column;
      reading.notes.push_back(reader.file().name() + ": took 'Label' for names; --columns name= makes it an attribute");
    } else if (is_name || titles[column].empty() || (column == 0 && header.has_index())) {
      ignored.push_back(titles[column]);
    } else {
      columns.attributes.push_back(column);
    }
  }
  note_ignored_columns(reader.file(), header, ignored, reading.notes);
  return columns;
}

}  // namespace adit
