#pragma once

#include "adit/engine/cluster/cluster.hpp"
#include "adit/engine/contract.hpp"
#include "adit/engine/settings.hpp"

namespace adit {

/// Runs a miner on every rank's threads, and hands the patterns to `sink` on rank 0, in key order.
/// Every rank must call it, inside `with_threads`. An error anywhere is thrown everywhere: see Cluster.
Outcome run_miner(Cluster& cluster, Miner& miner, const EngineSettings& settings, Sink& sink);

/// Samples the search for about five seconds on rank 0's threads, in place of running it. Every rank must call it.
Forecast forecast_miner(Cluster& cluster, Miner& miner, const EngineSettings& settings);

}  // namespace adit
