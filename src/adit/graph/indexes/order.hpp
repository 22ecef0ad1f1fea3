#pragma once

#include "adit/graph/indexes/once_a_node.hpp"

namespace adit {

/// The graph without directions and labels, in degeneracy order: from its store, or else built once a node.
DegeneracyOrder degeneracy_order_of(const Graph& graph, const IndexSetup& setup);

/// For a new store. Empty if no miner would use it, or building it would take more than `memory`.
SavedOrder order_to_save(const Graph& graph, std::uint64_t memory);

}  // namespace adit
