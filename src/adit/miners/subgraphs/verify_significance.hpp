#pragma once

#include "adit/miners/parts/checker.hpp"
#include "adit/miners/subgraphs/definition.hpp"

namespace adit::subgraphs {

/// Checks a pattern's classes, p and adjusted p, given the graphs that hold it. Throws Untrue.
void check_significance(const Subgraph& pattern, const Ids& supporters, const Graph& graph, const Params& params,
                        const MinedWith& claim);

}  // namespace adit::subgraphs
