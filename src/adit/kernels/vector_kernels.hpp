#pragma once

// Kernels compiled for every vector width, and chosen at start-up: a cluster's nodes differ.

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "adit/kernels/bits.hpp"

namespace adit {

using SortedIds = std::span<const std::uint32_t>;

/// Kernels may write this many elements beyond their result.
constexpr std::size_t kVectorSlack = 16;

/// Writes the ids that are in both lists, and returns their number. `out` overlaps neither.
std::size_t intersect(SortedIds a, SortedIds b, std::uint32_t* out);

inline std::vector<std::uint32_t> intersection(SortedIds a, SortedIds b) {
  std::vector<std::uint32_t> common(std::min(a.size(), b.size()) + kVectorSlack);
  common.resize(intersect(a, b, common.data()));
  return common;
}

/// Writes the ids whose bit is set, and returns their number. `out` may be `ids`.
inline std::size_t keep_marked(SortedIds ids, const Word* marks, std::uint32_t* out) {
  std::size_t kept = 0;
  for (const std::uint32_t id : ids) {
    out[kept] = id;
    kept += test_bit(marks, id) ? 1 : 0;
  }
  return kept;
}

/// Writes the `marks` of those ids whose mark is not zero, and returns their number.
inline std::size_t gather_marks(SortedIds ids, const std::uint32_t* marks, std::uint32_t* out) {
  std::size_t kept = 0;
  for (const std::uint32_t id : ids) kept += (out[kept] = marks[id]) != 0 ? 1 : 0;
  return kept;
}

/// Likewise, their places among the ids.
inline std::size_t find_marked(SortedIds ids, const std::uint32_t* marks, std::uint32_t* out) {
  std::size_t kept = 0;
  for (std::uint32_t place = 0; place < ids.size(); ++place) out[kept] = place, kept += marks[ids[place]] != 0 ? 1 : 0;
  return kept;
}

/// Their number alone.
inline std::size_t count_marked(SortedIds ids, const std::uint32_t* marks) {
  std::size_t count = 0;
  for (const std::uint32_t id : ids) count += marks[id] != 0 ? 1 : 0;
  return count;
}

/// The number of bits set in both.
std::size_t count_common(BitsView a, const Word* b);

/// The vector path in use, such as "AVX2".
std::string vector_path();
/// The paths that this CPU can run, best first.
std::vector<std::string> vector_paths();
/// For tests and benchmarks: switches to one of `vector_paths`, or back to the best if `name` is empty.
void use_vector_path(const std::string& name);

}  // namespace adit
