#include "adit/io/table/vertex_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/decimal.hpp"
#include "adit/base/diagnostic.hpp"
#include "adit/errors.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/table/row_sample.hpp"

namespace adit {
namespace {

constexpr std::string_view kNoId = "this vertex table has no 'id' column";
constexpr std::string_view kNameTheId =
    "title one so, or give `columns` id=TITLE; if the first row is a vertex, give `header` edges or `header` none"_msg;

/// Nothing if the rows below leave it open.
std::optional<bool> differs_as_titles(const CsvReader& reader, const Header& header, std::size_t id,
                                      const Conventions& conventions) {
  const std::vector<std::string>& cells = header.titles();
  const RowSample below(reader, cells.size(), conventions);
  const auto is_word_above_numbers = [&](std::size_t column) {
    return column < below.width() && below[column].is_numeric() && !parse_decimal(cells[column]) &&
           !conventions.is_missing(cells[column]);
  };
  if (is_word_above_numbers(id)) return true;
  // pandas numbers the columns that have no title.
  if (cells.size() > 1 && cells[0] == "0" && cells[1] == "1" && (below[0].has_words() || below[1].has_words()))
    return true;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    if (!cells[column].empty() && below.holds(column, cells[column])) return false;
  }
  if (parse_decimal(cells[id]) && header.titled(Role::kId) == kNoColumn) return false;
  for (const Role role : {Role::kId, Role::kName, Role::kItems, Role::kGraph, Role::kTime}) {
    if (header.titled(role) != kNoColumn) return true;
  }
  if (below.has_namesake(id, cells[id])) return false;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    if (is_word_above_numbers(column) && below.rows() > 1) return true;
  }
  return std::nullopt;
}

/// A data frame is often keyed by its index, and igraph's by name.
std::size_t stand_in_for_id(const CsvReader& reader, const Header& header, std::size_t name, Reading& reading) {
  const bool index = header.has_index() || lower_case(header.titles()[0]) == "index";
  if (index == (name != kNoColumn)) {
    reader.fail(kNoId, kNameTheId);
  }
  reading.notes.push_back(fmt::format("{}: took {} for the ids; `columns` id=TITLE chooses another"_msg,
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

bool has_vertex_header(const CsvReader& reader, const Header& first_row, Reading& reading) {
  const Conventions& conventions = reading.conventions;
  if (conventions.vertex_header) return *conventions.vertex_header;
  const std::vector<std::string>& cells = first_row.titles();
  const std::size_t found = first_row.find(Role::kId);
  const std::size_t id = found == kNoColumn ? 0 : found;
  if (first_row.has_index() || (first_row.titled(Role::kId) != kNoColumn && !is_digits(cells[0]))) return true;
  if (lower_case(cells[0]) == "index") return true;
  if (const std::optional<bool> verdict = differs_as_titles(reader, first_row, id, conventions)) return *verdict;

  const InputError refusal(reader.file().name(), reader.file().line_at(reader.row().data()), kNoId, kNameTheId);
  reading.guesses.emplace_back([=, first_id = cells[id], is_numbered = found != kNoColumn](const Reading& whole) {
    const VertexId first = whole.builder.find_vertex(first_id);
    if (first != kAbsent && whole.degrees()[first] > 0) return;
    if (!is_numbered) throw InputError(refusal);
    throw ReadAgain{[](Conventions& next) { next.vertex_header = true; }};
  });
  return false;
}

bool are_item_lists(const CsvReader& rows, std::size_t width, const Conventions& conventions) {
  const auto id = conventions.columns.find(Role::kId);
  if (id != conventions.columns.end() && id->second != "1") return false;
  if (conventions.columns.contains(Role::kName) || conventions.columns.contains(Role::kItems)) return false;
  if (width <= 2) return true;
  for (CsvReader ahead = rows.ahead(); ahead.next();) {
    if (ahead.cells().size() != width) return true;
  }
  // Lists that happen to be of one length draw on one set, and hold nothing twice.
  const RowSample sample(rows, width, conventions);
  for (std::size_t column = 2; column < sample.width(); ++column) {
    if (sample.shared(column - 1, column) == 0 && sample[column].cells > 0) return false;
    for (std::size_t before = 1; before < column; ++before) {
      if (sample.equal_rows(before, column) > 0) return false;
    }
  }
  return !sample[1].is_bits();
}

VertexColumns read_vertex_columns(CsvReader& reader, const Header& header, bool has_header, Reading& reading) {
  const std::vector<std::string>& titles = header.titles();
  // A number for the graph or the time is that of an edge list's column.
  VertexColumns columns{header.find(Role::kId), header.find(Role::kName), header.find(Role::kItems),
                        header.titled(Role::kGraph), header.titled(Role::kTime)};
  if (columns.id == kNoColumn) columns.id = has_header ? stand_in_for_id(reader, header, columns.name, reading) : 0;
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
      reading.notes.push_back(reader.file().name() +
                              ": took 'Label' for names; `columns` name= makes it an attribute"_msg);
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
