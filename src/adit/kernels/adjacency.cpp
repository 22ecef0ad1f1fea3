#include "adit/kernels/adjacency.hpp"

#include <algorithm>
#include <numeric>

namespace adit {

Adjacency symmetrised(std::span<const std::uint64_t> offsets, SortedIds targets, const Word* kept) {
  const auto size = static_cast<std::uint32_t>(offsets.size() - 1);
  const auto row = [&](std::uint32_t vertex) {
    return targets.subspan(offsets[vertex], test_bit(kept, vertex) ? offsets[vertex + 1] - offsets[vertex] : 0);
  };
  std::vector<std::uint64_t> ends(std::size_t{size} + 2, 0);
  for (std::uint32_t source = 0; source < size; ++source) {
    for (const std::uint32_t target : row(source)) ends[target + 2] += test_bit(kept, target) ? 1 : 0;
  }
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<std::uint32_t> sources(ends.back());
  for (std::uint32_t source = 0; source < size; ++source) {
    for (const std::uint32_t target : row(source)) {
      if (test_bit(kept, target)) sources[ends[target + 1]++] = source;
    }
  }

  AdjacencyRows graph;
  graph.offsets.reserve(std::size_t{size} + 1);
  graph.values.resize(2 * sources.size());
  std::vector<std::uint32_t> outward;
  for (std::uint32_t vertex = 0; vertex < size; ++vertex) {
    outward.resize(std::max(outward.size(), row(vertex).size()));
    const SortedIds own(outward.data(), keep_marked(row(vertex), kept, outward.data()));
    std::uint32_t* const out = graph.values.data() + graph.offsets.back();
    std::uint32_t* const end =
        std::merge(own.begin(), own.end(), sources.data() + ends[vertex], sources.data() + ends[vertex + 1], out);
    graph.offsets.push_back(static_cast<std::uint64_t>(std::unique(out, end) - graph.values.data()));
  }
  graph.values.resize(graph.offsets.back());
  return std::move(graph).freeze();
}

Adjacency SubgraphMaker::core(const Adjacency& graph, std::vector<std::uint32_t>& vertices,
                              std::uint32_t least_degree) {
  if (number_.size() < graph.size()) {
    number_.resize(graph.size());
    inside_.resize(words_for(graph.size()), 0);
  }
  std::size_t room = 0;
  for (std::uint32_t i = 0; i < vertices.size(); ++i) {
    set_bit(inside_.data(), vertices[i]);
    number_[vertices[i]] = i;
    room += graph[vertices[i]].size();
  }
  // Until the end, rows keep the numbers of `graph`.
  induced_.offsets.assign(1, 0);
  if (induced_.values.size() < room) induced_.values.resize(room);
  degrees_.clear();
  doomed_.clear();
  for (const std::uint32_t vertex : vertices) {
    const std::size_t degree =
        keep_marked(graph[vertex], inside_.data(), induced_.values.data() + induced_.offsets.back());
    induced_.offsets.push_back(induced_.offsets.back() + degree);
    degrees_.push_back(static_cast<std::uint32_t>(degree));
    if (degree < least_degree) doomed_.push_back(vertex);
  }
  for (std::size_t i = 0; i < doomed_.size(); ++i) {
    clear_bit(inside_.data(), doomed_[i]);
    for (const std::uint32_t neighbour : induced_[number_[doomed_[i]]]) {
      if (degrees_[number_[neighbour]]-- == least_degree) doomed_.push_back(neighbour);
    }
  }

  AdjacencyRows core;
  std::uint32_t survivors = 0;
  for (std::uint32_t i = 0; i < vertices.size(); ++i) {
    if (!test_bit(inside_.data(), vertices[i])) continue;
    number_[vertices[i]] = survivors++;
    core.offsets.push_back(core.offsets.back() + degrees_[i]);
  }
  core.values.resize(core.offsets.back() + 1);
  for (std::uint32_t i = 0; i < vertices.size(); ++i) {
    if (!test_bit(inside_.data(), vertices[i])) continue;
    keep_marked(induced_[i], inside_.data(), core.values.data() + core.offsets[number_[vertices[i]]]);
  }
  core.values.pop_back();
  for (std::uint32_t& neighbour : core.values) neighbour = number_[neighbour];
  vertices.resize(keep_marked(vertices, inside_.data(), vertices.data()));
  for (const std::uint32_t vertex : vertices) clear_bit(inside_.data(), vertex);
  return std::move(core).freeze();
}

}  // namespace adit
