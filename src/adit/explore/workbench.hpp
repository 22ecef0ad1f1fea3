#pragma once

#include "adit/base/stopwatch.hpp"
#include "adit/explore/finding.hpp"
#include "adit/run/pass.hpp"

namespace adit::explore {

/// What an exploration may use.
struct Means {
  double seconds = 0;
  std::uint64_t memory = std::uint64_t{1} << 30;
  std::string spill_folder;
  SearchHooks hooks;
};

/// A moment, in the seconds of the exploration.
using Deadline = double;

/// Puts the settings for `filter` first.
void add_filter(Settings& settings, const NameFilter& filter);

/// Runs miners and passes over their patterns, on one graph and within one limit of time.
class Workbench {
 public:
  Workbench(const Graph& whole, const Means& means) : graph(whole), means_(means) {}

  [[nodiscard]] double now() const { return clock_.seconds(); }
  /// The moment at which this share of the time that is left will have passed.
  [[nodiscard]] Deadline after(double share) const { return now() + share * std::max(0.0, means_.seconds - now()); }
  [[nodiscard]] Deadline after(double share, Deadline end) const { return now() + share * (end - now()); }
  [[nodiscard]] bool has_time(Deadline deadline) const { return now() < deadline && !was_stopped(); }
  [[nodiscard]] bool was_stopped() const { return means_.hooks.wants_stop(); }

  struct Query {
    Deadline deadline;
    std::optional<std::uint64_t> top;
    std::uint64_t max_patterns = UINT64_MAX;
    NameFilter filter;
    /// A run that is cut short leaves a gap, unless it is only an extra to others.
    bool is_extra = false;
  };
  struct Mined {
    bool is_complete = false;
    std::uint64_t tested = 0;
  };
  /// On `part`, which may lack some of the graph's items. A run that outgrows the memory gives nothing.
  Mined mine(MinerDefinition& miner, const Graph& part, const Query& query, HeldResult& found);
  /// For other work on this miner's patterns that the time did not reach.
  void leave_gap(std::string_view miner) { searches_[miner].has_gap = true; }
  /// Sentences on what was not searched, each followed by a space. Empty if all was.
  [[nodiscard]] std::string gaps() const;
  /// The graph with only these items.
  [[nodiscard]] Graph with_only(std::span<const ItemId> items) const;

  run::PassInput input_for(const Result& found, const Measure& measure) {
    return {Cluster::alone(), graph, found, measure, means_.memory / 2};
  }
  [[nodiscard]] EngineSettings settings_until(Deadline deadline) const;
  /// The patterns at `indexes` with their covers and examples, but for those that take too long, which are null.
  std::vector<std::shared_ptr<Candidate>> locate(const MinerDefinition& miner, const Result& found,
                                                 std::span<const std::size_t> indexes, Deadline deadline);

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
  const Means& means_;
};

}  // namespace adit::explore
