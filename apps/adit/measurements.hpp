#pragma once

#include "adit/base/name_filter.hpp"
#include "adit/graph/graph.hpp"

namespace adit::cli {

/// Warns of each column of a static graph whose numbers seldom repeat, since every one of them is an item.
void warn_of_measurements(const Graph& graph, const NameFilter& filter);

}  // namespace adit::cli
