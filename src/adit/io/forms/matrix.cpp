// A table with a row and a column for each vertex, named or not. A cell that is neither empty nor zero is an edge.
#include "adit/io/forms/readers.hpp"

#include <fmt/format.h>

#include "adit/base/decimal.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/table/end_evidence.hpp"
#include "adit/io/table/schema.hpp"

namespace adit {
namespace {

enum class Cell : std::uint8_t { kEmpty, kZero, kOne, kWeight, kText };

Cell kind_of_cell(std::string_view cell, const Conventions& conventions) {
  if (cell == "0" || cell == "1") return cell == "0" ? Cell::kZero : Cell::kOne;
  if (conventions.is_missing(cell) || cell == "-" || cell == ".") return Cell::kEmpty;
  if (is_among(cell, "TRUE True true FALSE False false")) return cell.size() == 4 ? Cell::kOne : Cell::kZero;
  std::string pointed(cell);
  std::ranges::replace(pointed, ',', '.');
  const std::optional<double> value = parse_decimal(pointed);
  return !value ? Cell::kText : *value == 0 ? Cell::kZero : *value == 1 ? Cell::kOne : Cell::kWeight;
}

CsvReader matrix_rows(const TextFile& file, const Conventions& conventions) {
  std::string_view text = file.text();
  const std::string_view first = take_content_line(text);
  const char separator =
      conventions.separator != 0 ? conventions.separator : likeliest_separator(take_content_line(text));
  return {file, {first.data(), file.text().data() + file.text().size()}, separator};
}

struct Grid {
  /// Throws InputError unless the file is a grid of numbers.
  Grid(const TextFile& file, const Conventions& conventions, bool is_square) {
    CsvReader reader = matrix_rows(file, conventions);
    CsvReader second = reader;
    if (!second.next()) file.fail("this matrix is empty", "name a file that holds a graph");
    std::vector<std::string> top(second.cells().begin(), second.cells().end());
    const bool has_second = second.next();
    const auto is_text = [&](std::string_view cell) { return kind_of_cell(cell, conventions) == Cell::kText; };
    std::size_t cells = has_second ? second.cells().size() : top.size();
    // Separators at the end of every line.
    for (; top.back().empty() && top.size() == cells && (top[0].empty() || is_text(top[0])); --cells) top.pop_back();
    const bool has_corner = top[0].empty() || (is_text(top[0]) && has_second && !is_text(second.cells()[0]));
    const bool has_header = conventions.edge_header.value_or(has_corner || top.size() + 1 == cells ||
                                                             std::any_of(top.begin() + 1, top.end(), is_text));
    if (has_header) reader.next();
    std::size_t height = 0;
    for (CsvReader ahead = reader.ahead(); ahead.next();) ++height;
    const bool has_row_names =
        (has_second && is_text(second.cells()[0])) ||
        (has_header && (is_square ? height + 1 == cells
                                  : top[0].empty() || top.size() < cells || is_among(lower_case(top[0]), "id name")));
    width = cells - (has_row_names ? 1 : 0);
    if (has_header && (top.size() < width || top.size() > cells)) {
      reader.fail(fmt::format("this names {} of {}", counted(top.size(), "column"), width), "name each once");
    }
    if (has_header) column_names.assign(top.end() - static_cast<std::ptrdiff_t>(width), top.end());
    reader.expect_width(cells);
    for (; reader.next(); ++rows) {
      if (has_row_names) row_names.emplace_back(reader.cells()[0]);
      add_row(reader, reader.cells().last(width), conventions);
    }
  }

  void add_row(const CsvReader& reader, std::span<const std::string_view> cells, const Conventions& conventions) {
    for (std::uint32_t column = 0; column < cells.size(); ++column) {
      const Cell cell = kind_of_cell(cells[column], conventions);
      if (cell == Cell::kText)
        reader.fail(excerpt(cells[column]) + " is not a number", "write 0 where there is no edge");
      has_weights |= cell == Cell::kWeight;
      if (cell != Cell::kOne && cell != Cell::kWeight) continue;
      has_diagonal |= column == rows;
      filled.push_back({rows, column, values.intern(cells[column])});
    }
  }

  /// Adds the edge of a cell.
  void add(VertexId source, VertexId target, std::uint32_t value, const TextFile& file, Reading& reading) {
    if (!rules) rules.emplace(reading.rules_for(file, std::vector<std::string>(has_weights ? 1 : 0, "value")));
    const std::string_view cell = values.names()[value];
    reading.add_edge(source, target, *rules, {&cell, 1}, file, file.text().data());
  }

  std::uint32_t rows = 0;
  std::size_t width = 0;
  // Either may be empty.
  std::vector<std::string> row_names;
  std::vector<std::string> column_names;
  /// Row, column, and a place among `values`.
  std::vector<std::array<std::uint32_t, 3>> filled;
  Interner values;
  std::optional<EdgeRules> rules;

  bool has_diagonal = false;
  bool has_weights = false;
};

/// As R's read.csv and data.frame spoil a title: 1 becomes X1, and a blank a point.
bool is_title_for(std::string_view title, std::string_view name) {
  if (title.size() == name.size() + 1 && (title[0] == 'X' || title[0] == 'V')) title.remove_prefix(1);
  const auto matches = [](char spoiled, char own) { return spoiled == own || spoiled == '.'; };
  return std::ranges::equal(lower_case(title), lower_case(name), matches);
}

/// By column: the row of the same vertex. Empty unless rows and columns are the same vertices, each once.
std::vector<std::uint32_t> rows_of_columns(const Grid& grid) {
  NameInterner names;
  for (const std::string& name : grid.row_names.empty() ? grid.column_names : grid.row_names) {
    const std::uint32_t next = names.size();
    if (name.empty() || names.intern(name) != next) return {};
  }
  if (grid.rows != grid.width) return {};
  std::vector<std::uint32_t> places;
  for (std::uint32_t column = 0; column < grid.width; ++column) {
    const bool is_own = grid.row_names.empty() || grid.column_names.empty() ||
                        is_title_for(grid.column_names[column], grid.row_names[column]);
    const std::uint32_t named = grid.column_names.empty() ? kAbsent : names.find(grid.column_names[column]);
    places.push_back(named == kAbsent && is_own ? column : named);
  }
  std::vector<std::uint32_t> sorted = places;
  std::ranges::sort(sorted);
  if (sorted.empty() || sorted.back() == kAbsent || std::ranges::adjacent_find(sorted) != sorted.end()) return {};
  return places;
}

std::string name_at(const std::vector<std::string>& names, std::size_t place) {
  return names.empty() || names[place].empty() ? std::to_string(place + 1) : names[place];
}

void warn_if_full(const Grid& grid, Reading& reading) {
  if (!grid.has_weights || grid.rows <= 3 ||
      reading.edge_count() * (reading.direction == Direction::kUndirected ? 2 : 1) + grid.rows < grid.rows * grid.width)
    return;
  reading.notes.push_back(
      warning("no cell is zero, so all vertices are joined; leave out weak ties, as `where` 'value>0.5' does"_msg));
}

}  // namespace

bool is_matrix(const TextFile& file, const Conventions& conventions) {
  if (conventions.columns.contains(Role::kSource)) return false;
  try {
    // An edge list has far more rows than columns, so this ends at once.
    CsvReader rows = matrix_rows(file, conventions);
    if (Schema(rows, conventions, "", "").titled(Role::kSource) != kNoColumn || !rows.next()) return false;
    const std::size_t width = rows.cells().size();
    for (std::size_t count = 0; rows.next(); ++count) {
      if (count == width) return false;
    }
    if (file.has_more()) return is_matrix(file.whole(), conventions);
    const Grid grid(file, conventions, true);
    if (rows_of_columns(grid).empty()) return false;
    const bool has_both_names = !grid.row_names.empty() && !grid.column_names.empty();
    return has_both_names ? grid.rows >= 2 : grid.rows >= 3 && (!grid.has_diagonal || !grid.has_weights);
  } catch (const InputError&) {
    return false;
  }
}

void read_matrix(const TextFile& file, Reading& reading) {
  constexpr std::size_t kTellingSize = 5;
  Grid grid(file, reading.conventions, true);
  const std::vector<std::uint32_t> row_of = rows_of_columns(grid);
  if (row_of.empty()) {
    file.fail(fmt::format("the {} and {} of this matrix are not the same vertices", counted(grid.rows, "row"),
                          counted(grid.width, "column")),
              "name each vertex once in both, or give `form` incidence-matrix if they are two kinds"_msg);
  }
  if (reading.given_form == nullptr && grid.rows < kTellingSize &&
      (grid.row_names.empty() || grid.column_names.empty())) {
    CsvReader first = matrix_rows(file, reading.conventions);
    first.next();
    refuse_rows(first, {"this may be a small matrix or an edge list", "give `form` matrix or `form` edge-list"_msg});
  }
  std::vector<VertexId> vertices;
  for (std::size_t row = 0; row < grid.rows; ++row) {
    vertices.push_back(
        reading.builder.vertex(name_at(grid.row_names.empty() ? grid.column_names : grid.row_names, row)));
  }
  for (auto& [row, column, value] : grid.filled) column = row_of[column];
  std::ranges::sort(grid.filled);
  const auto is_mirrored = [&](auto cell) {
    const auto mirror = std::ranges::lower_bound(grid.filled, std::array{cell[1], cell[0], 0U});
    if (mirror == grid.filled.end() || (*mirror)[0] != cell[1] || (*mirror)[1] != cell[0]) return false;
    const Conventions& given = reading.conventions;
    const StringList& values = grid.values.names();
    // The values count as far as they become labels or are tested.
    if (!given.where.empty() || (given.columns.contains(Role::kLabel) && !given.turns_off(Role::kLabel)))
      return (*mirror)[2] == cell[2];
    return given.is_early_reading || given.turns_off(Role::kLabel) ||
           sign_of(values[(*mirror)[2]]) == sign_of(values[cell[2]]);
  };
  const bool is_symmetric = std::ranges::all_of(grid.filled, is_mirrored);
  reading.direction = is_symmetric ? Direction::kUndirected : Direction::kUnstated;
  for (const auto& [row, column, value] : grid.filled) {
    if (!is_symmetric || row <= column) grid.add(vertices[row], vertices[column], value, file, reading);
  }
  warn_if_full(grid, reading);
}

void read_incidence_matrix(const TextFile& file, Reading& reading) {
  Grid grid(file, reading.conventions, false);
  const auto add_side = [&](std::size_t side, const std::vector<std::string>& names, std::size_t count) {
    std::vector<VertexId> vertices;
    for (std::size_t place = 0; place < count; ++place) {
      const std::string name = name_at(names, place);
      vertices.push_back(reading.side_vertex(side, name));
      if (!is_digits(name)) reading.builder.set_name(vertices.back(), name);
    }
    return vertices;
  };
  const std::vector<VertexId> rows = add_side(0, grid.row_names, grid.rows);
  const std::vector<VertexId> columns = add_side(1, grid.column_names, grid.width);
  for (const auto& [row, column, value] : grid.filled) grid.add(rows[row], columns[column], value, file, reading);
  warn_if_full(grid, reading);
}

}  // namespace adit
