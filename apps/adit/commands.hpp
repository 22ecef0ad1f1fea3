#pragma once

#include "adit/commands/graph_input.hpp"
#include "adit/commands/ranking.hpp"

namespace adit::cli {

constexpr int kStoppedEarly = 75;

/// The miners and `rank` run on all ranks, and the others on rank 0's threads.
const std::vector<Command>& commands();

}  // namespace adit::cli
