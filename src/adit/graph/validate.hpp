#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "adit/base/diagnostic.hpp"
#include "adit/graph/graph.hpp"

namespace adit {

/// Makes arrays from outside keep every promise of Graph. Unsorted edges or static items, repeats among them and
/// self-loops are tidied, and noted; any other fault throws an InputError that names `file` and the array.
/// Sound arrays are not copied.
void validate_and_tidy(Graph& graph, std::string_view file, Notes& notes);

/// The part of `validate_and_tidy` for snapshots and the hierarchy, once the other arrays have a sound shape.
void validate_dynamic(Graph& graph, std::string_view file);

}  // namespace adit
