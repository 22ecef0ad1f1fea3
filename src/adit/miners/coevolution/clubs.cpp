#include "adit/miners/coevolution/clubs.hpp"

#include <algorithm>

namespace adit::coevolution {

Clubs::Clubs(const StepGraph& graph, std::uint32_t diameter)
    : graph_(graph), diameter_(diameter), marks_(graph.edges.size(), 0), place_(graph.edges.size(), 0) {}

void Clubs::focus(const StepGraph& graph, VertexId centre, std::span<const Step> times,
                  const std::function<bool(VertexId)>& admits) {
  const Adjacency& edges = graph.edges;
  if (graph.stride == 0) times = times.first(1);
  ++mark_;
  for (std::size_t layer = 0; layer < times.size(); ++layer) {
    // After the first step, only what the last one reached is eligible.
    const std::uint64_t eligible = mark_++;
    queue_.assign(1, centre);
    marks_[centre] = mark_;
    std::size_t done = 0;
    for (std::uint32_t distance = 0; distance < diameter_ && done < queue_.size(); ++distance) {
      for (const std::size_t end = queue_.size(); done < end; ++done) {
        for (std::uint64_t edge = edges.offsets[queue_[done]]; edge < edges.offsets[queue_[done] + 1]; ++edge) {
          const VertexId neighbour = edges.values[edge];
          if (marks_[neighbour] == mark_ || !graph.is_at(edge, times[layer])) continue;
          if (layer == 0 ? !admits(neighbour) : marks_[neighbour] != eligible) continue;
          marks_[neighbour] = mark_;
          queue_.push_back(neighbour);
        }
      }
    }
  }
  vertices_ = queue_;
  std::ranges::sort(vertices_);
  build_rows(graph, times);
}

void Clubs::build_rows(const StepGraph& graph, std::span<const Step> times) {
  for (std::uint32_t i = 0; i < vertices_.size(); ++i) place_[vertices_[i]] = i;
  words_ = words_for(vertices_.size());
  // A clique at every step is a clique of the edges that they share.
  layers_ = diameter_ == 1 ? 1 : times.size();
  rows_.assign(layers_ * vertices_.size() * words_, 0);
  for (Bits* set : {&near_, &ball_, &frontier_, &next_}) set->resize(words_);
  const Adjacency& edges = graph.edges;
  for (std::uint32_t i = 0; i < vertices_.size(); ++i) {
    for (std::uint64_t edge = edges.offsets[vertices_[i]]; edge < edges.offsets[vertices_[i] + 1]; ++edge) {
      if (marks_[edges.values[edge]] != mark_) continue;
      const auto is_there = [&](Step step) { return graph.is_at(edge, step); };
      for (std::size_t layer = 0; layer < layers_; ++layer) {
        if (diameter_ == 1 ? !std::ranges::all_of(times, is_there) : !is_there(times[layer])) continue;
        set_bit(&rows_[row(layer, i) - rows_.data()], place_[edges.values[edge]]);
      }
    }
  }
}

Bits Clubs::as_set(const Group& group) const {
  Bits set(words_, 0);
  for (const VertexId vertex : group) {
    if (marks_[vertex] == mark_) set_bit(set.data(), place_[vertex]);
  }
  return set;
}

void Clubs::find_near(std::uint32_t vertex, const Word* through, const Word* within) {
  std::copy_n(within, words_, near_.begin());
  for (std::size_t layer = 0; layer < layers_; ++layer) {
    const Word* const adjacent = row(layer, vertex);
    for (std::size_t i = 0; i < words_; ++i) frontier_[i] = (ball_[i] = adjacent[i]) & through[i];
    set_bit(ball_.data(), vertex);
    for (std::uint32_t distance = 1; distance < diameter_ && any_bit(frontier_); ++distance) {
      std::ranges::copy(ball_, next_.begin());
      for_each_bit(frontier_, [&](std::uint32_t middle) { or_into(ball_, row(layer, middle)); });
      for (std::size_t i = 0; i < words_; ++i) frontier_[i] = ball_[i] & ~next_[i] & through[i];
    }
    and_into(near_, ball_.data());
  }
}

Clubs::Verdict Clubs::examine(Branch& branch) {
  Word* const possible = branch.possible.data();
  std::size_t size = count_bits(branch.possible);
  for (std::size_t before = 0; before != size; size = count_bits(branch.possible)) {
    before = size;
    for (std::uint32_t own = next_bit(branch.chosen, 0); own != UINT32_MAX; own = next_bit(branch.chosen, own + 1)) {
      find_near(own, possible, possible);
      if (!is_subset(branch.chosen, near_.data())) return {Verdict::dead};
      std::ranges::copy(near_, possible);
    }
  }
  // The vertex that is near the fewest settles the most when it is chosen.
  Verdict verdict{Verdict::club};
  std::size_t fewest = size;
  for_each_bit(branch.possible, [&](std::uint32_t vertex) {
    if (test_bit(branch.chosen.data(), vertex)) return;
    find_near(vertex, possible, possible);
    if (const std::size_t near = count_bits(near_); near < fewest) {
      fewest = near;
      verdict = {Verdict::open, vertex};
    }
  });
  return verdict;
}

bool Clubs::is_dominated(const Branch& branch) {
  for (std::uint32_t outsider = 0; outsider < vertices_.size(); ++outsider) {
    if (test_bit(branch.possible.data(), outsider)) continue;
    find_near(outsider, branch.chosen.data(), branch.possible.data());
    if (near_ == branch.possible) return true;
  }
  return false;
}

bool Clubs::has_larger(const Bits& set, const Context& context) {
  std::vector<Branch> open{{set, all_bits(vertices_.size())}};
  while (!open.empty()) {
    context.check_cancelled();
    Branch branch = std::move(open.back());
    open.pop_back();
    const Verdict verdict = examine(branch);
    if (verdict.state == Verdict::club && branch.possible != set) return true;
    if (verdict.state != Verdict::open) continue;
    open.push_back(branch);
    set_bit(open.back().chosen.data(), verdict.pivot);
    clear_bit(branch.possible.data(), verdict.pivot);
    open.push_back(std::move(branch));
  }
  return false;
}

bool Clubs::is_club(const Group& group, std::span<const Step> times) {
  focus(graph_, group[0], times, [&](VertexId vertex) { return std::ranges::binary_search(group, vertex); });
  if (vertices_.size() < group.size()) return false;
  const Bits all = all_bits(group.size());
  for (std::uint32_t vertex = 0; vertex < group.size(); ++vertex) {
    find_near(vertex, all.data(), all.data());
    if (near_ != all) return false;
  }
  return true;
}

}  // namespace adit::coevolution
