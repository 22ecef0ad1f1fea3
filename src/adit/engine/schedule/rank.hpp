#pragma once

#include "adit/engine/checkpoint/folder.hpp"
#include "adit/engine/engine.hpp"
#include "adit/engine/output/results.hpp"
#include "adit/engine/schedule/pool.hpp"

namespace adit {

struct SearchEnd {
  /// On rank 0: the last tally of all ranks, and why the search stopped.
  Tally overall;
  RankStats stats;
  std::exception_ptr error;
};

/// Speaks the protocol for this process, on the calling thread, until the search is over on every rank.
/// `checkpoint` is null but on rank 0. `resumed_patterns` were found by earlier attempts.
SearchEnd coordinate(Cluster& cluster, Pool& pool, Results& results, CheckpointFolder* checkpoint,
                     const EngineSettings& settings, std::uint64_t resumed_patterns);

}  // namespace adit
