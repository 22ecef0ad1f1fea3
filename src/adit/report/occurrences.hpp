#pragma once

#include "adit/miners/parts/occurrences.hpp"

namespace adit::occurrences {

/// With ids or, if `names`, display names.
std::string as_text(const Graph& graph, const Found& found, bool names);
std::string as_json_lines(const Graph& graph, const Found& found, bool names);
std::string as_graphml(const Graph& graph, const Found& found);

}  // namespace adit::occurrences
