#pragma once

// The direction of input whose form does not give one.

#include <optional>
#include <string_view>

#include "adit/graph/graph.hpp"

namespace adit {

/// Whether the comments at the top of `text` call the graph directed. Nothing if they do not say, or say both.
std::optional<bool> directed_by_comment(std::string_view text);

/// The order of two ends proves nothing, unless some pairs are linked both ways and others are not.
void infer_direction(Graph& graph);

}  // namespace adit
