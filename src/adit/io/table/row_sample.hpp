#pragma once

#include <cmath>
#include <vector>

#include "adit/graph/interner.hpp"
#include "adit/io/conventions.hpp"
#include "adit/io/table/csv.hpp"

namespace adit {

/// What the cells of one column look like. Missing values do not count.
struct ColumnTraits {
  std::size_t cells = 0;
  std::size_t distinct = 0;
  std::size_t digits = 0;
  std::size_t numbers = 0;
  std::size_t bits = 0;
  std::size_t fractions = 0;
  std::size_t zeros = 0;
  /// Of the first few.
  bool has_dates = false;
  /// Of its numbers.
  double least = HUGE_VAL;
  double greatest = -HUGE_VAL;
  /// Whether they are numbers that never fall, or never rise.
  bool is_sorted = true;

  [[nodiscard]] bool is_digits() const { return cells > 0 && digits == cells; }
  [[nodiscard]] bool is_numeric() const { return cells > 0 && numbers == cells; }
  [[nodiscard]] bool is_bits() const { return cells > 0 && bits == cells; }
  [[nodiscard]] bool has_fractions() const { return is_numeric() && 2 * fractions > cells; }
  [[nodiscard]] bool has_words() const { return !has_dates && 2 * numbers < cells; }
};

/// The first columns of some rows from all over a table: the evidence for what its columns are.
class RowSample {
 public:
  static constexpr std::size_t kMostColumns = 24;

  /// Of the unread rows that have `width` cells.
  RowSample(const CsvReader& table, std::size_t width, const Conventions& conventions);

  [[nodiscard]] std::size_t rows() const { return values_[0].size(); }
  [[nodiscard]] std::size_t width() const { return traits_.size(); }
  [[nodiscard]] bool is_whole() const { return is_whole_; }
  const ColumnTraits& operator[](std::size_t column) const { return traits_[std::min(column, width() - 1)]; }
  /// Empty if it is missing.
  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const;
  /// Those of a column, each once.
  [[nodiscard]] std::vector<std::string_view> values(std::size_t column) const;
  [[nodiscard]] bool holds(std::size_t column, std::string_view value) const;
  /// Whether a value of the column is this one but for its digits, as gene7 is for gene12.
  [[nodiscard]] bool has_namesake(std::size_t column, std::string_view value) const;

  /// How many distinct values two columns have in common.
  [[nodiscard]] std::size_t shared(std::size_t one, std::size_t other) const;
  /// That as a share of all their values: the Jaccard index.
  [[nodiscard]] double overlap(std::size_t one, std::size_t other) const;
  /// In how many rows two columns are equal, and in how many they would be if they were independent.
  [[nodiscard]] std::size_t equal_rows(std::size_t one, std::size_t other) const;
  [[nodiscard]] double equal_by_chance(std::size_t one, std::size_t other) const;

 private:
  void add_rows(CsvReader rows, const char* until, std::size_t width, const Conventions& conventions);
  void describe(std::size_t column);

  Interner names_;
  // By column: the value of each row, and how often each value comes. Value 0 is missing.
  std::vector<std::vector<std::uint32_t>> values_;
  std::vector<std::vector<std::uint32_t>> counts_;
  std::vector<ColumnTraits> traits_;
  bool is_whole_ = false;
};

}  // namespace adit
