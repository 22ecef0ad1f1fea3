#include "adit/kernels/induced_graph.hpp"

#include <numeric>

namespace adit {

InducedGraph InducedGraph::whole(const OrderedGraph& graph) {
  InducedGraph all{std::vector<std::uint32_t>(graph.size()), graph, true};
  return std::iota(all.vertices.begin(), all.vertices.end(), 0), all;
}

InducedGraph SubgraphMaker::core(const InducedGraph& parent, std::vector<std::uint32_t> places,
                                 std::uint32_t least_degree, bool as_view) {
  for (std::uint32_t& place : places) place = parent.number_at(place);
  if (!as_view) {
    Adjacency rows = peeled(parent.edges.rows, places, least_degree);
    for (std::uint32_t& number : places) number = parent.vertex_of(number);
    return {std::move(places), OrderedGraph(std::move(rows))};
  }
  // In degeneracy order, a core starts at the first vertex with enough later neighbours.
  std::uint32_t first = 0;
  while (first < parent.edges.size() && parent.edges.later(first).size() < least_degree) ++first;
  places.erase(places.begin(), std::ranges::lower_bound(places, first));
  InducedGraph view{std::move(places), parent.edges, true};
  Bits kept(words_for(view.edges.size()));
  for (const std::uint32_t vertex : view.vertices) set_bit(kept.data(), vertex);
  return view.edges.kept = std::move(kept), view;
}

Adjacency SubgraphMaker::peeled(const Adjacency& graph, std::vector<std::uint32_t>& numbers,
                                std::uint32_t least_degree) {
  if (number_.size() < graph.size()) {
    number_.resize(graph.size());
    inside_.resize(words_for(graph.size()), 0);
  }
  std::size_t room = 0;
  for (std::uint32_t i = 0; i < numbers.size(); ++i) {
    set_bit(inside_.data(), numbers[i]);
    number_[numbers[i]] = i;
    room += graph[numbers[i]].size();
  }
  // Until the end, rows keep the numbers of `graph`.
  induced_.offsets.assign(1, 0);
  if (induced_.values.size() < room) induced_.values.resize(room);
  degrees_.clear();
  doomed_.clear();
  for (const std::uint32_t vertex : numbers) {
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
  for (std::uint32_t i = 0; i < numbers.size(); ++i) {
    if (test_bit(inside_.data(), numbers[i])) number_[numbers[i]] = survivors++;
  }
  core.offsets.reserve(survivors + std::size_t{1});
  // The rows move up in place.
  std::uint32_t* const values = induced_.values.data();
  for (std::uint32_t i = 0; i < numbers.size(); ++i) {
    if (!test_bit(inside_.data(), numbers[i])) continue;
    const std::size_t size =
        doomed_.empty() ? induced_[i].size() : keep_marked(induced_[i], inside_.data(), values + core.offsets.back());
    core.offsets.push_back(core.offsets.back() + size);
  }
  core.values.assign(values, values + core.offsets.back());
  for (std::uint32_t& neighbour : core.values) neighbour = number_[neighbour];
  numbers.resize(keep_marked(numbers, inside_.data(), numbers.data()));
  for (const std::uint32_t vertex : numbers) clear_bit(inside_.data(), vertex);
  return std::move(core).freeze();
}

}  // namespace adit
