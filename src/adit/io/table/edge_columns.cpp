#include "adit/io/table/edge_columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "adit/base/text.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/table/table_start.hpp"

namespace adit {
namespace {

constexpr std::string_view kNameEnds = "title them 'source' and 'target', or give --columns source=TITLE,target=TITLE";

/// What the rows under the first say about it.
struct Evidence {
  /// Every end is a number, but neither of the first row's is.
  bool words_above_numbers = false;
  /// The first row's cells come again as ends, as in a list that starts "node1 node2".
  bool first_row_recurs = false;
  /// As many rows as columns, or the first hundred, hold nothing but 0 and 1 where ends should be.
  bool is_matrix = false;
};

Evidence sample_rows(const CsvReader& first, const Header& header, const EdgeColumns& columns) {
  constexpr std::size_t kSampleRows = 100;
  CsvReader rows = first.ahead();
  rows.allow_comments();
  const std::string& source = header.titles()[columns.source];
  const std::string& target = header.titles()[columns.target];
  Evidence evidence;
  bool numbers = !is_digits(source) && !is_digits(target);
  bool bits = true;
  std::size_t count = 0;
  for (; count < kSampleRows && rows.next() && rows.cells().size() > std::max(columns.source, columns.target);
       ++count) {
    for (const std::string_view end : {rows.cells()[columns.source], rows.cells()[columns.target]}) {
      numbers = numbers && is_digits(end);
      bits = bits && (end == "0" || end == "1");
      if (!end.empty() && (end == source || end == target)) evidence.first_row_recurs = true;
    }
  }
  evidence.words_above_numbers = numbers && count > 0;
  evidence.is_matrix =
      bits && header.titles().size() > 3 && count + 1 >= std::min(header.titles().size() - 1, kSampleRows);
  return evidence;
}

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

/// Decides whether the current row is a header, and sets the columns.
bool read_first_row(const CsvReader& reader, const Header& header, EdgeColumns& columns, Reading& reading) {
  const std::size_t source = header.find(Role::kSource);
  const std::size_t target = header.find(Role::kTarget);
  const std::size_t start = header.has_index() && header.titles().size() > 2 ? 1 : 0;
  const bool both_found = source != kNoColumn && target != kNoColumn;
  columns = {both_found ? source : start, both_found ? target : start + 1, header.find(Role::kLabel),
             header.find(Role::kGraph), header.find(Role::kTime)};
  if (columns.source == columns.target) reader.fail("one column cannot hold both ends", "correct --columns");
  const Evidence evidence = sample_rows(reader, header, columns);
  if (both_found && header.titled(Role::kSource) != kNoColumn) {
    if (evidence.first_row_recurs && header.titles()[0].ends_with('1')) return false;
    columns.titles = header.titles();
    return true;
  }
  if (both_found) return evidence.words_above_numbers || start == 1;
  if (header.titled(Role::kId) != kNoColumn &&
      (header.titled(Role::kItems) != kNoColumn || header.titled(Role::kName) != kNoColumn)) {
    reader.fail("this is a vertex table", "name the edge list, and add this file with --vertices");
  }
  if (evidence.is_matrix) reader.fail("this looks like an adjacency matrix", "write each edge as 'source,target'");
  if (!evidence.words_above_numbers && start == 0) {
    if ((source != kNoColumn || target != kNoColumn) && !evidence.first_row_recurs) {
      reader.fail("this row titles only one end of an edge", kNameEnds);
    }
    if (!evidence.first_row_recurs && !is_digits(header.titles()[0]) && !is_digits(header.titles()[1])) {
      reading.notes.push_back(
          fmt::format("{}: took the first row, {} to {}, for an edge; if those are titles, give "
                      "--columns source=TITLE,target=TITLE",
                      reader.file().name(), excerpt(header.titles()[0]), excerpt(header.titles()[1])));
    }
    return false;
  }
  const auto is_at = [](std::size_t column, std::size_t place) { return column == kNoColumn || column == place; };
  if (!is_at(source, start) || !is_at(target, start + 1) ||
      std::min({columns.label, columns.graph, columns.time}) < start + 2) {
    reader.fail("this header does not say which columns are the ends", kNameEnds);
  }
  reading.notes.push_back(fmt::format("{}: took {} and {} for the titles of source and target", reader.file().name(),
                                      excerpt(header.titles()[start]), excerpt(header.titles()[start + 1])));
  return true;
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

CsvReader open_edges(const TextFile& file, Comments comments, EdgeColumns& columns, Reading& reading) {
  CsvReader reader = open_table(file, {Role::kSource, Role::kTarget}, reading.conventions, reading.notes);
  const std::string_view all_rows = reader.unread();
  if (!reader.next()) file.fail("this file is empty, or has only comments", "name a file that holds a graph");
  const Header header(reader, reading.conventions);
  const std::size_t width = header.titles().size();
  if (width < 2) {
    reader.fail(
        fmt::format("{} is neither an edge nor the start of a known form", excerpt(trimmed(header.titles()[0]))),
        "write each edge as 'source,target', or give --separator");
  }
  const bool has_header = read_first_row(reader, header, columns, reading);
  if (!has_header) keep_numbered(columns, reading.conventions);
  if (reading.dynamic) columns.label = kNoColumn;
  reader.expect_width(width);
  if (has_header) {
    header.check();
    // Blanks cannot mark an empty last cell.
    if (reader.separator() == ' ' && columns.label + 1 == width) reader.allow_last_cell_missing();
    if (const std::size_t type = find_direction(reader, header); type != columns.label) columns.direction = type;
    note_ignored(file, header, columns, reading);
  } else {
    const std::size_t roles[] = {columns.label, columns.graph, columns.time};
    const auto used = 5 - static_cast<std::size_t>(std::ranges::count(roles, kNoColumn));
    const bool dictionary = reader.separator() == ' ' && width > 2 && header.titles()[2].starts_with('{');
    if (dictionary && used == 2 && std::max(columns.source, columns.target) == 1) reader.keep_only_cells(2);
    if (width > used) {
      reading.notes.push_back(fmt::format("{}: ignored {} beside source and target; --columns can give it a role",
                                          file.name(), counted(dictionary ? 1 : width - used, "column")));
    }
    reader = reader.over(all_rows);
  }
  if (!has_header || comments == Comments::kAnywhere) reader.allow_comments();
  return reader;
}

bool has_edge_times(const TextFile& file, const Conventions& conventions) {
  Reading unused;
  unused.conventions = conventions;
  EdgeColumns columns;
  open_edges(file, Comments::kAnywhere, columns, unused);
  return columns.time != kNoColumn;
}

}  // namespace adit
