#pragma once

#include "adit/io/conventions.hpp"

namespace adit {

/// From 'COLUMN OP VALUE'. Nothing if it is not written so.
std::optional<Condition> parse_condition(std::string_view text);

/// Thrown for a cell that cannot be compared. Whoever has its line makes it an InputError.
struct Incomparable {
  std::string cause;
  std::string remedy;
};

/// Numbers and dates compare as such, and all else as text.
class CellTest {
 public:
  CellTest(Condition condition, DateOrder dates);
  /// An empty cell never does.
  [[nodiscard]] bool passes(std::string_view cell) const;

 private:
  [[nodiscard]] std::optional<bool> passes_as_date(std::string_view cell, std::size_t order) const;
  template <class Value>
  [[nodiscard]] bool holds(const Value& cell, const Value& value) const {
    return condition_.holds[cell < value ? 0 : value < cell ? 2 : 1];
  }

  Condition condition_;
  std::optional<double> number_;
  /// With the day first, and with the month.
  std::optional<Moment> moments_[2];
};

}  // namespace adit
