#pragma once

#include "adit/base/array.hpp"
#include "adit/graph/graph.hpp"

namespace adit {

/// The same graph, in which vertices hold only the `kept` items. Ids stay as they are.
Graph with_items(Graph graph, const std::vector<bool>& kept);

/// The static graph of the edges and items that a dynamic one has at any time.
Graph union_of_snapshots(Graph graph);

// Each of these takes a new name for every old one, and merges those that then share a name.
void rename_items(Graph& graph, const StringList& names);
void rename_labels(Graph& graph, const StringList& names);
/// `names` is parallel to the values of all attributes, but only the cells of this one change.
void rename_values(Graph& graph, std::size_t attribute, const StringList& names);

}  // namespace adit
