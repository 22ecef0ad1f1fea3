#pragma once

#include <cstdint>
#include <string_view>

namespace adit {

/// XXH3. Pass the previous result as the seed to cover several pieces.
std::uint64_t checksum(std::string_view bytes, std::uint64_t seed = 0);

}  // namespace adit
