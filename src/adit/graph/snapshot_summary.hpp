#pragma once

#include "adit/graph/graph.hpp"
#include "adit/graph/summary.hpp"

namespace adit {

/// The static graph of the edges and items that a dynamic one has at any time.
Graph union_of_snapshots(const Graph& graph);

SnapshotSummary summarize_snapshots(const Graph& graph);

}  // namespace adit
