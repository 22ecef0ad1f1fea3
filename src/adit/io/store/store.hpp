#pragma once

// The HDF5 store, in the layout of docs/store.md.

#include <string>
#include <string_view>

#include "adit/io/loaded_graph.hpp"
#include "adit/io/source/input_file.hpp"

namespace adit {

/// Whether `bytes` start as HDF5 does.
bool is_store(std::string_view bytes);
/// Loads and validates it. `bytes` are the content of `file`, and the graph shares them.
LoadedGraph read_store(const InputFile& file, const Bytes& bytes, std::string_view crash_prefix);
/// The content of its file.
Bytes store_image(const Graph& graph);

/// Of the library that is linked.
std::string hdf5_version();

}  // namespace adit
