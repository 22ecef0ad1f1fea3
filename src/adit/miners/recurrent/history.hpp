#pragma once

#include "adit/miners/common/splitter.hpp"
#include "adit/miners/recurrent/definition.hpp"

namespace adit::recurrent {

/// That one vertex holds one item, at some steps. It is a place in History's arrays.
using Fact = std::uint32_t;

/// Each vertex's items, each with the set of steps at which it holds. Those that hold too rarely are left out.
struct History {
  History(const Graph& graph, const Params& thresholds, const MinerSetup& setup);

  [[nodiscard]] const Word* steps_of(Fact fact) const { return masks.data() + fact * words; }
  /// Whether the vertex has an item that holds at all of `when`.
  [[nodiscard]] bool is_present(VertexId vertex, BitsView when) const {
    for (Fact fact = first_fact[vertex]; fact < first_fact[vertex + 1]; ++fact) {
      if (is_subset(when, steps_of(fact))) return true;
    }
    return false;
  }

  Params params;
  Step steps = 0;
  /// In a set of steps.
  std::size_t words = 0;
  /// In a ranked run, the floor of the round in hand.
  std::uint32_t min_support = 0;
  /// Ascending.
  Strings item_names;
  /// By vertex, and one more.
  Array<Fact> first_fact;
  /// By fact; ascending for each vertex.
  Array<std::uint32_t> items;
  Array<Word> masks;

 private:
  void set_steps(Step count);
  void list_facts(const Graph& graph, const NameFilter& filter);
};

/// Each step moved by `offset`, less those that then fall outside [0, step_count).
Bits shifted_steps(BitsView steps, int offset, Step step_count);

}  // namespace adit::recurrent
