#pragma once

#include <string>
#include <vector>

#include "adit/explore/finding.hpp"
#include "adit/rank/pass.hpp"
#include "adit/run/mined_result.hpp"

namespace adit::explore {

using Words = std::vector<std::string>;

/// The words of a text, which are between spaces.
Words words(std::string_view text);
Words operator+(Words first, const Words& second);
/// For --only and --exclude: globs that match these names.
std::string globs_for(const std::vector<std::string>& names);
Words filter_options(const NameFilter& filter);

/// A moment, in the seconds of the exploration.
using Deadline = double;

/// Patterns of one miner, from one run or several.
class Haul {
 public:
  Haul(std::string_view miner, std::string lines);

  const run::MinerParts& parts;
  results::ResultFile file;
};

/// Runs miners and passes over their patterns, on one graph and within one limit of time.
class Workbench {
 public:
  Workbench(const Graph& whole, const run::Door& door, double seconds, std::size_t threads, std::uint64_t memory,
            std::string spill_folder);

  [[nodiscard]] double now() const { return clock_.seconds(); }
  /// The moment at which this share of the time that is left will have passed.
  [[nodiscard]] Deadline after(double share) const { return now() + share * std::max(0.0, seconds_ - now()); }
  [[nodiscard]] bool has_time(Deadline deadline) const { return now() < deadline && !was_stopped(); }
  [[nodiscard]] bool was_stopped() const { return outer_.search.wants_stop(); }

  struct Mined {
    /// JSON Lines.
    std::string lines;
    bool is_complete = false;
    std::uint64_t tested = 0;
  };
  /// On `part`, which may lack some of the graph's items. A run that outgrows the memory gives nothing. One that is
  /// cut short leaves a gap, unless it is only an `extra` to others.
  Mined mine(std::string_view miner, const Graph& part, const Words& options, Deadline deadline, bool is_extra = false);
  /// For other work on this miner's patterns that the time did not reach.
  void leave_gap(std::string_view miner) { searches_[miner].has_gap = true; }
  /// Sentences on what was not searched, each followed by a space. Empty if all was.
  [[nodiscard]] std::string gaps() const;
  /// The graph with only these items.
  [[nodiscard]] Graph with_only(std::span<const ItemId> items) const;

  /// For passes over a haul.
  struct Study {
    Study(Workbench& bench, const Haul& haul);
    std::unique_ptr<rank::Appraiser> appraiser;
    rank::Survey survey;
  };
  [[nodiscard]] EngineSettings settings_until(Deadline deadline) const;
  /// The patterns at `indexes` with their covers and examples, but for those that take too long, which are null.
  std::vector<std::shared_ptr<Candidate>> locate(const Haul& haul, std::span<const std::size_t> indexes,
                                                 Deadline deadline);

  const Graph& graph;
  /// What has been looked through.
  std::uint64_t patterns_seen = 0;
  /// Of those, the ones that have been compared with chance.
  std::uint64_t patterns_judged = 0;
  /// False if chance is a shuffle, and no shuffle differs from the graph.
  bool can_shuffle = true;
  /// Of the first search that outgrew the memory.
  std::exception_ptr failure;

 private:
  struct Searches {
    bool has_gap = false;
    /// Whether any has ended, or given a pattern.
    bool has_answer = false;
    bool has_failed = false;
  };

  std::map<std::string_view, Searches> searches_;
  Stopwatch clock_;
  const run::Door& outer_;
  run::Door door_;
  double seconds_;
  std::size_t threads_;
  std::uint64_t memory_;
  std::string spill_folder_;
  Cluster alone_;
};

}  // namespace adit::explore
