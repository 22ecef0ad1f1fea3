#pragma once

#include <optional>
#include <string>
#include <vector>

#include "adit/graph/builder.hpp"
#include "adit/graph/snapshot_builder.hpp"
#include "adit/io/conventions.hpp"
#include "adit/io/source/input.hpp"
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

/// What the readers of one input add to.
struct Reading {
  Conventions conventions;
  GraphBuilder builder;
  /// As in LoadedGraph.
  std::string form;
  std::vector<std::string> notes;
  /// What the input says or its form implies. If neither does, it is taken to be directed.
  Direction direction = Direction::kUnstated;
  /// The input's own, still unread, since they must be matched to the finished collection.
  std::optional<InputFile> classes;

  /// The rest is for a dynamic graph alone.
  bool dynamic = false;
  SnapshotBuilder snapshots;
  /// The input's own, still unread, since an option may replace it.
  std::optional<InputFile> hierarchy;
};

}  // namespace adit
