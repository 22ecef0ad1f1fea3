#pragma once

#include "adit/graph/graph.hpp"

namespace adit {

/// What a user needs to know in order to choose thresholds. In a dynamic graph, each edge and each item of a vertex
/// counts once if it is there at any time.
std::string description_of(const Graph& graph, std::size_t most_items);

}  // namespace adit
