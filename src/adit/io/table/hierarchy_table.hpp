#pragma once

#include <string>
#include <vector>

#include "adit/graph/graph.hpp"
#include "adit/io/conventions.hpp"
#include "adit/io/source/text_file.hpp"

namespace adit {

/// Reads a table of child and parent. Throws InputError unless it is a forest.
Hierarchy read_hierarchy(const TextFile& file, const Conventions& conventions, std::vector<std::string>& notes);

}  // namespace adit
