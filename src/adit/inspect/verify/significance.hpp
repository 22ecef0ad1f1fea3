#pragma once

#include "adit/inspect/naive/directory.hpp"
#include "adit/inspect/verify/checker.hpp"
#include "adit/miners/subgraphs/definition.hpp"

namespace adit::verify {

/// Checks a pattern's classes, p and adjusted p, given the graphs that hold it. Throws results::Untrue.
void check_significance(const Subgraph& pattern, const naive::Ids& supporters, const Graph& graph,
                        const subgraphs::Params& params, const Claim& claim);

}  // namespace adit::verify
