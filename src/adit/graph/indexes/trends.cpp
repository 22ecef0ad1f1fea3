#include "adit/graph/indexes/trends.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "adit/base/decimal.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"

namespace adit {

TrendReader::TrendReader(const Graph& graph, Fraction tolerance)
    : graph_(graph),
      snapshots_(graph.snapshots),
      tolerance_(tolerance),
      readings_(snapshots_.values.size(), Reading::unread),
      numbers_(snapshots_.values.size(), 0) {}

bool TrendReader::is_numeric(AttributeId attribute, std::string_view remedy) {
  const auto cells = column(attribute);
  std::size_t numbers = 0;
  std::size_t others = 0;
  std::size_t first_other = 0;
  for (std::size_t row = 0; row < cells.size(); ++row) {
    const std::uint32_t value = cells[row];
    if (value == 0) continue;
    if (readings_[value] == Reading::unread) {
      const std::optional<double> number = parse_decimal(snapshots_.values[value]);
      readings_[value] = number ? Reading::number : Reading::text;
      numbers_[value] = number.value_or(0);
    }
    if (readings_[value] == Reading::number) {
      ++numbers;
    } else if (others++ == 0) {
      first_other = row;
    }
  }
  // Four numbers in five, or all but one, are far likelier to be a measurement with slips than a set of names.
  if (!remedy.empty() && others > 0 && (numbers >= 4 * others || (others == 1 && numbers > 1)))
    refuse(attribute, first_other, remedy);
  return numbers > 0 && others == 0;
}

std::optional<double> TrendReader::number(AttributeId attribute, VertexId vertex, Step time) const {
  const auto present = snapshots_.rows[time];
  const auto row = std::ranges::lower_bound(present, vertex);
  if (row == present.end() || *row != vertex) return std::nullopt;
  const std::uint32_t value = column(attribute)[&*row - snapshots_.rows.values.data()];
  return value == 0 ? std::nullopt : std::optional(numbers_[value]);
}

void TrendReader::refuse(AttributeId attribute, std::size_t row, std::string_view remedy) const {
  const auto time = std::ranges::upper_bound(snapshots_.rows.offsets, row) - snapshots_.rows.offsets.begin() - 1;
  const std::string cause =
      fmt::format("{} is nearly all numbers, but it is {} for vertex {} at time {}",
                  excerpt(snapshots_.attributes[attribute]), excerpt(snapshots_.values[column(attribute)[row]]),
                  excerpt(graph_.vertex_ids[snapshots_.rows.values[row]]), excerpt(snapshots_.times[time]));
  const std::string remedies = fmt::format("correct or empty that cell, or {}", remedy);
  if (graph_.origin.row_lines.empty()) throw InputError(cause, remedies);
  throw InputError(graph_.origin.file, graph_.origin.row_lines[row], cause, remedies);
}

Trend TrendReader::compare(std::uint32_t before, std::uint32_t after) const {
  if (before == after) return Trend::steady;
  const double rise = numbers_[after] - numbers_[before];
  const double tolerance = tolerance_.to_double();
  // Doubles decide unless they come within their own rounding of the tolerance.
  const double doubt = 1e-14 * (std::abs(numbers_[after]) + std::abs(numbers_[before]) + tolerance) + 1e-300;
  if (std::abs(std::abs(rise) - tolerance) > doubt) {
    return std::abs(rise) < tolerance ? Trend::steady : rise > 0 ? Trend::rising : Trend::falling;
  }
  const std::string_view first = snapshots_.values[before];
  const std::string_view second = snapshots_.values[after];
  if (exceeds_by_more_than(second, first, tolerance_)) return Trend::rising;
  return exceeds_by_more_than(first, second, tolerance_) ? Trend::falling : Trend::steady;
}

std::vector<TrendReader::Change> TrendReader::changes(AttributeId attribute, Step step, bool with_steady) const {
  const auto cells = column(attribute);
  const Lists<VertexId>& rows = snapshots_.rows;
  std::vector<Change> found;
  std::uint64_t next = rows.offsets[step + 1];
  const std::uint64_t end = rows.offsets[step + 2];
  for (std::uint64_t row = rows.offsets[step]; row < rows.offsets[step + 1]; ++row) {
    while (next < end && rows.values[next] < rows.values[row]) ++next;
    if (next == end || rows.values[next] != rows.values[row]) continue;
    const std::uint32_t before = cells[row];
    const std::uint32_t after = cells[next];
    if ((before == after && !with_steady) || before == 0 || after == 0) continue;
    const Trend trend = compare(before, after);
    if (with_steady || trend != Trend::steady) found.push_back({rows.values[row], trend});
  }
  return found;
}

}  // namespace adit
