#pragma once

#include "adit/io/input.hpp"
#include "adit/io/read_graph.hpp"
#include "adit/io/reading.hpp"
#include "adit/io/text_file.hpp"

namespace adit {

/// Whether a file of the folder is named as an edge table or a vertex table.
bool is_table_folder(const Input& folder);

/// Reads the folder's edge table, with its vertex table or JSON file.
void read_table_folder(const Input& folder, const ReadOptions& options, Reading& reading);

/// Reads one file of edges, with the vertex file of `options`.
void read_edge_list(const TextFile& edges, const ReadOptions& options, Reading& reading);

}  // namespace adit
