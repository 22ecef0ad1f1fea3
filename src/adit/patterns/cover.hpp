#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "adit/base/fraction.hpp"
#include "adit/kernels/bits.hpp"

namespace adit {

/// Where a pattern is: a set of vertices, of graphs, or of step × vertex count + vertex. It keeps the words of a bit
/// set that are not empty, so it is small whether it is dense or sparse.
class Cover {
 public:
  struct Chunk {
    std::uint64_t place;
    Word bits;
  };

  Cover() = default;
  static Cover of_bits(BitsView bits);
  /// In any order, and with any repeats.
  static Cover of_members(std::vector<std::uint64_t> members);

  /// To travel between ranks.
  void append_to(std::vector<std::uint64_t>& words) const;
  static Cover take_from(std::span<const std::uint64_t>& words);

  [[nodiscard]] std::uint64_t size() const { return size_; }
  [[nodiscard]] std::span<const Chunk> chunks() const { return chunks_; }
  [[nodiscard]] std::uint64_t common(const Cover& other) const;
  /// Ascending.
  template <class Visit>
  void for_each(Visit visit) const {
    for (const Chunk& chunk : chunks_)
      for_each_bit(chunk.bits, 0, [&](std::uint32_t bit) { visit(chunk.place * kWordBits + bit); });
  }

 private:
  std::vector<Chunk> chunks_;
  std::uint64_t size_ = 0;
};

/// The covers of the patterns that have been kept, to find near-copies by their Jaccard similarity. Two similar sets
/// must meet within their first few members (prefix filtering), so most pairs are never compared.
class KeptCovers {
 public:
  static constexpr std::size_t kNone = SIZE_MAX;

  explicit KeptCovers(Fraction max_overlap) : max_overlap_(max_overlap) {}

  void keep(Cover cover);
  /// The number of a kept one, from `first` on, that overlaps it by more than the bound; or kNone. Any thread may ask.
  [[nodiscard]] std::size_t find_similar(const Cover& cover, std::size_t first = 0) const;
  [[nodiscard]] std::size_t size() const { return kept_.size(); }

 private:
  [[nodiscard]] std::span<const Cover::Chunk> prefix(const Cover& cover) const;

  Fraction max_overlap_;
  std::vector<Cover> kept_;
  /// By the place of a chunk: those with it in their prefix, ascending.
  std::unordered_map<std::uint64_t, std::vector<std::size_t>> index_;
};

}  // namespace adit
