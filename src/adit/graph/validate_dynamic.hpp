#pragma once

#include <string_view>

#include "adit/graph/graph.hpp"

namespace adit {

/// The part of `validate_and_tidy` for snapshots and the hierarchy, once the other arrays have a sound shape.
void validate_dynamic(Graph& graph, std::string_view file);

}  // namespace adit
