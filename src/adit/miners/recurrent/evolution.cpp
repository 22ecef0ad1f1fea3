#include "adit/miners/recurrent/evolution.hpp"

#include <algorithm>

namespace adit::recurrent {

Stages::Stages(const History& history, const StepGraph& graph)
    : splitter(graph), history_(history), graph_(graph), marks_(graph.edges.size(), 0) {}

const Group* Stages::reach(VertexId start, BitsView steps, BitsView edge_steps, const Group* core) {
  // The mark below is for vertices that were met and found absent.
  mark_ += 2;
  reached_.assign(1, start);
  marks_[start] = mark_;
  const Adjacency& edges = graph_.edges;
  for (std::size_t i = 0; i < reached_.size(); ++i) {
    const std::uint64_t end = edges.offsets[reached_[i] + 1];
    for (std::uint64_t edge = edges.offsets[reached_[i]]; edge < end; ++edge) {
      const VertexId neighbour = edges.values[edge];
      if (!is_subset(edge_steps, graph_.steps_of(edge)) || marks_[neighbour] >= mark_ - 1) continue;
      marks_[neighbour] = mark_ - 1;
      if (!history_.is_present(neighbour, steps)) continue;
      if (neighbour < start && core != nullptr && (core->empty() || std::ranges::binary_search(*core, neighbour)))
        return nullptr;
      marks_[neighbour] = mark_;
      reached_.push_back(neighbour);
    }
  }
  return &reached_;
}

bool Stages::can_extend(const StageSequence& evolution, int offset) {
  const Params& params = history_.params;
  const Bits steps = shifted_steps(evolution.starts, offset, history_.steps);
  if (count_bits(steps) < count_bits(evolution.starts)) return false;
  Group present = evolution.core;
  std::erase_if(present, [&](VertexId vertex) { return !history_.is_present(vertex, steps); });

  // A set that is connected at each step is connected at the first, so one step's component bounds it.
  Bits first(steps.size(), 0);
  set_bit(first.data(), next_bit(steps, 0));
  while (present.size() >= params.min_common) {
    const bool common = params.connectivity == Connectivity::common;
    const Group& around = *reach(present[0], steps, common ? steps : first);
    const std::size_t kept = std::erase_if(present, [&](VertexId vertex) { return was_reached(vertex); });
    if (around.size() < params.min_vertices || kept < params.min_common) continue;
    if (common) return true;
    for (const Group& stage : splitter.split(around, listed(steps), params.min_vertices)) {
      if (intersection(stage, evolution.core).size() >= params.min_common) return true;
    }
  }
  return false;
}

Bits Stages::starts_with_its_items(const StageSequence& evolution) const {
  Bits starts = all_bits(history_.steps);
  for (std::size_t word = 0; word < starts.size(); ++word) starts[word] &= ~evolution.starts[word];
  for (int i = 0; i < static_cast<int>(evolution.stages.size()) && any_bit(starts); ++i) {
    const Bits own = shifted_steps(evolution.starts, i, history_.steps);
    Bits others = shifted_steps(starts, i, history_.steps);
    const Group& stage = evolution.stages[i]->vertices;
    for (auto vertex = stage.begin(); vertex != stage.end() && any_bit(others); ++vertex) {
      for (Fact fact = history_.first_fact[*vertex]; fact < history_.first_fact[*vertex + 1]; ++fact) {
        if (is_subset(own, history_.steps_of(fact))) and_into(others, history_.steps_of(fact));
      }
    }
    starts = shifted_steps(others, -i, history_.steps);
  }
  return starts;
}

bool Stages::can_join(const StageSequence& evolution) {
  return std::ranges::any_of(listed(starts_with_its_items(evolution)), [&](Step start) {
    Bits starts = evolution.starts;
    set_bit(starts.data(), start);
    for (int i = 0; i < static_cast<int>(evolution.stages.size()); ++i) {
      if (!is_connected(evolution.stages[i]->vertices, shifted_steps(starts, i, history_.steps))) return false;
    }
    return true;
  });
}

bool Stages::is_connected(const Group& stage, BitsView steps) {
  mark_ += 2;
  for (const VertexId vertex : stage) marks_[vertex] = mark_ - 1;
  reached_.assign(1, stage[0]);
  marks_[stage[0]] = mark_;
  const Adjacency& edges = graph_.edges;
  for (std::size_t i = 0; i < reached_.size(); ++i) {
    for (std::uint64_t edge = edges.offsets[reached_[i]]; edge < edges.offsets[reached_[i] + 1]; ++edge) {
      const VertexId neighbour = edges.values[edge];
      if (marks_[neighbour] != mark_ - 1 || !is_subset(steps, graph_.steps_of(edge))) continue;
      marks_[neighbour] = mark_;
      reached_.push_back(neighbour);
    }
  }
  return reached_.size() == stage.size();
}

}  // namespace adit::recurrent
