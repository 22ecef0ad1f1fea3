#pragma once

#include "adit/io/input.hpp"
#include "adit/io/reading.hpp"

namespace adit {

/// Whether the folder has a NAME_A.txt or a NAME_graph_indicator.txt.
bool is_tudataset(const Input& folder);

void read_tudataset(const Input& folder, Reading& reading);

}  // namespace adit
