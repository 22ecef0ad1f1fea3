#pragma once

#include <cstdint>
#include <vector>

#include "adit/engine/contract.hpp"
#include "adit/miners/subgraphs/definition.hpp"
#include "adit/miners/subgraphs/domains.hpp"

namespace adit::subgraphs {

/// What a count has to find out.
struct Goal {
  /// Below this, the support is of no interest.
  std::uint32_t floor = 1;
  /// Otherwise it is enough to know that the support reaches the floor.
  bool exact = true;
  /// The count may be given up after this many placements, for each value of its smallest domain and each vertex.
  std::uint64_t patience = UINT64_MAX;
};

/// Counts a pattern's minimum image support in a single graph, without storing an embedding.
///
/// Each value of a domain is either confirmed by a witness, which vouches for all its vertices, or refuted.
/// Only the smallest domain must be settled whole: the others need just as many confirmed values. Hard values are
/// put off, and often turn out not to matter.
class ImageCount {
 public:
  enum class Verdict { reached, missed, open };

  ImageCount(const Query& query, Domains& domains, Goal goal, const Tuning& tuning, const Context& context);

  /// Gives each value that is still needed `budget` placements. Stops early, as `open`, after `patience` placements in
  /// all.
  Verdict pass(std::uint64_t budget, std::uint64_t patience = UINT64_MAX);
  [[nodiscard]] std::uint64_t placements() const { return placements_; }
  /// After `reached`: the support if the goal is exact, and a lower bound if not.
  [[nodiscard]] std::uint32_t confirmed() const;

 private:
  class Sweep;

  const Query& query_;
  Domains& domains_;
  Goal goal_;
  const Tuning& tuning_;
  const Context& context_;
  /// By orbit: the values with a witness.
  std::vector<Domain> images_;
  std::uint64_t placements_ = 0;
};

}  // namespace adit::subgraphs
