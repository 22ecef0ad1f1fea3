#include "adit/api/tables.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <utility>

#include "adit/base/decimal.hpp"
#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"

namespace adit::api {
namespace {

constexpr std::size_t kRowsAPiece = 1 << 13;

/// Makes room for many cells at once, so that a number costs no call.
class CsvPiece {
 public:
  /// Quotes slow the reader down, so they go only where they must.
  void add(std::string_view text) {
    const bool is_plain =
        std::ranges::none_of(text, [](char c) { return c == ',' || c == '"' || c == '\n' || c == '\r'; });
    is_plain ? add_as_it_is(text) : add_as_it_is('"' + with_quotes_doubled(text) + '"');
  }
  void add(double number) { add_as_it_is(std::isnan(number) ? "" : shortest_decimal(number)); }
  void add(std::int64_t number) {
    constexpr std::size_t kLongest = 20;
    char* const start = room(kLongest);
    end_cell(std::to_chars(start, start + kLongest, number).ptr);
  }
  template <class Cell>
  void add(std::span<const Cell> cells, std::size_t row) {
    add(cells[row]);
  }
  void add(const CodedCells& cells, std::size_t row) {
    add(cells.codes[row] < 0 ? std::string_view() : cells.texts[static_cast<std::size_t>(cells.codes[row])]);
  }
  void end_row() { text_[size_ - 1] = '\n'; }
  [[nodiscard]] std::string_view text() const { return {text_.data(), size_}; }

 private:
  /// And for a separator.
  char* room(std::size_t bytes) {
    if (text_.size() - size_ <= bytes) text_.resize(2 * (size_ + bytes + kRowsAPiece));
    return text_.data() + size_;
  }
  void add_as_it_is(std::string_view text) { end_cell(std::ranges::copy(text, room(text.size())).out); }
  void end_cell(char* end) {
    *end = ',';
    size_ = static_cast<std::size_t>(end + 1 - text_.data());
  }

  std::string text_;
  std::size_t size_ = 0;
};

std::size_t size_of(const ColumnView& column) {
  return std::visit([](const auto& cells) { return cells.size(); }, column.cells);
}

InputFile as_csv(const TableView& table) {
  const std::size_t rows = size_of(table.columns[0]);
  CsvPiece titles;
  for (const ColumnView& column : table.columns) {
    titles.add(column.title);
    if (size_of(column) == rows) continue;
    throw InputError(table.name, 0,
                     fmt::format("the column {} has {}, and the first has {}", excerpt(column.title),
                                 counted(size_of(column), "cell"), rows),
                     "give every column a cell for each row");
  }
  titles.end_row();
  ByteBuffer text;
  text.append(titles.text());
  std::vector<CsvPiece> pieces((rows + kRowsAPiece - 1) / kRowsAPiece);
  const auto render = [&](std::size_t piece) {
    CsvPiece out;
    for (std::size_t row = piece * kRowsAPiece; row < std::min(rows, (piece + 1) * kRowsAPiece); ++row) {
      for (const ColumnView& column : table.columns)
        std::visit([&](const auto& cells) { out.add(cells, row); }, column.cells);
      out.end_row();
    }
    pieces[piece] = std::move(out);
  };
  run_in_waves(
      pieces.size(), render, [&](std::size_t piece) { text.append(std::exchange(pieces[piece], {}).text()); }, true);
  return {table.name, table.name + ".csv", "", std::move(text).freeze()};
}

}  // namespace

Input as_table_folder(std::vector<TableView> tables) {
  std::erase_if(tables, [](const TableView& table) { return table.columns.empty(); });
  std::ranges::sort(tables, {}, &TableView::name);
  if (tables.empty() || tables[0].name != "edges")
    throw InputError("the edges have no column", "give them a source and a target");
  Input folder{std::string(kTablesName), true};
  for (const TableView& table : tables) folder.files.push_back(as_csv(table));
  return folder;
}

}  // namespace adit::api
