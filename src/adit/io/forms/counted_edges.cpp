// An edge list under "VERTICES EDGES" or "ROWS COLUMNS ENTRIES". That line also has the shape of an edge.
#include "adit/io/forms/readers.hpp"

#include "adit/io/forms/numbered.hpp"
#include "adit/io/table/end_evidence.hpp"

namespace adit {
namespace {

std::string_view take_cell(std::string_view& line) {
  constexpr std::string_view kMarks = " \t\r,;";
  line.remove_prefix(std::min(line.find_first_not_of(kMarks), line.size()));
  const std::string_view cell = line.substr(0, line.find_first_of(kMarks));
  line.remove_prefix(cell.size());
  return cell;
}

struct CountLine {
  explicit CountLine(const TextFile& file) : below(file.text()), text(take_content_line(below)) {
    for (std::string_view line = text, cell; words.size() <= 3 && !(cell = take_cell(line)).empty();) {
      words.push_back(cell);
      is_sound &= whole_number(cell).has_value();
    }
    is_sound &= words.size() == 2 || words.size() == 3;
    if (!is_sound) return;
    vertices = std::max(value(0), value(words.size() - 2));
    edges = value(words.size() - 1);
  }

  [[nodiscard]] std::uint64_t value(std::size_t word) const { return whole_number(words[word]).value_or(0); }

  std::string_view below;
  std::string_view text;
  std::vector<std::string_view> words;
  bool is_sound = true;
  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;
};

struct RowsBelow {
  std::uint64_t count = 0;
  std::uint64_t least = UINT64_MAX;
  std::uint64_t greatest = 0;
  std::size_t width = 0;
};

/// Nothing if an end is not a number up to that of the vertices. An ordinary list fails that within a few rows.
std::optional<RowsBelow> rows_below(const CountLine& line) {
  RowsBelow rows;
  for (std::string_view rest = line.below, row; !(row = take_content_line(rest)).empty(); ++rows.count) {
    for (int end = 0; end < 2; ++end) {
      const std::uint64_t id = whole_number(take_cell(row)).value_or(UINT64_MAX);
      if (id > line.vertices || rows.count / 3 > line.edges) return std::nullopt;
      rows.least = std::min(rows.least, id);
      rows.greatest = std::max(rows.greatest, id);
    }
    if (rows.count > 0) continue;
    for (rows.width = 2; !take_cell(row).empty();) ++rows.width;
  }

  return rows;
}

/// Lists that have each edge in both directions often count it once.
bool counts_rows(const CountLine& line, const RowsBelow& rows) {
  return rows.count > 0 && (rows.count == line.edges || (rows.count == 2 * line.edges && rows.count > 10));
}

/// Whether the line could not be an edge like the rest: by its width, or as it is far from all ids.
bool stands_apart(const CountLine& line, const RowsBelow& rows) {
  constexpr std::uint64_t kTellingRows = 10;
  if (rows.width != line.words.size()) return true;
  if (rows.count < kTellingRows) return false;
  return line.words.size() == 3 ? line.value(0) == line.value(1) : line.edges > line.vertices + 1;
}

}  // namespace

bool is_counted_edges(const TextFile& file, const Conventions& conventions) {
  const CountLine line(file);
  if (!line.is_sound || conventions.edge_header) return false;
  const std::optional<RowsBelow> rows = rows_below(line);
  if (rows && file.has_more()) return is_counted_edges(file.whole(), conventions);
  if (!rows || (rows->least == 0 && rows->greatest == line.vertices)) return false;
  const bool counts_vertices = rows->greatest + 1 >= line.vertices;
  // A count that is off still stands out, if it is far above every id.
  return counts_rows(line, *rows) || (counts_vertices && rows->count > 30 && line.edges / 2 > line.vertices &&
                                      line.edges / 10 < rows->count && stands_apart(line, *rows));
}

void read_counted_edges(const TextFile& part, Reading& reading) {
  const TextFile file = part.whole();
  const CountLine line(file);
  const std::optional<RowsBelow> rows = line.is_sound ? rows_below(line) : std::nullopt;
  if (!rows) {
    file.fail(line.text.data(), "this line does not count the vertices and edges below it",
              "write 'VERTICES EDGES', and number the vertices from 0 or 1; or give `header` edges to skip it"_msg);
  }
  if (reading.given_form == nullptr && !(counts_rows(line, *rows) && stands_apart(line, *rows))) {
    CsvReader first(file, line.text, '\n');
    first.next();
    refuse_rows(first, {"the first line may count the vertices and edges, or be an edge",
                        "give `form` counted-edges or `form` metis if it counts them, or else `form` edge-list"_msg});
  }
  reading.has_sides = line.words.size() == 3 && line.value(0) != line.value(1);
  const std::uint64_t vertices = stated_vertices(file, line.words[0]);
  read_edge_list(file.from(line.below.data()), {.is_certain = true}, reading);
  if (!counts_rows(line, *rows)) warn_of_count(file, line.edges, rows->count, reading.notes);
  if (reading.has_sides) return;
  const std::uint64_t first = rows->least == 0 ? 0 : 1;
  for (std::uint64_t id = first; id < first + vertices; ++id) reading.builder.vertex(std::to_string(id));
}

}  // namespace adit
