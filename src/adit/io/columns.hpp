#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "adit/io/csv.hpp"

namespace adit {

enum class Role { kSource, kTarget, kLabel, kId, kName, kItems, kGraph, kTime, kChild, kParent };

inline constexpr std::size_t kNoColumn = SIZE_MAX;

/// A row read as column titles. Titles match roles whatever their case and punctuation, and have synonyms.
class Header {
 public:
  /// Takes the current row of `reader`, without its trailing empty cells.
  explicit Header(const CsvReader& reader);

  [[nodiscard]] const std::vector<std::string>& titles() const { return titles_; }
  /// The column with the most usual title for `role`, or kNoColumn.
  [[nodiscard]] std::size_t find(Role role) const;
  /// Refuses a header with a repeated title. `reader` is still at its row.
  void check(const CsvReader& reader) const;

 private:
  std::vector<std::string> titles_;
  std::vector<std::string> plain_titles_;
};

}  // namespace adit
