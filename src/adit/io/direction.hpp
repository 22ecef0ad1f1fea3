#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "adit/io/source/scan.hpp"

namespace adit {

enum class Direction : std::uint8_t { kUnstated, kDirected, kUndirected };

/// As Gephi and GraphML spell it.
inline Direction direction_named(std::string_view word) {
  const std::string lower = lower_case(word);
  if (lower == "directed") return Direction::kDirected;
  return lower == "undirected" || lower == "mutual" ? Direction::kUndirected : Direction::kUnstated;
}

inline constexpr std::string_view kMixedDirectionsNote =
    "some edges are directed and some are not, so each undirected one became two arcs; --undirected overrides that";

}  // namespace adit
