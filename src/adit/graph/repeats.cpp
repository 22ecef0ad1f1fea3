// Leaner than an Interner, since every load of a store pays for it.
#include "adit/graph/array_checks.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "adit/base/checksum.hpp"

namespace adit {

std::optional<std::string_view> find_repeat(const Strings& names, std::size_t first, std::size_t end) {
  const std::size_t count = end - first;
  // A slot holds a position, from 1, in its low bits, and some of the hash in the rest.
  std::vector<std::uint32_t> slots(std::bit_ceil(count + count / 2 + 1));
  const std::size_t mask = slots.size() - 1;
  const auto position_mask = static_cast<std::uint32_t>(std::bit_ceil(count + 1) - 1);

  // Hashing a batch ahead lets its cache misses overlap.
  std::array<std::uint64_t, 32> hashes{};
  for (std::size_t batch = 0; batch < count; batch += hashes.size()) {
    const std::size_t size = std::min(hashes.size(), count - batch);
    for (std::size_t i = 0; i < size; ++i) {
      hashes[i] = checksum(names[first + batch + i]);
      __builtin_prefetch(&slots[hashes[i] & mask]);
    }
    for (std::size_t i = 0; i < size; ++i) {
      const std::string_view name = names[first + batch + i];
      const std::uint32_t tag = static_cast<std::uint32_t>(hashes[i] >> 32) & ~position_mask;
      std::size_t at = hashes[i] & mask;
      for (; slots[at] != 0; at = (at + 1) & mask) {
        if ((slots[at] & ~position_mask) == tag && names[first + (slots[at] & position_mask) - 1] == name) return name;
      }
      slots[at] = tag | static_cast<std::uint32_t>(batch + i + 1);
    }
  }
  return std::nullopt;
}

}  // namespace adit
