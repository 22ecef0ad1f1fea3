#pragma once

#include <functional>
#include <span>
#include <vector>

#include "adit/engine/engine.hpp"
#include "adit/miners/parts/measure.hpp"
#include "adit/patterns/result.hpp"

namespace adit::run {

/// A result, and the means to work on it. They must be the same on every rank.
struct PassInput {
  Cluster& cluster;
  const Graph& graph;
  const Result& result;
  const Measure& measure;
  std::size_t cache_memory;
  /// Whether the patterns are from another graph. One that names what this lacks then has an empty recipe.
  bool is_foreign = false;
  /// Whether nothing vouches that they are from this graph. What they state is then counted again.
  bool is_doubtful = false;
};

/// One run of the engine over a list of patterns, on each of some variants of their graph. A task is a stretch of one
/// block of the list, on one variant. A block is read once by each process that needs it, and sorted so that
/// neighbours share work.
struct Pass {
  using Words = std::vector<std::uint64_t>;

  /// Where each block starts in the list, then where the last ends.
  std::vector<std::size_t> blocks;
  /// The place in the file of each pattern of the list.
  std::function<std::size_t(std::size_t position)> index_at;
  std::uint32_t variants = 1;
  /// Gets the graph with only the items of a block. Or else, set `counters`.
  std::function<std::shared_ptr<Counters>(std::uint32_t variant, const Graph& narrowed, const Context&)> make_counters;
  /// For the only variant.
  std::shared_ptr<Counters> counters;
  /// On any thread and rank: adds the pattern's answer to `words`, if it has one. The counter is made on demand. False
  /// if other tasks go on with it.
  std::function<bool(std::uint32_t variant, const Prepared&, const std::function<Counter&()>&, const CountTask&,
                     Words&)>
      ask;
  /// On rank 0, once the tasks have ended. Blocks come in order.
  std::function<void(std::size_t block, std::uint32_t variant, std::size_t position, std::span<const std::uint64_t>)>
      take;
};

/// Every rank must call it. After a stop, some answers are missing.
Outcome run_pass(const PassInput& input, const Pass& pass, EngineSettings settings);

}  // namespace adit::run
