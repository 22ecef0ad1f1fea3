#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace adit {

/// `cell` as C spells numbers, if it is one with this decimal mark. Its thousands may be grouped: 1.234,5 or 1 234.5.
std::optional<std::string> plain_number(std::string_view cell, char decimal_mark);

/// What the cells of a column say about its decimal mark.
struct NumberTally {
  /// For a cell that is not missing.
  void add(std::string_view cell);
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

}  // namespace adit
