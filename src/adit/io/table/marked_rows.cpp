#include "adit/io/table/marked_rows.hpp"

namespace adit {
namespace {

constexpr std::size_t kMostKept = 1000;

[[noreturn]] void read_marks_as_ids() {
  throw ReadAgain{[](Conventions& conventions) { conventions.marks_start_ids = true; }};
}

}  // namespace

void retry_if_marked_rows(const TextFile& file, const Conventions& conventions) {
  std::size_t count = 0;
  for (std::string_view rest = file.text(); !rest.empty() && !conventions.marks_start_ids;) {
    if (may_be_marked_id(trimmed(take_line(rest))) && ++count == 2) read_marks_as_ids();
  }
}

void MarkedRows::add_line(const CsvReader& rows, std::string_view line, bool is_above) {
  if (rows_.size() == kMostKept || !may_be_marked_id(line)) return;
  Row row{cells_of(rows.file(), line, rows.separator()), !is_above && rows.separator() != ' '};
  if (!row.cells.empty()) rows_.push_back(std::move(row));
}

void MarkedRows::add_above(const CsvReader& rows) {
  for (std::string_view above(rows.file().text().data(), rows.unread().data()); !above.empty();) {
    add_line(rows, trimmed(take_line(above)), true);
  }
}

void MarkedRows::add(const CsvReader& rows, std::span<const std::string_view> lines) {
  for (const std::string_view line : lines) add_line(rows, line, false);
}

void MarkedRows::test_as_edges(const Reading& reading, bool is_certain) const {
  if (rows_.empty() || reading.conventions.marks_start_ids) return;
  const GraphBuilder& builder = reading.builder;
  bool has_words = false;
  for (VertexId vertex = 0; vertex < builder.vertex_count(); ++vertex) {
    const std::string_view id = builder.id_of(vertex);
    const auto shares_mark = [&](const Row& row) { return row.cells[0][0] == id[0]; };
    if (may_be_marked_id(id) && std::ranges::any_of(rows_, shares_mark)) read_marks_as_ids();
    has_words = has_words || !is_digits(id);
  }
  if (reading.first_edge().empty() && std::ranges::any_of(rows_, &Row::is_among_cells)) read_marks_as_ids();
  for (const Row& row : rows_) {
    const std::string_view unmarked = std::string_view(row.cells[0]).substr(1);
    if (is_certain || !has_words || row.cells.size() < 2 || builder.find_vertex(unmarked) != kAbsent) continue;
    if (row.is_among_cells || builder.find_vertex(row.cells[1]) != kAbsent) read_marks_as_ids();
  }
}

void MarkedRows::test_as_vertices(const Reading& reading) const {
  for (const Row& row : rows_) {
    if (!reading.conventions.marks_start_ids && reading.builder.find_vertex(row.cells[0]) != kAbsent)
      read_marks_as_ids();
  }
}

}  // namespace adit
