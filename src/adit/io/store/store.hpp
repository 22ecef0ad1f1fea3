#pragma once

// The HDF5 store, in the layout of docs/store.md.

#include <string>
#include <string_view>

#include "adit/io/read_graph.hpp"

namespace adit {

/// Whether `bytes` start as HDF5 does.
bool is_store(std::string_view bytes);
/// Loads and validates it. `bytes` are the content of `file`, and the graph shares them.
LoadedGraph read_store(const InputFile& file, const Bytes& bytes, std::string_view crash_prefix);
/// The file appears whole or not at all.
void write_store(const Graph& graph, const std::string& path);

/// Of the library that is linked.
std::string hdf5_version();

}  // namespace adit
