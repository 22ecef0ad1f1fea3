#pragma once

#include <string_view>
#include <vector>

#include "adit/base/diagnostic.hpp"
#include "adit/graph/graph.hpp"

namespace adit {

/// Makes arrays from outside keep every promise of Graph. Unsorted edges or static items, repeats among them and
/// self-loops are tidied, and noted; any other fault throws an InputError that names `file` and the array.
/// Sound arrays are not copied.
void validate_and_tidy(Graph& graph, std::string_view file, Notes& notes);

/// The nodes of a cycle, each followed by its parent; empty in a forest. A node without a parent is its own.
std::vector<std::uint32_t> find_cycle(std::span<const std::uint32_t> parents);

}  // namespace adit
