#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace adit {

enum class Compression : std::uint8_t { none, gzip, zstd };

/// Text is compressed in frames of about this size, which are independent, so that threads can share the work.
constexpr std::size_t kFrameBytes = std::size_t{2} << 20;

/// By its ending: .gz or .zst.
Compression compression_for(std::string_view path);

/// One whole frame. Frames that are joined unpack to their texts joined.
std::string compressed(std::string_view text, Compression compression);

}  // namespace adit
