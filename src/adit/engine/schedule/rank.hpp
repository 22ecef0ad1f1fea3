#pragma once

#include "adit/engine/checkpoint/folder.hpp"
#include "adit/engine/output/results.hpp"
#include "adit/engine/schedule/pool.hpp"
#include "adit/engine/settings.hpp"

namespace adit {

struct SearchEnd {
  /// On rank 0: the last tally of all ranks, and why the search stopped.
  Tally overall;
  RankStats stats;
  std::exception_ptr error;
};

/// What one search works with.
struct Search {
  Cluster& cluster;
  const Miner& miner;
  Pool& pool;
  Results& results;
  /// Null but on rank 0.
  CheckpointFolder* checkpoint;
  const EngineSettings& settings;
  /// Found by earlier attempts.
  std::uint64_t resumed_patterns;
  const RoundsState& rounds;
  const Ranking& ranking;
};

/// Speaks the protocol for this process, on the calling thread, until the search is over on every rank.
SearchEnd coordinate(const Search& search);

}  // namespace adit
