#pragma once

// A first look at a graph, with no threshold. Which patterns it tries is a heuristic that depends on the graph and the
// effort alone. What it claims of them is tested.

#include "adit/explore/finding.hpp"
#include "adit/explore/workbench.hpp"

namespace adit::explore {

/// A graph with its odd columns dealt with.
struct PreparedGraph {
  /// `may_bin` is whether measurements may be cut into ranges.
  PreparedGraph(Graph source, NameFilter given, bool may_bin);

  /// With its measurements in ranges.
  Graph graph;
  /// The titles of those, and the options for reading that cut them.
  std::vector<std::string> binned;
  Settings binning;
  /// The user's, and the columns that are left out.
  NameFilter filter;
  std::vector<std::string> remarks;
};

struct Exploration {
  /// These two are on rank 0. The remarks are whole sentences: the verdict, then what was done.
  Findings findings;
  std::vector<std::string> remarks;
  Outcome outcome;
  /// Of a search that outgrew the memory.
  std::exception_ptr failure;
};

/// Every rank must call it.
Exploration explore(const PreparedGraph& prepared, const Means& means);

}  // namespace adit::explore
