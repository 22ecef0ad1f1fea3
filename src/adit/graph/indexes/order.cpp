#include "adit/graph/indexes/order.hpp"

#include <atomic>
#include "adit/base/checksum.hpp"
#include "adit/base/parallel.hpp"

namespace adit {
namespace {

/// It covers the edges too, so that an index is not taken for those that another program has changed since.
std::uint64_t stamp_of(const Graph& graph, const SavedOrder& saved) {
  constexpr std::size_t kPiece = std::size_t{1} << 20;
  std::vector<std::string_view> pieces;
  for (std::string_view bytes :
       {bytes_of(graph.edges.offsets), bytes_of(graph.edges.values), bytes_of(saved.vertices),
        bytes_of(saved.neighbours.offsets), bytes_of(saved.neighbours.values), bytes_of(saved.earlier_counts)}) {
    for (; bytes.size() > kPiece; bytes.remove_prefix(kPiece)) pieces.push_back(bytes.substr(0, kPiece));
    pieces.push_back(bytes);
  }
  std::vector<std::uint64_t> sums(pieces.size());
  parallel_ranges(pieces.size(), 8, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) sums[i] = checksum(pieces[i]);
  });
  return checksum(bytes_of<std::uint64_t>(sums));
}

/// Whether it can be read safely, since a stamp can be forged.
bool is_well_formed(const SavedOrder& saved, std::size_t count) {
  const Lists<VertexId>& rows = saved.neighbours;
  if (saved.vertices.size() != count || saved.earlier_counts.size() != count || rows.size() != count ||
      rows.offsets.back() != rows.values.size() || !std::ranges::is_sorted(rows.offsets) ||
      std::ranges::max(saved.vertices) >= count)
    return false;
  Bits seen(words_for(count));
  for (const VertexId vertex : saved.vertices) set_bit(seen.data(), vertex);
  std::atomic<bool> is_sound = count_bits(seen) == count;
  parallel_ranges(count, 4096, [&](std::size_t begin, std::size_t end) {
    unsigned faults = 0;
    for (std::size_t vertex = begin; vertex < end; ++vertex) {
      const SortedIds row = rows[vertex];
      const std::size_t cut = saved.earlier_counts[vertex];
      for (std::size_t i = 1; i < row.size(); ++i) faults |= row[i - 1] >= row[i] ? 1 : 0;
      if (cut > row.size() || (cut > 0 && row[cut - 1] >= vertex) ||
          (cut < row.size() && (row[cut] <= vertex || row.back() >= count)))
        faults = 1;
    }
    if (faults != 0) is_sound = false;
  });
  return is_sound;
}

DegeneracyOrder saved_or_built(const Graph& graph) {
  const SavedOrder& saved = graph.origin.saved_order;
  if (saved.stamp.size() != 1 || saved.stamp[0] != stamp_of(graph, saved) ||
      !is_well_formed(saved, graph.vertex_count()))
    return in_degeneracy_order(symmetrised(graph.edges));
  DegeneracyOrder order{saved.vertices};
  order.graph.rows = saved.neighbours, order.graph.earlier_counts = saved.earlier_counts;
  return order;
}

}  // namespace

DegeneracyOrder degeneracy_order_of(const Graph& graph, const IndexSetup& setup) {
  if (!setup.share) return graph.indexes->get(IndexCache::degeneracy_order, [&] { return saved_or_built(graph); });
  DegeneracyOrder order;
  once_a_node(
      setup, [&] { order = saved_or_built(graph); }, order.original, order.graph.rows.offsets, order.graph.rows.values,
      order.graph.earlier_counts);
  return order;
}

SavedOrder order_to_save(const Graph& graph, std::uint64_t memory) {
  const std::uint64_t needed = 20 * graph.edges.values.size() + 64 * std::uint64_t{graph.vertex_count()};
  if (graph.is_dynamic() || graph.is_log() || graph.is_collection() || needed > memory) return {};
  const DegeneracyOrder order = saved_or_built(graph);
  SavedOrder saved{order.original, order.graph.rows, order.graph.earlier_counts};
  saved.stamp = std::vector{stamp_of(graph, saved)};
  return saved;
}

}  // namespace adit
