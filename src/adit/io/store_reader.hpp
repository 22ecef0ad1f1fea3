#pragma once

#include <string_view>

#include "adit/io/input.hpp"
#include "adit/io/read_graph.hpp"

namespace adit {

/// Whether `bytes` start as HDF5 does.
bool is_store(std::string_view bytes);

/// Loads and validates the layout of docs/store.md. `bytes` are the content of `file`, and the graph shares them.
LoadedGraph read_store(const InputFile& file, const Bytes& bytes, std::string_view crash_prefix);

}  // namespace adit
