#include "adit/miners/common/splitter.hpp"

#include <algorithm>

namespace adit {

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
      if (!graph_.is_at(&neighbour - edges.values.data(), step)) continue;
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
  struct Piece {
    Group vertices;
    std::size_t next_step;
    /// How many steps in a row have left it whole.
    std::size_t passed;
  };
  std::vector<Group> whole;
  if (vertices.size() < least_size) return whole;
  if (graph_.stride == 0) steps = steps.first(1);
  std::vector<Piece> open;
  open.push_back({std::move(vertices), 0, 0});
  while (!open.empty()) {
    Piece part = std::move(open.back());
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
        if (marks_[edges.values[edge]] == mark_ && graph_.is_at(edge, step) && !graph_.is_at(edge, other)) return false;
      }
      return true;
    });
  });
}

}  // namespace adit
