#include "adit/kernels/adjacency.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>

#include "adit/base/scatter.hpp"

namespace adit {
namespace {

constexpr std::size_t kRowsAPart = 4096;

/// Takes out a vertex of least degree each time, with the vertices in bins by degree (Batagelj and Zaversnik).
std::vector<std::uint32_t> peel_in_order(const Adjacency& graph, std::vector<std::uint32_t>& position) {
  std::vector<std::uint32_t> degree(graph.size());
  std::vector<std::uint32_t> bin_start(std::size_t{graph.size()} + 2, 0);
  for (std::uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    degree[vertex] = static_cast<std::uint32_t>(graph[vertex].size());
    ++bin_start[degree[vertex] + 2];
  }
  std::partial_sum(bin_start.begin(), bin_start.end(), bin_start.begin());
  std::vector<std::uint32_t> order(graph.size());
  position.resize(graph.size());
  for (std::uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    position[vertex] = bin_start[degree[vertex] + 1]++;
    order[position[vertex]] = vertex;
  }
  std::vector<std::uint32_t> higher;
  for (std::uint32_t at = 0; at < graph.size(); ++at) {
    const std::uint32_t vertex = order[at];
    // A branch here would be mispredicted half the time.
    higher.resize(std::max(higher.size(), graph[vertex].size()));
    std::size_t count = 0;
    for (const std::uint32_t neighbour : graph[vertex])
      higher[count] = neighbour, count += degree[neighbour] > degree[vertex] ? 1 : 0;
    for (const std::uint32_t neighbour : std::span(higher).first(count)) {
      const std::uint32_t front = bin_start[degree[neighbour]--]++;
      const std::uint32_t displaced = order[front];
      std::swap(order[front], order[position[neighbour]]);
      std::swap(position[neighbour], position[displaced]);
    }
  }
  return order;
}

/// Writes the union of two lists that may repeat a value, and returns its size. `out` has room for one more.
std::size_t unite(SortedIds a, SortedIds b, std::uint32_t* out) {
  std::size_t size = 0;
  std::uint32_t last = UINT32_MAX;
  const auto add = [&](std::uint32_t id) { out[size] = id, size += std::exchange(last, id) != id ? 1 : 0; };
  std::size_t i = 0;
  std::size_t j = 0;
  while (i < a.size() && j < b.size()) {
    const std::uint32_t left = a[i];
    const std::uint32_t right = b[j];
    add(std::min(left, right));
    i += left <= right ? 1 : 0, j += right <= left ? 1 : 0;
  }
  for (const std::uint32_t id : i < a.size() ? a.subspan(i) : b.subspan(j)) add(id);
  return size;
}

}  // namespace

Adjacency symmetrised(const Lists<std::uint32_t>& rows) {
  const auto entering = scattered<std::uint32_t>(
      rows.size(), rows.values.size(), [&](std::size_t row) { return rows[row].size(); },
      [&](std::uint32_t source, auto put) {
        for (const std::uint32_t target : rows[source]) put(target, source);
      });
  // Each part packs its rows into the room that they could take, and the parts are then moved together.
  const auto room_before = [&](std::size_t row) { return rows.offsets[row] + entering.offsets[row]; };
  const auto values = unfilled<std::uint32_t>(2 * rows.values.size());
  std::vector<std::uint64_t> offsets(rows.size() + 1);
  parallel_ranges(rows.size(), kRowsAPart, [&](std::size_t begin, std::size_t end) {
    std::uint32_t* out = values.get() + room_before(begin);
    for (std::size_t row = begin; row < end; ++row) out += offsets[row + 1] = unite(rows[row], entering[row], out);
  });
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  for (std::size_t begin = 0; begin < rows.size(); begin += kRowsAPart) {
    const std::size_t size = offsets[std::min(begin + kRowsAPart, rows.size())] - offsets[begin];
    std::memmove(&values[offsets[begin]], &values[room_before(begin)], size * sizeof values[0]);
  }
  const std::size_t size = offsets.back();
  return {std::move(offsets), {{values.get(), size}, values}};
}

OrderedGraph::OrderedGraph(Adjacency ascending) : rows(std::move(ascending)) {
  std::vector<std::uint32_t> counts(rows.size());
  for (std::uint32_t vertex = 0; vertex < rows.size(); ++vertex)
    counts[vertex] = static_cast<std::uint32_t>(std::ranges::lower_bound(rows[vertex], vertex) - rows[vertex].begin());
  earlier_counts = std::move(counts);
}

DegeneracyOrder in_degeneracy_order(const Adjacency& graph) {
  std::vector<std::uint32_t> position;
  std::vector<std::uint32_t> order = peel_in_order(graph, position);
  OrderedGraph ordered(scattered<std::uint32_t>(
      graph.size(), graph.values.size(), [&](std::size_t at) { return graph[order[at]].size(); },
      [&](std::uint32_t at, auto put) {
        for (const std::uint32_t neighbour : graph[order[at]]) put(position[neighbour], at);
      }));
  return {std::move(order), std::move(ordered)};
}

}  // namespace adit
