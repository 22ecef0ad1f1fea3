#include "adit/miners/common/step_graph.hpp"

#include <algorithm>

#include "adit/miners/common/once_a_node.hpp"

namespace adit {
namespace {

Bits edge_masks(const Graph& graph, const Adjacency& edges, Step steps) {
  const Array<std::uint32_t>& times = graph.snapshots.edge_times;
  if (times.empty()) return all_bits(steps);
  const std::size_t words = words_for(steps);
  Bits masks(edges.neighbours.size() * words, 0);
  // Sources come in ascending order, so each row's place for them only moves forward.
  std::vector<std::uint64_t> back(edges.offsets.begin(), edges.offsets.end());
  for (VertexId source = 0; source < graph.vertex_count(); ++source) {
    std::uint64_t forth = edges.offsets[source];
    for (std::uint64_t edge = graph.edges.offsets[source]; edge < graph.edges.offsets[source + 1]; ++edge) {
      if (times[edge] >= steps) continue;
      const VertexId target = graph.edges.values[edge];
      while (edges.neighbours[forth] != target) ++forth;
      while (edges.neighbours[back[target]] != source) ++back[target];
      set_bit(&masks[forth * words], times[edge]);
      set_bit(&masks[back[target] * words], times[edge]);
    }
  }
  return masks;
}

}  // namespace

StepGraph::StepGraph(const Graph& graph, Step step_count, const MinerSetup& setup)
    : steps(step_count),
      words(words_for(step_count)),
      edges(undirected_edges(graph, all_bits(graph.vertex_count()), setup)),
      stride(graph.snapshots.edge_times.empty() ? 0 : words) {
  const auto make = [&] {
    const auto made = std::make_shared<const Bits>(edge_masks(graph, edges, steps));
    masks = *made;
    masks_owner = made;
  };
  once_a_node(setup, make, masks_owner, masks);
}

StepGraph::StepGraph(const StepGraph& whole, const Group& group, std::span<const Step> times,
                     std::vector<std::uint32_t>& places)
    : steps(whole.steps), words(whole.words), stride(whole.stride) {
  for (std::uint32_t i = 0; i < group.size(); ++i) places[group[i]] = i + 1;
  AdjacencyRows rows;
  auto kept = std::make_shared<Bits>(whole.masks.begin(), whole.masks.begin() + (stride == 0 ? words : 0));
  for (const VertexId vertex : group) {
    for (std::uint64_t edge = whole.edges.offsets[vertex]; edge < whole.edges.offsets[vertex + 1]; ++edge) {
      const std::uint32_t place = places[whole.edges.neighbours[edge]];
      const Word* const at = whole.steps_of(edge);
      if (place == 0 || std::ranges::none_of(times, [&](Step step) { return test_bit(at, step); })) continue;
      rows.neighbours.push_back(place - 1);
      for (std::size_t i = 0; i < stride; ++i) kept->push_back(at[i]);
    }
    rows.offsets.push_back(rows.neighbours.size());
  }
  for (const VertexId vertex : group) places[vertex] = 0;
  edges = std::move(rows);
  masks = *kept;
  masks_owner = std::move(kept);
}

void Splitter::mark(const Group& vertices) {
  // Each use gets a fresh mark, and the one above it for "reached", so nothing needs clearing.
  mark_ += 2;
  unreached_ = vertices.size();
  for (const VertexId vertex : vertices) marks_[vertex] = mark_;
}

void Splitter::flood(VertexId start, Step step) {
  reached_.assign(1, start);
  marks_[start] = mark_ + 1;
  const Adjacency& edges = graph_.edges;
  const std::uint64_t* const marks = marks_.data();
  const std::uint64_t mark = mark_;
  // In a dense group, a few rows reach everyone.
  for (std::size_t i = 0; i < reached_.size() && reached_.size() < unreached_; ++i) {
    for (const VertexId& neighbour : edges[reached_[i]]) {
      if (marks[neighbour] != mark) continue;
      if (!test_bit(graph_.steps_of(&neighbour - edges.neighbours.data()), step)) continue;
      marks_[neighbour] = mark + 1;
      reached_.push_back(neighbour);
    }
  }
  unreached_ -= reached_.size();
}

bool Splitter::is_connected(const Group& vertices, Step step) {
  mark(vertices);
  flood(vertices[0], step);
  return reached_.size() == vertices.size();
}

std::vector<Group> Splitter::split(Group vertices, std::span<const Step> steps, std::size_t least_size) {
  struct Part {
    Group vertices;
    std::size_t next_step;
    /// How many steps in a row have left it whole.
    std::size_t passed;
  };
  std::vector<Group> whole;
  if (vertices.size() < least_size) return whole;
  if (graph_.stride == 0) steps = steps.first(1);
  std::vector<Part> open;
  open.push_back({std::move(vertices), 0, 0});
  while (!open.empty()) {
    Part part = std::move(open.back());
    open.pop_back();
    if (part.passed == steps.size() || part.vertices.size() == 1) {
      if (!std::ranges::is_sorted(part.vertices)) std::ranges::sort(part.vertices);
      whole.push_back(std::move(part.vertices));
      continue;
    }
    mark(part.vertices);
    const std::size_t next_step = (part.next_step + 1) % steps.size();
    for (const VertexId vertex : part.vertices) {
      if (marks_[vertex] != mark_) continue;
      flood(vertex, steps[part.next_step]);
      if (reached_.size() == part.vertices.size()) {
        open.push_back({std::move(part.vertices), next_step, part.passed + 1});
        break;
      }
      if (reached_.size() >= least_size) open.push_back({reached_, next_step, 1});
    }
  }
  return whole;
}

bool Splitter::is_covered(const Group& vertices, std::span<const Step> steps, Step other) {
  if (graph_.stride == 0) return true;
  mark(vertices);
  const Adjacency& edges = graph_.edges;
  return std::ranges::any_of(steps, [&](Step step) {
    return std::ranges::all_of(vertices, [&](VertexId vertex) {
      for (std::uint64_t edge = edges.offsets[vertex]; edge < edges.offsets[vertex + 1]; ++edge) {
        const Word* const present = graph_.steps_of(edge);
        if (marks_[edges.neighbours[edge]] == mark_ && test_bit(present, step) && !test_bit(present, other))
          return false;
      }
      return true;
    });
  });
}

std::vector<Step> listed(BitsView steps) {
  std::vector<Step> list;
  for_each_bit(steps, [&](Step step) { list.push_back(step); });
  return list;
}

}  // namespace adit
