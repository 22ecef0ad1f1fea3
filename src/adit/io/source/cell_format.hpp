#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace adit {

/// As much of a spreadsheet's number format as changes what a cell means.
struct CellFormat {
  /// By the number that Office Open XML gives it, and its code if the workbook defines it.
  CellFormat(std::uint64_t number, std::string_view code);

  /// A stored number as text. Dates are as in ISO 8601.
  [[nodiscard]] std::string shown(std::string_view stored, bool counts_from_1904) const;

  bool is_date = false;
  /// Of a format such as 00000, which postal codes have.
  std::size_t least_digits = 0;
};

}  // namespace adit
