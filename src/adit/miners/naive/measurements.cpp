#include "adit/miners/naive/measurements.hpp"

#include "adit/base/decimal.hpp"
#include "adit/base/parallel.hpp"

namespace adit::naive {

Measurements::Measurements(const Graph& graph, Fraction tolerance)
    : data_(graph.snapshots), moves_(data_.attributes.size()) {
  for (std::size_t value = 0; value < data_.values.size(); ++value)
    numbers_.push_back(parse_decimal(data_.values[value]));
  parallel_for(moves_.size(), [&](std::size_t i) { moves_[i] = moves_of(static_cast<Attribute>(i), tolerance); });
}

std::optional<std::size_t> Measurements::row(VertexId vertex, Time time) const {
  if (time >= data_.rows.size()) return std::nullopt;
  const std::span<const VertexId> present = data_.rows[time];
  const auto found = std::ranges::lower_bound(present, vertex);
  if (found == present.end() || *found != vertex) return std::nullopt;
  return data_.rows.offsets[time] + (found - present.begin());
}

std::vector<Move> Measurements::moves_of(Attribute attribute, Fraction tolerance) const {
  bool has_numbers = false;
  std::vector<Move> moves;
  for (Time time = 0; time < data_.rows.size(); ++time) {
    for (const VertexId vertex : data_.rows[time]) {
      const std::uint32_t value = cell(attribute, moves.size());
      if (value != 0 && !numbers_[value]) return {};
      has_numbers = has_numbers || value != 0;
      const auto next = row(vertex, time + 1);
      moves.push_back(next ? compare(value, cell(attribute, *next), tolerance) : Move::unknown);
    }
  }
  if (!has_numbers) moves.clear();
  return moves;
}

Move Measurements::compare(std::uint32_t before, std::uint32_t after, Fraction tolerance) const {
  if (!numbers_[before] || !numbers_[after]) return Move::unknown;
  if (before == after) return Move::steady;
  // Rounding never reverses an order, so only a tie or a tolerance needs the digits.
  if (tolerance.numerator == 0 && numbers_[before] != numbers_[after]) {
    return numbers_[after] > numbers_[before] ? Move::rise : Move::fall;
  }
  if (exceeds_by_more_than(data_.values[after], data_.values[before], tolerance)) return Move::rise;
  return exceeds_by_more_than(data_.values[before], data_.values[after], tolerance) ? Move::fall : Move::steady;
}

std::uint64_t Measurements::count(const Ids& attributes, Move way, const Ids& vertices, const Ids& steps) const {
  std::uint64_t total = 0;
  for (const Time step : steps) {
    for (const VertexId vertex : vertices) {
      const auto at = row(vertex, step);
      if (at) total += std::ranges::count_if(attributes, [&](Attribute each) { return move(each, *at) == way; });
    }
  }
  return total;
}

}  // namespace adit::naive
