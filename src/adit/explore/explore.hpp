#pragma once

// A first look at a graph, with no threshold. Which patterns it looks at and shows is a heuristic, and depends on how
// far the time reaches. Each is mined by an ordinary run, so its numbers are exact.

#include "adit/explore/workbench.hpp"

namespace adit::explore {

struct Params : Means {
  std::uint32_t top = 20;
  NameFilter filter;
  /// Whether columns that look like measurements may be cut into ranges.
  bool may_bin = true;
};

struct Exploration {
  /// With its measurements in ranges.
  Graph graph;
  /// The options for reading that made those.
  Settings binning;
  std::vector<Finding> findings;
  /// Whole sentences: the verdict, then what was done.
  std::vector<std::string> remarks;
  /// By the user. The time limit is no stop.
  bool was_stopped = false;
  /// Of a search that outgrew the memory.
  std::exception_ptr failure;
};

Exploration explore(Graph graph, const Params& params);

}  // namespace adit::explore
