#pragma once

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <vector>

namespace adit {

/// Vertices, items or steps. Ascending, unless it says otherwise.
using Ids = std::vector<std::uint32_t>;

inline Ids ids_below(std::size_t end) {
  Ids all(end);
  return std::iota(all.begin(), all.end(), 0), all;
}

inline bool contains(const Ids& ids, std::uint32_t id) { return std::ranges::binary_search(ids, id); }

inline Ids common(const Ids& a, const Ids& b) {
  Ids both;
  std::ranges::set_intersection(a, b, std::back_inserter(both));
  return both;
}

/// Sorted, and without repeats.
inline Ids distinct(Ids ids) {
  std::ranges::sort(ids);
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

inline Ids united(const std::vector<Ids>& groups) {
  Ids all;
  for (const Ids& group : groups) all.insert(all.end(), group.begin(), group.end());
  return distinct(std::move(all));
}

/// Each of `times`, `offset` steps later.
inline Ids shifted(Ids times, std::int64_t offset) {
  for (std::uint32_t& time : times) time = static_cast<std::uint32_t>(time + offset);
  return times;
}

struct Arc {
  std::uint32_t source;
  std::uint32_t target;
  /// A label or a time; 0 if the graph has neither.
  std::uint32_t tag;

  auto operator<=>(const Arc&) const = default;
};

}  // namespace adit
