#pragma once

// The HDF5 store, in the layout of docs/store.md.

#include <functional>
#include <string>
#include <string_view>

#include "adit/io/loaded_graph.hpp"
#include "adit/io/source/input_file.hpp"

namespace adit {

/// Whether `bytes` start as HDF5 does.
bool is_store(std::string_view bytes);
/// Loads and validates it. `bytes` are the content of `file`, and the graph shares them.
LoadedGraph read_store(const InputFile& file, const Bytes& bytes, std::string_view crash_prefix);
/// Gives `write` the content of its file, in pieces. The arrays are not copied.
void write_store(const Graph& graph, const SavedOrder& order, const std::function<void(std::string_view)>& write);

/// Of the library that is linked.
std::string hdf5_version();

}  // namespace adit
