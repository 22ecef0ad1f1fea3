#include "adit/explore/columns.hpp"

#include <cmath>

#include "adit/base/unicode.hpp"
#include "adit/explore/bounds.hpp"
#include "adit/explore/finding.hpp"
#include "adit/graph/item_columns.hpp"

namespace adit::explore {
namespace {

/// Nearly every vertex has its own value, which is a word, or a number from a counter or under a title such as user_id.
bool is_id(std::string_view title, const ItemColumn& column) {
  constexpr std::size_t kLeastValues = 8;
  const std::size_t values = column.numbers.size() + column.words;
  if (values < kLeastValues || 10 * values < 9 * column.holders) return false;
  if (column.words > column.numbers.size()) return true;
  const std::string folded = case_folded(title);
  const bool says_so = folded == "id" || title.ends_with("ID") || title.ends_with("Id") || folded.ends_with("_id") ||
                       folded.ends_with(" id");
  const double range = column.numbers.back().value - column.numbers.front().value;
  return column.fractions == 0 && (says_so || range < 2 * static_cast<double>(values));
}

/// Whole numbers that repeat may be codes, or ages. They are taken for a scale if linked vertices whose values differ
/// are closer on it than other pairs. So are very many, unless linked vertices often have the very same.
bool is_scale(const Graph& graph, const ItemColumn& column) {
  constexpr std::size_t kMostCategories = 12;
  constexpr std::size_t kMostCodes = 30;
  constexpr std::uint64_t kMostEdges = 200'000;
  if (column.numbers.size() <= kMostCategories || column.numbers.size() <= 4 * column.words) return false;
  // By item: its place in the column's distribution, from 0 to 1.
  std::vector<double> places(graph.item_names.size(), -1);
  std::uint64_t below = 0;
  for (const ItemColumn::Number& number : column.numbers) {
    places[number.item] = (static_cast<double>(below) + number.holders / 2.0) / static_cast<double>(column.holders);
    below += number.holders;
  }
  const auto place_of = [&](VertexId vertex) {
    const auto found = std::ranges::find_if(graph.items[vertex], [&](ItemId item) { return places[item] >= 0; });
    return found == graph.items[vertex].end() ? -1 : places[*found];
  };
  std::vector<std::pair<double, double>> ends;
  const std::uint64_t stride = graph.edges.values.size() / kMostEdges + 1;
  for (VertexId source = 0; source < graph.vertex_count(); ++source) {
    const double own = place_of(source);
    for (std::uint64_t edge = graph.edges.offsets[source]; edge < graph.edges.offsets[source + 1] && own >= 0; ++edge) {
      const double other = edge % stride == 0 ? place_of(graph.edges.values[edge]) : -1;
      if (other >= 0) ends.emplace_back(own, other);
    }
  }
  // Whether a gap is far commoner between linked vertices than between others.
  const auto is_common = [&](bool is_equal) {
    constexpr double kNear = 0.15;
    constexpr double kLeastEvidence = 9;
    const auto share = [&](std::size_t shift) {
      double fitting = 0;
      double all = 1;
      for (std::size_t i = 0; i < ends.size(); ++i) {
        const double gap = std::abs(ends[i].first - ends[(i + shift) % ends.size()].second);
        fitting += (gap == 0) == is_equal && gap < kNear ? 1 : 0, all += is_equal || gap > 0 ? 1 : 0;
      }
      return fitting / all * static_cast<double>(ends.size());
    };
    const double apart = (share(ends.size() / 3) + share(ends.size() / 2)) / 2;
    return share(0) > (is_equal ? 3 : kLeastLift) * apart && poisson_evidence(share(0), apart + 1) > kLeastEvidence;
  };
  return is_common(false) || (column.numbers.size() > kMostCodes && !is_common(true));
}

}  // namespace

OddColumns odd_columns(const Graph& graph, const NameFilter& filter) {
  OddColumns odd;
  for (const auto& [title, column] : item_columns(graph, filter)) {
    if (column.numbers.size() + column.words == 1 && column.holders == graph.vertex_count()) {
      odd.constants.emplace_back(title);
    } else if (is_id(title, column)) {
      odd.ids.emplace_back(title);
    } else if (column.looks_measured() || is_scale(graph, column)) {
      odd.measurements.emplace_back(title);
    }
  }
  return odd;
}

}  // namespace adit::explore
