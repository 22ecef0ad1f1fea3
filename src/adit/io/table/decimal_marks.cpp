#include "adit/io/table/tables.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/io/table/numbers.hpp"

namespace adit {
namespace {

constexpr char kDoubtful = '?';

/// What the numeric columns of a table show between them.
struct TableHabit {
  bool comma = false;
  bool point = false;
};

char mark_for(const NumberTally& tally, TableHabit table, char separator) {
  if (tally.only_comma > 0 && tally.only_point > 0) return tally.either > 0 ? kDoubtful : ',';
  if (tally.only_comma > 0) return ',';
  if (tally.only_point > 0 || tally.either == 0) return '.';
  if (table.comma != table.point) return table.comma ? ',' : '.';
  if (!tally.has_comma) return '.';
  // Beside 999, 1,234 is either the smaller or the larger. Among its like, it has one place either way.
  return separator == ';' && tally.unaffected == 0 ? ',' : kDoubtful;
}

[[noreturn]] void refuse_doubt(CsvReader rows, const Header& header, std::size_t column) {
  const auto is_doubtful = [](std::string_view cell) {
    NumberTally tally;
    tally.add(cell);
    return tally.either > 0;
  };
  while (rows.next() && !is_doubtful(rows.cells()[column])) continue;
  const std::string_view cell = rows.cells()[column];
  rows.fail(fmt::format("{} in the column {} could be {} or {}", excerpt(cell), excerpt(header.titles()[column]),
                        plain_number(cell, ',').value_or(""), plain_number(cell, '.').value_or("")),
            "give `decimal` comma or `decimal` point"_msg);
}

}  // namespace

std::vector<char> decimal_marks(const CsvReader& reader, const Header& header, std::span<const std::size_t> columns,
                                Reading& reading) {
  const char given = reading.conventions.decimal_mark;
  std::vector<char> marks(columns.size(), 0);
  // To a static miner values are only names, and a quoted "1,2" is as likely a list.
  if (columns.empty() || (!reading.dynamic && reader.separator() == ',' && given == 0)) return marks;
  std::vector<NumberTally> tallies(columns.size());
  for (CsvReader rows = reader.ahead(); rows.next();) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const std::string_view cell = rows.cells()[columns[i]];
      if (!reading.conventions.is_missing(cell)) tallies[i].add(cell);
    }
  }
  TableHabit habit;
  for (const NumberTally& tally : tallies) {
    if (tally.is_numeric()) habit = {habit.comma || tally.only_comma > 0, habit.point || tally.only_point > 0};
  }
  std::vector<std::string_view> respelled[2];
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const NumberTally& tally = tallies[i];
    if (!tally.is_numeric()) continue;
    const char mark = given != 0 ? given : mark_for(tally, habit, reader.separator());
    if (mark == kDoubtful && reading.dynamic) refuse_doubt(reader.ahead(), header, columns[i]);
    const bool changes = tally.needs_respelling || (mark == ',' && tally.either > 0);
    if (!changes || (mark != ',' && !reading.dynamic)) continue;
    marks[i] = mark;
    respelled[mark == ',' ? 1 : 0].push_back(header.titles()[columns[i]]);
  }
  for (const int comma : {1, 0}) {
    if (respelled[comma].empty()) continue;
    reading.notes.push_back(fmt::format("{}: read {} with {}; `decimal` overrides that"_msg, reader.file().name(),
                                        first_few(respelled[comma]), comma == 1 ? "decimal commas" : "decimal points"));
  }
  return marks;
}

}  // namespace adit
