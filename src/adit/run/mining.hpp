#pragma once

// The one path that every front end takes: typed options and a graph in, patterns out.

#include "adit/engine/engine.hpp"
#include "adit/run/miners.hpp"

namespace adit::run {

/// A miner that is ready to search one graph, which must outlive it. Every rank must make one, and make the same calls.
class Mining {
 public:
  /// With `names`, patterns have display names for ids. Throws InputError if the graph does not suit the miner.
  Mining(MinerDefinition& miner, const Graph& graph, const MinerSetup& setup, bool names = false);

  /// The patterns go to `sink` on rank 0, in order.
  Outcome run(Cluster& cluster, const EngineSettings& settings, const PatternSink& sink) const;

  /// For `run_miner`, where records are to be rendered instead.
  std::unique_ptr<PatternSearch> search;
  std::shared_ptr<const Codebook> book;

 private:
  const Graph& graph_;
  bool names_;
};

}  // namespace adit::run
