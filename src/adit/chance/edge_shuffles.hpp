// The null models of a static graph or a collection in which every vertex keeps its items.
#pragma once

#include "adit/chance/null_model.hpp"

namespace adit {

/// Each vertex keeps its number of links of each sort, and every two `values` keep theirs. Those are by vertex. Counts
/// settle within two `sweeps`.
std::unique_ptr<NullModel> rewiring_of(const Graph& graph, Ids values, bool has_values, std::size_t sweeps = 4);

/// The sets of labels change places among the arcs or edges of each graph.
std::unique_ptr<NullModel> label_shuffle_of(const Graph& graph);

/// Throws InputError unless the graph is a log.
std::unique_ptr<NullModel> time_shuffle_of(const Graph& graph);

}  // namespace adit
