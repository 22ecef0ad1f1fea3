#pragma once

#include <cstdint>

namespace adit {

/// Scrambles 64 bits, one to one (the finaliser of SplitMix64).
constexpr std::uint64_t mix(std::uint64_t x) {
  x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9ULL;
  x = (x ^ (x >> 27)) * 0x94D049BB133111EBULL;
  return x ^ (x >> 31);
}

/// Hashes an ordered pair.
constexpr std::uint64_t mix(std::uint64_t first, std::uint64_t second) {
  return mix(first * 0x9E3779B97F4A7C15ULL + second + 1);
}

}  // namespace adit
