#pragma once

#include <string>

#include "adit/graph/graph.hpp"
#include "arguments.hpp"

namespace adit::cli {

/// Reads the first operand in this process, and gives an account of it on standard error.
Graph load_graph(const Arguments& arguments);

/// The same on every rank, with one copy a node: HDF5 is mapped, and other forms are read once and shared.
Graph load_shared_graph(const Arguments& arguments, Cluster& cluster);

}  // namespace adit::cli
