#include "adit/api/tables.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "adit/base/decimal.hpp"
#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"

namespace adit::api {
namespace {

constexpr std::size_t kRowsAPiece = 1 << 15;

/// Quotes slow the reader down, so they go only where they must.
void append_cell(std::string& out, std::string_view text) {
  const bool is_plain =
      std::ranges::none_of(text, [](char c) { return c == ',' || c == '"' || c == '\n' || c == '\r'; });
  is_plain ? out += text : ((out += '"') += with_quotes_doubled(text)) += '"';
}
void append_cell(std::string& out, double number) { out += std::isnan(number) ? "" : shortest_decimal(number); }
void append_cell(std::string& out, std::int64_t number) {
  const fmt::format_int digits(number);
  out.append(digits.data(), digits.size());
}

template <class Cell>
void append_cell(std::string& out, std::span<const Cell> cells, std::size_t row) {
  append_cell(out, cells[row]);
}
void append_cell(std::string& out, const CodedCells& cells, std::size_t row) {
  if (cells.codes[row] >= 0) append_cell(out, cells.texts[static_cast<std::size_t>(cells.codes[row])]);
}

std::size_t size_of(const ColumnView& column) {
  return std::visit([](const auto& cells) { return cells.size(); }, column.cells);
}

InputFile as_csv(const TableView& table) {
  const std::size_t rows = size_of(table.columns[0]);
  std::vector<std::string> pieces(1 + (rows + kRowsAPiece - 1) / kRowsAPiece);
  append_joined(pieces[0], table.columns, ",", [&](const ColumnView& column) {
    append_cell(pieces[0], column.title);
    if (size_of(column) == rows) return;
    throw InputError(table.name, 0,
                     fmt::format("the column {} has {}, and the first has {}", excerpt(column.title),
                                 counted(size_of(column), "cell"), rows),
                     "give every column a cell for each row");
  });
  pieces[0] += '\n';
  ByteBuffer text;
  const auto render = [&](std::size_t piece) {
    if (piece == 0) return;
    std::string out;
    out.reserve(kRowsAPiece * 8 * table.columns.size());
    for (std::size_t row = (piece - 1) * kRowsAPiece; row < std::min(rows, piece * kRowsAPiece); ++row) {
      for (const ColumnView& column : table.columns) {
        std::visit([&](const auto& cells) { append_cell(out, cells, row); }, column.cells);
        out += ',';
      }
      out.back() = '\n';
    }
    pieces[piece] = std::move(out);
  };
  run_in_waves(
      pieces.size(), render, [&](std::size_t piece) { text.append(std::exchange(pieces[piece], {})); }, true);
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
