#pragma once

// Each of these takes a new name for every old one, and merges those that then share a name.

#include "adit/graph/graph.hpp"
#include "adit/graph/string_list.hpp"

namespace adit {

void rename_items(Graph& graph, const StringList& names);
void rename_labels(Graph& graph, const StringList& names);
/// `names` is parallel to the values of all attributes, but only the cells of this one change.
void rename_values(Graph& graph, std::size_t attribute, const StringList& names);

}  // namespace adit
