#include "adit/graph/summary.hpp"

#include <algorithm>
#include <iterator>
#include <optional>

#include "adit/base/decimal.hpp"
#include "adit/graph/rows.hpp"

namespace adit {
namespace {

std::vector<std::uint64_t> edges_by_time(const Graph& graph) {
  const Array<std::uint32_t>& times = graph.snapshots.edge_times;
  // Edges that hold at all times are counted once, for every snapshot.
  std::vector<std::uint64_t> counts(times.empty() ? 1 : graph.snapshots.times.size());
  for (VertexId source = 0; source < graph.vertex_count(); ++source) {
    for (std::uint64_t edge = graph.edges.offsets[source]; edge < graph.edges.offsets[source + 1]; ++edge) {
      if (graph.edges.values[edge] < source && is_mirrored(graph, source, edge)) continue;
      ++counts[times.empty() ? 0 : times[edge]];
    }
  }
  return counts;
}

std::vector<AttributeSummary> summarize_attributes(const Snapshots& snapshots) {
  std::vector<std::optional<double>> numbers(snapshots.values.size());
  for (std::size_t value = 1; value < numbers.size(); ++value) numbers[value] = parse_decimal(snapshots.values[value]);
  std::vector<std::uint32_t> last_seen_in(numbers.size(), kAbsent);
  std::vector<AttributeSummary> summaries(snapshots.attributes.size());
  const std::size_t rows = snapshots.rows.values.size();
  for (std::uint32_t attribute = 0; attribute < summaries.size(); ++attribute) {
    AttributeSummary& summary = summaries[attribute];
    for (const std::uint32_t value : snapshots.cells.subspan(attribute * rows, rows)) {
      if (value == 0) {
        ++summary.missing;
        continue;
      }
      if (last_seen_in[value] != attribute) ++summary.distinct;
      last_seen_in[value] = attribute;
      if (numbers[value]) {
        ++summary.numbers;
        if (summary.least == 0 || numbers[value] < numbers[summary.least]) summary.least = value;
        if (summary.greatest == 0 || numbers[value] > numbers[summary.greatest]) summary.greatest = value;
      } else if (summary.texts++ == 0) {
        summary.first_text = value;
      }
    }
  }
  return summaries;
}

}  // namespace

Graph union_of_snapshots(const Graph& graph) {
  Graph whole = graph;
  whole.snapshots = {};
  whole.hierarchy = {};
  whole.origin = {};

  std::vector<std::uint64_t> offsets{0};
  std::vector<VertexId> targets;
  for (VertexId source = 0; source < graph.vertex_count(); ++source) {
    const auto row = graph.edges[source];
    std::unique_copy(row.begin(), row.end(), std::back_inserter(targets));
    offsets.push_back(targets.size());
  }
  whole.edges = {std::move(offsets), std::move(targets)};

  const Snapshots& snapshots = graph.snapshots;
  EntryBlock holdings;
  for (std::size_t row = 0; row < snapshots.row_items.size(); ++row) {
    for (const ItemId item : snapshots.row_items[row]) holdings.add(snapshots.rows.values[row], item);
  }
  Notes repeats;
  set_items(whole, std::move(holdings), repeats);
  return whole;
}

SnapshotSummary summarize_snapshots(const Graph& graph) {
  const Snapshots& snapshots = graph.snapshots;
  std::vector<std::uint64_t> rows(snapshots.rows.size());
  for (std::size_t time = 0; time < rows.size(); ++time) rows[time] = snapshots.rows[time].size();

  const Array<std::uint32_t>& parents = graph.hierarchy.parents;
  std::vector<bool> has_child(parents.size());
  for (std::size_t node = 0; node < parents.size(); ++node) {
    if (parents[node] != node) has_child[parents[node]] = true;
  }
  const auto groups = static_cast<std::uint64_t>(std::count(has_child.begin(), has_child.end(), true));
  return {spread_of(std::move(rows)), spread_of(edges_by_time(graph)), summarize_attributes(snapshots), groups,
          parents.size() - groups};
}

}  // namespace adit
