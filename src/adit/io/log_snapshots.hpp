#pragma once

#include <optional>

#include "adit/graph/graph.hpp"

namespace adit {

/// A log as the dynamic miners see it: a snapshot for each time, or for each stretch of this `length`. Then each vertex
/// also has its numbers of `events` and `partners`. Throws InputError if that is too large.
Graph snapshots_of(const Graph& log, std::optional<Instant> length);

}  // namespace adit
