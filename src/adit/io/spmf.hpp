#pragma once

#include "adit/io/input.hpp"
#include "adit/io/reading.hpp"

namespace adit {

bool is_spmf(const Input& folder);

/// Reads a dynamic graph as SPMF keeps it: attributes.txt, graph.txt, attributes_mapping.txt, vertices_mapping.txt.
void read_spmf(const Input& folder, Reading& reading);

}  // namespace adit
