#pragma once

#include <string>
#include <vector>

#include "adit/miners/recurrent/history.hpp"

namespace adit::recurrent {

struct Stage {
  Group vertices;
  /// On first use, since many evolutions share a stage.
  mutable std::string packed;
};

/// The items are implied: each vertex of stage i has all that it holds at every start + i.
struct StageSequence {
  Bits starts;
  std::vector<const Stage*> stages;
  Group core;
};

/// The parts of the definition that the searches need, with scratch space for one thread.
class Stages {
 public:
  Stages(const History& history, const StepGraph& graph);

  /// What `start` reaches through the vertices present at all `steps` and the edges common to `edge_steps`, unsorted.
  /// Given a `core`, returns null on meeting a vertex of it below `start`. An empty core stands for every vertex.
  const Group* reach(VertexId start, BitsView steps, BitsView edge_steps, const Group* core = nullptr);
  /// Whether the last `reach` got there.
  [[nodiscard]] bool was_reached(VertexId vertex) const { return marks_[vertex] == mark_; }

  /// Whether a stage at `offset` from every start keeps enough of the core: its length for after, -1 for before.
  bool can_extend(const StageSequence& evolution, int offset);
  /// The other starts at which every stage holds its items. Its edges are not looked at.
  [[nodiscard]] Bits starts_with_its_items(const StageSequence& evolution) const;
  /// Whether it stays valid with one more start, by the edges common to them all.
  bool can_join(const StageSequence& evolution);

  Splitter splitter;

 private:
  bool is_connected(const Group& stage, BitsView steps);

  const History& history_;
  const StepGraph& graph_;
  std::vector<std::uint64_t> marks_;
  std::uint64_t mark_ = 0;
  Group reached_;
};

}  // namespace adit::recurrent
