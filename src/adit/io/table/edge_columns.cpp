#include "adit/io/table/edge_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/text.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/table/end_titles.hpp"
#include "adit/io/table/marked_rows.hpp"
#include "adit/io/table/table_start.hpp"

namespace adit {
namespace {

constexpr std::string_view kRaggedRows =
    "quote names that hold the separator; or give `form` adjacency-list if each row is a vertex and its neighbours, "_msg
    "or `columns` source=1,target=2 to ignore the other cells"_msg;

std::size_t find_direction(const CsvReader& reader, const Header& header) {
  const auto& titles = header.titles();
  const auto type = std::ranges::find_if(titles, [](const std::string& title) { return lower_case(title) == "type"; });
  CsvReader rows = reader.ahead();
  if (type == titles.end() || !rows.next()) return kNoColumn;
  const auto column = static_cast<std::size_t>(type - titles.begin());
  return direction_named(rows.cells()[column]) == Direction::kUnstated ? kNoColumn : column;
}

void note_ignored(const TextFile& file, const Header& header, const EdgeColumns& columns, Reading& reading) {
  std::vector<std::string_view> ignored;
  for (std::size_t column = 0; column < header.titles().size(); ++column) {
    const std::size_t used[] = {columns.source, columns.target, columns.label,
                                columns.graph,  columns.time,   columns.direction};
    if (std::ranges::count(used, column) == 0) ignored.push_back(header.titles()[column]);
  }
  note_ignored_columns(file, header, ignored, reading.notes);
}

/// Without a header, a column has a role only if the user gave its number.
void keep_numbered(EdgeColumns& columns, const Conventions& conventions) {
  for (const auto& [role, column] : {std::pair{Role::kLabel, &columns.label}, std::pair{Role::kGraph, &columns.graph},
                                     std::pair{Role::kTime, &columns.time}}) {
    const auto given = conventions.columns.find(role);
    if (given == conventions.columns.end() || !is_digits(given->second)) *column = kNoColumn;
  }
}

}  // namespace

CsvReader open_edges(const TextFile& file, const EdgeSyntax& syntax, EdgeColumns& columns, Reading& reading) {
  CsvReader reader = open_table(file, {Role::kSource, Role::kTarget}, reading.conventions, reading.notes);
  const std::string_view all_rows = reader.unread();
  if (!reader.next()) {
    file.require_whole();
    retry_if_marked_rows(file, reading.conventions);
    file.fail("this file is empty, or has only comments", "name a file that holds a graph");
  }
  const Header header(reader, reading.conventions);
  const std::size_t width = header.titles().size();
  if (width < 2) {
    reader.fail(
        fmt::format("{} is neither an edge nor the start of a known form", excerpt(trimmed(header.titles()[0]))),
        "write each edge as 'source,target', or give `separator` or `form`"_msg);
  }
  const bool has_header = read_first_row(reader, header, syntax, columns, reading);
  if (!has_header) keep_numbered(columns, reading.conventions);
  if (reading.dynamic) columns.label = kNoColumn;
  reader.expect_width(width, has_header ? "" : kRaggedRows);
  if (has_header) {
    header.check();
    // Blanks cannot mark an empty last cell.
    if (reader.separator() == ' ' && columns.label + 1 == width) reader.allow_last_cell_missing();
    if (const std::size_t type = find_direction(reader, header); type != columns.label) columns.direction = type;
    if (holds_triples(header.titles(), columns.source, columns.target)) reading.direction = Direction::kDirected;
    note_ignored(file, header, columns, reading);
  } else {
    const std::size_t roles[] = {columns.label, columns.graph, columns.time};
    const auto used = 5 - static_cast<std::size_t>(std::ranges::count(roles, kNoColumn));
    const bool dictionary = reader.separator() == ' ' && width > 2 && header.titles()[2].starts_with('{');
    const bool may_be_ragged = dictionary || syntax.is_ragged || reading.conventions.columns.contains(Role::kSource);
    if (may_be_ragged && used == 2) reader.keep_only_cells(std::max(columns.source, columns.target) + 1);
    if (width > used) {
      reading.notes.push_back(fmt::format("{}: ignored {} beside source and target; `columns` can give it a role"_msg,
                                          file.name(), counted(dictionary ? 1 : width - used, "column")));
    }
    reader = reader.over(all_rows);
  }
  columns.has_header = has_header;
  if (!has_header || syntax.has_comments_among_rows) reader.allow_comments(reading.conventions.marks_start_ids);
  return reader;
}

bool has_edge_times(const TextFile& file, EdgeSyntax syntax, const Conventions& conventions) {
  syntax.is_certain = true;
  Reading unused;
  unused.conventions = conventions;
  EdgeColumns columns;
  open_edges(file, syntax, columns, unused);
  return columns.time != kNoColumn;
}

}  // namespace adit
