#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "adit/base/fraction.hpp"
#include "adit/miners/naive/step_links.hpp"

namespace adit::naive {

using Attribute = std::uint32_t;

/// The characters are those that end an item.
enum class Move : char { unknown = 0, rise = '+', fall = '-', steady = '=' };

/// The attributes of a dynamic graph, and how they move from each snapshot to the next.
class Measurements {
 public:
  Measurements(const Graph& graph, Fraction tolerance);

  /// Nothing if the vertex is missing then.
  [[nodiscard]] std::optional<std::size_t> row(VertexId vertex, Time time) const;
  /// Whether it has values, and all are numbers.
  [[nodiscard]] bool is_numeric(Attribute attribute) const { return !moves_[attribute].empty(); }
  /// Empty if it is missing.
  [[nodiscard]] std::string_view text(Attribute attribute, std::size_t row) const {
    return data_.values[cell(attribute, row)];
  }
  [[nodiscard]] std::optional<double> number(Attribute attribute, std::size_t row) const {
    return numbers_[cell(attribute, row)];
  }
  /// Of a numeric attribute, from this row to the vertex's next.
  [[nodiscard]] Move move(Attribute attribute, std::size_t row) const { return moves_[attribute][row]; }
  /// How many triples of an attribute, a vertex and a step move that way.
  [[nodiscard]] std::uint64_t count(const Ids& attributes, Move way, const Ids& vertices, const Ids& steps) const;

 private:
  [[nodiscard]] std::uint32_t cell(Attribute attribute, std::size_t row) const {
    return data_.cells[attribute * data_.rows.values.size() + row];
  }
  [[nodiscard]] std::vector<Move> moves_of(Attribute attribute, Fraction tolerance) const;
  [[nodiscard]] Move compare(std::uint32_t before, std::uint32_t after, Fraction tolerance) const;

  const Snapshots& data_;
  /// By value.
  std::vector<std::optional<double>> numbers_;
  /// By attribute and row.
  std::vector<std::vector<Move>> moves_;
};

}  // namespace adit::naive
