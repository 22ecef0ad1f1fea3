#pragma once

#include <string_view>

#include "adit/io/reading.hpp"
#include "adit/io/text_file.hpp"

namespace adit {

bool is_aadage(std::string_view text);
void read_aadage(const TextFile& file, Reading& reading);

}  // namespace adit
