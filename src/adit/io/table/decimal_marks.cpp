#include "adit/io/table/tables.hpp"

#include <fmt/format.h>

#include "adit/base/text.hpp"

namespace adit {
namespace {

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

bool take_group_mark(std::string_view& text, char decimal_mark) {
  const std::string_view marks[] = {decimal_mark == ',' ? "." : ",", " ", "'", "\u00A0", "\u202F", "\u2019"};
  return std::ranges::any_of(marks, [&](std::string_view mark) { return take_prefix(text, mark); });
}

/// What the cells of a column say about its decimal mark.
struct NumberTally {
  /// For a cell that is not missing.
  void add(std::string_view cell) {
    if (is_digits(cell)) {
      ++unaffected;
      return;
    }
    const std::optional<std::string> by_comma = plain_number(cell, ',');
    const std::optional<std::string> by_point = plain_number(cell, '.');
    ++(by_comma && by_point ? (by_comma == by_point ? unaffected : either)
       : by_comma           ? only_comma
       : by_point           ? only_point
                            : text);
    if (!by_comma && !by_point) return;
    has_comma = has_comma || cell.find(',') != std::string_view::npos;
    needs_respelling = needs_respelling || by_point != cell;
  }
  [[nodiscard]] bool is_numeric() const { return only_comma + only_point + either + unaffected > text; }

  std::size_t only_comma = 0;
  std::size_t only_point = 0;
  /// Such as 1,234 and 1.234, whose value depends on the mark.
  std::size_t either = 0;
  std::size_t unaffected = 0;
  std::size_t text = 0;
  /// Whether a number has a comma in it, or some other mark that C lacks.
  bool has_comma = false;
  bool needs_respelling = false;
};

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

[[noreturn]] void refuse_doubt(const Schema& schema, std::size_t column) {
  CsvReader rows = schema.rows;
  const auto is_doubtful = [](std::string_view cell) {
    NumberTally tally;
    tally.add(cell);
    return tally.either > 0;
  };
  while (rows.next() && !is_doubtful(rows.cells()[column])) continue;
  const std::string_view cell = rows.cells()[column];
  rows.fail(fmt::format("{} in the column {} could be {} or {}", excerpt(cell), excerpt(schema.titles[column]),
                        plain_number(cell, ',').value_or(""), plain_number(cell, '.').value_or("")),
            "give `decimal` comma or `decimal` point"_msg);
}

}  // namespace

std::optional<std::string> plain_number(std::string_view cell, char decimal_mark) {
  std::string plain = take_prefix(cell, "-") || take_prefix(cell, "\u2212") ? "-" : take_prefix(cell, "+") ? "+" : "";
  const std::string_view lead = take_digits(cell);
  plain += lead;
  while (take_group_mark(cell, decimal_mark)) {
    const std::string_view group = take_digits(cell);
    if (lead.empty() || lead.size() > 3 || lead[0] == '0' || group.size() != 3) return std::nullopt;
    plain += group;
  }
  std::string_view fraction;
  if (take_prefix(cell, {&decimal_mark, 1})) (plain += '.') += fraction = take_digits(cell);
  if (lead.empty() && fraction.empty()) return std::nullopt;
  plain += cell;
  if (take_prefix(cell, "e") || take_prefix(cell, "E")) {
    if (!take_prefix(cell, "-")) take_prefix(cell, "+");
    if (take_digits(cell).empty()) return std::nullopt;
  }
  return cell.empty() ? std::optional(plain) : std::nullopt;
}

std::vector<char> decimal_marks(const Schema& schema, std::span<const std::size_t> columns, Reading& reading) {
  const CsvReader& reader = schema.rows;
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
    if (mark == kDoubtful && reading.dynamic) refuse_doubt(schema, columns[i]);
    const bool changes = tally.needs_respelling || (mark == ',' && tally.either > 0);
    if (!changes || (mark != ',' && !reading.dynamic)) continue;
    marks[i] = mark;
    respelled[mark == ',' ? 1 : 0].push_back(schema.titles[columns[i]]);
  }
  for (const int comma : {1, 0}) {
    if (respelled[comma].empty()) continue;
    reading.notes.push_back(fmt::format("{}: read {} with {}; `decimal` overrides that"_msg, reader.file().name(),
                                        first_few(respelled[comma]), comma == 1 ? "decimal commas" : "decimal points"));
  }
  return marks;
}

}  // namespace adit
