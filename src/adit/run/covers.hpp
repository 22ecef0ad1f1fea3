#pragma once

#include <optional>
#include <span>
#include <vector>

#include "adit/run/pass.hpp"

namespace adit::run {

/// Finds covers a wave of patterns at a time, so that a caller who has enough can stop, and memory stays bounded.
class CoverSearch {
 public:
  /// With `examples`, each subgraph gets up to that many embeddings.
  explicit CoverSearch(const PassInput& input, std::size_t examples = 0);

  /// How many patterns the next wave should have. Waves grow, as far as their covers allow.
  [[nodiscard]] std::size_t wave_size() const { return wave_size_; }
  /// Every rank must call it, with the same arguments. On rank 0 it gives one entry for each of `indexes`, which is
  /// empty if the pattern is a near-copy of a `kept` one, or if `outcome` shows a stop.
  std::vector<std::optional<Location>> find(std::span<const std::size_t> indexes, const KeptCovers* kept,
                                            const EngineSettings& settings);

  /// Of the last wave.
  Outcome outcome;

 private:
  const PassInput& input_;
  std::size_t examples_;
  std::shared_ptr<Counters> counters_;
  std::size_t wave_size_ = 64;
};

}  // namespace adit::run
