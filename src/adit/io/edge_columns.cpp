#include "adit/io/edge_columns.hpp"

#include <fmt/core.h>

#include "adit/base/text.hpp"
#include "adit/io/scan.hpp"

namespace adit {
namespace {

constexpr std::string_view kAddHeader = "start the file with the header 'source,target'";

/// What the rows under the first say about it.
struct Evidence {
  /// Every end is a number, but neither of the first row's is.
  bool words_above_numbers = false;
  /// The first row's cells come again as ends, as in a list that starts "node1 node2".
  bool first_row_recurs = false;
};

Evidence sample_rows(const CsvReader& first, const Header& header) {
  constexpr int kSampleRows = 100;
  CsvReader rows = first.over(first.unread());
  rows.allow_comments();
  const std::vector<std::string>& titles = header.titles();
  Evidence evidence;
  bool numbers = !is_digits(titles[0]) && !is_digits(titles[1]);
  int count = 0;
  for (; count < kSampleRows && rows.next() && rows.cells().size() >= 2; ++count) {
    for (const std::string_view end : rows.cells().first(2)) {
      numbers = numbers && is_digits(end);
      if (!end.empty() && (end == titles[0] || end == titles[1])) evidence.first_row_recurs = true;
    }
  }
  evidence.words_above_numbers = numbers && count > 0;
  return evidence;
}

void note_ignored(const TextFile& file, const Header& header, const EdgeColumns& columns, Reading& reading) {
  for (std::size_t column = 0; column < header.titles().size(); ++column) {
    if (column == columns.source || column == columns.target || column == columns.label || column == columns.graph ||
        column == columns.time) {
      continue;
    }
    reading.notes.push_back(fmt::format("{}: ignored the column {}", file.name(), excerpt(header.titles()[column])));
  }
}

}  // namespace

EdgeColumns read_edge_columns(const TextFile& file, Comments comments, CsvReader& reader, Reading& reading) {
  const std::string_view all_rows = reader.unread();
  if (!reader.next()) file.fail("this file is empty, or has only comments", "name a file that holds a graph");
  const Header header(reader);
  const std::size_t width = header.titles().size();
  if (width < 2) {
    reader.fail(
        fmt::format("{} is neither an edge nor the start of a known form", excerpt(trimmed(header.titles()[0]))),
        "write each edge as 'source,target'");
  }
  EdgeColumns columns{header.find(Role::kSource), header.find(Role::kTarget), header.find(Role::kLabel),
                      header.find(Role::kGraph), header.find(Role::kTime)};
  const bool both_titled = columns.source != kNoColumn && columns.target != kNoColumn;
  const bool one_titled = !both_titled && (columns.source != kNoColumn || columns.target != kNoColumn);
  if (!both_titled && header.find(Role::kId) != kNoColumn &&
      (header.find(Role::kItems) != kNoColumn || header.find(Role::kName) != kNoColumn)) {
    reader.fail("this is a vertex table", "name the edge list, and add this file with --vertices");
  }
  const Evidence evidence = sample_rows(reader, header);
  reader.expect_width(width);

  if (!both_titled && evidence.words_above_numbers) {
    const auto is_at = [](std::size_t column, std::size_t place) { return column == kNoColumn || column == place; };
    if (!is_at(columns.source, 0) || !is_at(columns.target, 1) || columns.label < 2 || columns.graph < 2 ||
        columns.time < 2) {
      reader.fail("this header does not say which columns are the ends", "title them 'source' and 'target'");
    }
    columns.source = 0;
    columns.target = 1;
    reading.notes.push_back(fmt::format("{}: took {} and {} for the titles of source and target", file.name(),
                                        excerpt(header.titles()[0]), excerpt(header.titles()[1])));
  } else if (one_titled && !evidence.first_row_recurs) {
    reader.fail("this row titles only one end of an edge", kAddHeader);
  } else if (!both_titled || (evidence.first_row_recurs && header.titles()[0].ends_with('1'))) {
    if (width > 2) {
      reading.notes.push_back(fmt::format("{}: ignored {} after source and target; a header can title one 'label'",
                                          file.name(), counted(width - 2, "column")));
    }
    reader = reader.over(all_rows);
    reader.allow_comments();
    return {};
  }
  header.check(reader);
  if (reading.dynamic) columns.label = kNoColumn;
  note_ignored(file, header, columns, reading);
  if (comments == Comments::kAnywhere) reader.allow_comments();
  return columns;
}

bool has_edge_times(const TextFile& file) {
  CsvReader reader(file);
  Reading unused;
  return read_edge_columns(file, Comments::kAnywhere, reader, unused).time != kNoColumn;
}

}  // namespace adit
