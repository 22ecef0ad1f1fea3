#pragma once

#include <string>

#include "adit/graph/graph.hpp"

namespace adit {

/// Saves `graph` as HDF5, in the layout of docs/store.md. The file appears whole or not at all.
void write_store(const Graph& graph, const std::string& path);

/// Of the library that is linked.
std::string hdf5_version();

}  // namespace adit
