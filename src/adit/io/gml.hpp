#pragma once

#include <string_view>

#include "adit/io/reading.hpp"
#include "adit/io/text_file.hpp"

namespace adit {

/// Whether one of the first lines of `text` opens a graph, as "graph [".
bool is_gml(std::string_view text);

void read_gml(const TextFile& file, Reading& reading);

}  // namespace adit
