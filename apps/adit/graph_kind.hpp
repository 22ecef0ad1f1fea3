#pragma once

#include "adit/graph/graph.hpp"
#include "arguments.hpp"

namespace adit::cli {

// These throw InputError, naming the command that fits, unless the graph is of that kind and has attributes.
void require_static(const Arguments& arguments, const Graph& graph);
void require_single_static(const Arguments& arguments, const Graph& graph);
void require_dynamic(const Arguments& arguments, const Graph& graph);

}  // namespace adit::cli
