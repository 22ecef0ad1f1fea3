#pragma once

#include <string_view>

#include "adit/io/reading.hpp"
#include "adit/io/text_file.hpp"

namespace adit {

bool is_gspan(std::string_view text);
void read_gspan(const TextFile& file, Reading& reading);

}  // namespace adit
