// Where one change of a dynamic graph is made by more vertices at once than chance allows.
#pragma once

#include "adit/explore/workbench.hpp"
#include "adit/graph/indexes/step_graph.hpp"

namespace adit::explore {

/// By vertex: a set of steps.
struct StepSets {
  StepSets(std::size_t vertices, std::size_t steps) : words(words_for(steps)), bits(vertices * words) {}

  [[nodiscard]] BitsView operator[](VertexId vertex) const { return {bits.data() + vertex * words, words}; }
  [[nodiscard]] Word* at(VertexId vertex) { return bits.data() + vertex * words; }

  std::size_t words;
  Bits bits;
};

/// Who makes a change when.
struct Change {
  StepSets made;
  /// Where it could have been made.
  StepSets known;
  /// Whether it is a state that lasts, so that only its start is news.
  bool is_state = false;
  /// The steps that it takes.
  Step length = 1;
};

/// Vertices that are linked, and all make a change at some steps.
struct Together {
  void fields(auto& io) { io(vertices, steps, evidence, expected, out_of, peaks, observed); }

  Ids vertices;
  Ids steps;
  /// Minus the logarithm of a bound on the chance of any such find, for this change.
  double evidence = 0;
  /// By chance, among so many vertices.
  double expected = 0;
  std::uint32_t out_of = 0;
  /// Set if the whole graph shares the change: all the steps at which it does, the strongest first. So many make it
  /// then.
  Ids peaks;
  std::uint32_t observed = 0;
};

/// What is shared, if anything, and then the best few groups. `reads` bounds the search.
std::vector<Together> search_change(const Change& change, const StepGraph& graph, double least_evidence, double reads,
                                    const Heed& heed);

/// Whether they have over half of the smaller in common.
inline bool mostly_meet(const Ids& one, const Ids& other) {
  return 2 * common(one, other).size() > std::min(one.size(), other.size());
}

}  // namespace adit::explore
