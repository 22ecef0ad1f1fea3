#pragma once

#include <cstdint>
#include <vector>

#include "adit/base/fraction.hpp"
#include "adit/graph/graph.hpp"

namespace adit {

using AttributeId = std::uint32_t;
using Step = std::uint32_t;

enum class Trend : std::uint8_t { missing, steady, rising, falling };

/// Reads a dynamic graph's attributes as numbers, and compares each snapshot with the next.
class TrendReader {
 public:
  TrendReader(const Graph& graph, Fraction tolerance);

  /// Whether it has values, and all are numbers. Throws InputError, naming the odd cell, if nearly all are.
  /// `remedy` says how else the user may settle that; without one, it is taken for text.
  bool is_numeric(AttributeId attribute, std::string_view remedy);

  struct Change {
    VertexId vertex;
    Trend trend;
  };
  /// Of a numeric attribute, in the order of the vertices. Missing ones are left out, and steady ones unless asked for.
  [[nodiscard]] std::vector<Change> changes(AttributeId attribute, Step step, bool with_steady) const;

  /// The value's number in `Snapshots::values` for each row; 0 where it is missing.
  [[nodiscard]] std::span<const std::uint32_t> column(AttributeId attribute) const {
    const std::size_t rows = snapshots_.rows.values.size();
    return snapshots_.cells.subspan(attribute * rows, rows);
  }

  /// Of an attribute that `is_numeric` has passed. Nothing if it is missing.
  [[nodiscard]] std::optional<double> number(AttributeId attribute, VertexId vertex, Step time) const;

 private:
  enum class Reading : std::uint8_t { unread, number, text };

  [[nodiscard]] Trend compare(std::uint32_t before, std::uint32_t after) const;
  [[noreturn]] void refuse(AttributeId attribute, std::size_t row, std::string_view remedy) const;

  const Graph& graph_;
  const Snapshots& snapshots_;
  Fraction tolerance_;
  /// By value.
  std::vector<Reading> readings_;
  std::vector<double> numbers_;
};

}  // namespace adit
