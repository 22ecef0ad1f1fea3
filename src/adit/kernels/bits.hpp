#pragma once

// Bit sets as spans of words, so that callers choose where they live.

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace adit {

using Word = std::uint64_t;
using Bits = std::vector<Word>;
using BitsView = std::span<const Word>;

constexpr std::size_t kWordBits = 64;

constexpr std::size_t words_for(std::size_t bits) { return (bits + kWordBits - 1) / kWordBits; }
constexpr Word bit_mask(std::size_t bit) { return Word{1} << (bit % kWordBits); }

inline bool test_bit(const Word* words, std::size_t bit) {
  return (words[bit / kWordBits] >> (bit % kWordBits) & 1) != 0;
}
inline void set_bit(Word* words, std::size_t bit) { words[bit / kWordBits] |= bit_mask(bit); }
inline void clear_bit(Word* words, std::size_t bit) { words[bit / kWordBits] &= ~bit_mask(bit); }

/// Sets the bits [begin, end).
inline void set_bits(Word* words, std::size_t begin, std::size_t end) {
  for (; begin < end; begin = (begin / kWordBits + 1) * kWordBits) {
    const Word below_end = begin / kWordBits == end / kWordBits ? bit_mask(end) - 1 : ~Word{0};
    words[begin / kWordBits] |= below_end & ~(bit_mask(begin) - 1);
  }
}

/// The first bit that is set, from `from` on; or UINT32_MAX.
inline std::uint32_t next_bit(BitsView bits, std::size_t from) {
  Word wanted = ~(bit_mask(from) - 1);
  for (std::size_t i = from / kWordBits; i < bits.size(); ++i, wanted = ~Word{0}) {
    if ((bits[i] & wanted) != 0) return static_cast<std::uint32_t>(i * kWordBits + std::countr_zero(bits[i] & wanted));
  }
  return UINT32_MAX;
}

/// The bits [0, count).
inline Bits all_bits(std::size_t count) {
  Bits bits(words_for(count), ~Word{0});
  if (count % kWordBits != 0) bits.back() = bit_mask(count) - 1;
  return bits;
}

inline std::size_t count_bits(BitsView bits) {
  std::size_t count = 0;
  for (const Word word : bits) count += std::popcount(word);
  return count;
}

inline bool any_bit(BitsView bits) {
  for (const Word word : bits) {
    if (word != 0) return true;
  }
  return false;
}

inline bool is_subset(BitsView part, const Word* whole) {
  for (std::size_t i = 0; i < part.size(); ++i) {
    if ((part[i] & ~whole[i]) != 0) return false;
  }
  return true;
}

inline void and_into(std::span<Word> bits, const Word* other) {
  for (std::size_t i = 0; i < bits.size(); ++i) bits[i] &= other[i];
}

inline void or_into(std::span<Word> bits, const Word* other) {
  for (std::size_t i = 0; i < bits.size(); ++i) bits[i] |= other[i];
}

/// Visits the bits of `word`, numbered from `base`.
template <class Visit>
inline void for_each_bit(Word word, std::size_t base, Visit&& visit) {
  for (; word != 0; word &= word - 1) visit(static_cast<std::uint32_t>(base + std::countr_zero(word)));
}

/// `visit` may clear the bit that it is given.
template <class Visit>
inline void for_each_bit(BitsView bits, Visit&& visit) {
  for (std::size_t i = 0; i < bits.size(); ++i) for_each_bit(bits[i], i * kWordBits, visit);
}

}  // namespace adit
