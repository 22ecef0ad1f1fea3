// Which pairs of vertices are linked, while a chain changes that.
#pragma once

#include <algorithm>
#include <bit>

#include "adit/base/huge_pages.hpp"
#include "adit/base/mix.hpp"
#include "adit/kernels/bits.hpp"

namespace adit {

/// A bit for every pair. It needs no branch.
class PairMatrix {
 public:
  static bool suits(std::size_t vertices, std::size_t links) { return vertices * vertices / 16 <= 200 * links; }

  explicit PairMatrix(std::size_t vertices) : bits_(words_for(vertices * (vertices + 1) / 2)) {}

  static std::uint64_t key(std::uint64_t one, std::uint64_t other) {
    const std::uint64_t high = std::max(one, other);
    return high * (high + 1) / 2 + (one ^ other ^ high);
  }

  [[nodiscard]] bool has(std::uint64_t key) const { return test_bit(bits_.data(), key); }
  void flip(std::uint64_t key, bool is_meant) { bits_[key / kWordBits] ^= Word{is_meant} << key % kWordBits; }
  [[nodiscard]] bool is_far() const { return bits_.size() > 1 << 16; }
  void prefetch(std::uint64_t key) const { __builtin_prefetch(&bits_[key / kWordBits]); }

 private:
  HugeVector<Word> bits_;
};

/// With open addresses, for a graph that is too sparse for that.
class PairTable {
 public:
  explicit PairTable(std::size_t links)
      : keys_(std::bit_ceil(3 * links + 8)), shift_(64 - std::countr_zero(keys_.size())) {}

  static std::uint64_t key(std::uint64_t one, std::uint64_t other) {
    return ~(std::max(one, other) << 32 | std::min(one, other));
  }

  [[nodiscard]] bool has(std::uint64_t key) const { return keys_[place_of(key)] != 0; }

  void flip(std::uint64_t key, bool is_meant) {
    if (!is_meant) return;
    std::size_t gap = place_of(key);
    if (keys_[gap] == 0) return void(keys_[gap] = key);
    for (std::size_t at = wrapped(gap + 1); keys_[at] != 0; at = wrapped(at + 1)) {
      if (wrapped(at - home(keys_[at])) >= wrapped(at - gap)) keys_[gap] = keys_[at], gap = at;
    }
    keys_[gap] = 0;
  }

  [[nodiscard]] bool is_far() const { return keys_.size() > 1 << 16; }
  void prefetch(std::uint64_t key) const { __builtin_prefetch(&keys_[home(key)]); }

 private:
  [[nodiscard]] std::size_t home(std::uint64_t key) const { return mix(key) >> shift_; }
  [[nodiscard]] std::size_t wrapped(std::size_t place) const { return place & (keys_.size() - 1); }
  [[nodiscard]] std::size_t place_of(std::uint64_t key) const {
    std::size_t at = home(key);
    while (keys_[at] != 0 && keys_[at] != key) at = wrapped(at + 1);
    return at;
  }

  HugeVector<std::uint64_t> keys_;
  int shift_;
};

}  // namespace adit
