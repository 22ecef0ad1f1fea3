#pragma once

// Tables in memory become the CSV that they would be saved as, so that they and files have one reader.

#include <cstdint>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "adit/io/source/input.hpp"

namespace adit::api {

/// Places among some texts. A negative one is a missing value.
struct CodedCells {
  [[nodiscard]] std::size_t size() const { return codes.size(); }

  std::span<const std::int64_t> codes;
  std::span<const std::string> texts;
};

struct ColumnView {
  std::string title;
  std::variant<std::span<const std::string>, std::span<const std::int64_t>, std::span<const double>, CodedCells> cells;
};

struct TableView {
  /// That of its file in a table folder, such as "edges".
  std::string name;
  std::vector<ColumnView> columns;
};

inline constexpr std::string_view kTablesName = "tables in memory";

/// It leaves out tables without columns. Throws InputError if there are no edges, or columns differ in length.
Input as_table_folder(std::vector<TableView> tables);

}  // namespace adit::api
