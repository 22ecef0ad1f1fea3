#pragma once

#include "adit/explore/workbench.hpp"
#include "adit/match/subject.hpp"

namespace adit::explore {

/// A static graph without its labels, and what the levels share of it.
struct Ground {
  Ground(const Graph& source, std::size_t memory);

  Graph bare;
  match::Subject subject;
  /// By vertex: the places in the subject's links of those that lead to a greater degree, or the same and a later
  /// vertex.
  GrowingLists<std::uint32_t> upward;

  // The steps that it takes to meet every triangle, every square and every clique of four.
  double triangle_cost = 0;
  double square_cost = 0;
  double clique_cost = 0;
};

}  // namespace adit::explore
