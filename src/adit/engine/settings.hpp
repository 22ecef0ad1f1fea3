#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "adit/engine/cluster/message.hpp"
#include "adit/engine/identity.hpp"
#include "adit/engine/output/layout.hpp"
#include "adit/progress.hpp"

namespace adit {

struct Trace;

struct SearchHooks {
  /// On every rank. From here on there are results to lose.
  std::function<void()> on_start = [] {};
  // On rank 0.
  std::function<void(const Progress&)> on_resume = [](const Progress&) {};
  std::function<void(const Progress&)> on_progress = [](const Progress&) {};
  std::function<void()> on_end = [] {};
  /// Once, when rank 0's patterns have outgrown its memory.
  std::function<void()> on_spill = [] {};
  /// On every rank, before anything is saved or written. It throws if the input has changed under the search.
  std::function<void()> check_input = [] {};
  /// Asked on every rank during the search.
  std::function<bool()> wants_stop = [] { return false; };
  /// Asked for each pattern that is written. If so, the run throws Interrupted.
  std::function<bool()> wants_no_output = [] { return false; };
};

struct EngineSettings {
  std::size_t threads = 1;
  /// False if only the number of patterns is wanted.
  bool keep_patterns = true;
  /// Patterns beyond this many bytes a rank spill to `spill_folder`, or to the checkpoint's.
  std::size_t results_memory = std::size_t{256} << 20;
  std::string spill_folder = "/tmp";
  /// The private memory at which the search saves its checkpoint and fails, before the system kills it.
  std::uint64_t memory_limit = UINT64_MAX;
  /// Set on all ranks if the sink is a file, and called on rank 0. A large result then goes there, past the sink.
  std::function<Draft()> open_draft;
  Layout layout;

  /// In seconds from now. Negative: none.
  double time_limit = -1;
  /// At a stop, running tasks get this long to split and keep their work, before they are cancelled.
  double grace_seconds = 0.5;
  /// Counts this attempt's patterns only, so that resuming always advances.
  std::uint64_t max_patterns = UINT64_MAX;
  /// Set for a ranked run: the most patterns to write, best first.
  std::optional<std::uint64_t> top;
  /// Whether a long search is sampled beside itself, for the progress line. Its records must be patterns, or their
  /// text.
  bool forecasts = false;

  /// Empty: no checkpoints.
  std::string checkpoint_folder;
  double checkpoint_seconds = 600;
  std::vector<Setting> identity;

  /// If set, it gets the task tree. One rank only.
  std::function<void(Trace)> save_trace;
  /// Zero makes every task, count and merge split at its first chance, which tests use.
  double slice_seconds = 0.01;
  SearchHooks hooks;

  [[nodiscard]] const std::string& runs_folder() const {
    return checkpoint_folder.empty() ? spill_folder : checkpoint_folder;
  }
  [[nodiscard]] bool splits_always() const { return slice_seconds == 0; }
  /// The patterns after which no task starts: one more than the limit, to tell whether the limit cut the result.
  [[nodiscard]] std::int64_t allowance() const {
    return static_cast<std::int64_t>(std::min<std::uint64_t>(max_patterns, INT64_MAX - 1)) + 1;
  }
};

struct RankStats {
  /// Of a later round or pass.
  void add(const RankStats& more) {
    *this = {more.threads,
             tasks + more.tasks,
             steals + more.steals,
             more.peak_memory,
             busy_seconds + more.busy_seconds,
             mine_cpu_seconds + more.mine_cpu_seconds,
             merge_cpu_seconds + more.merge_cpu_seconds};
  }

  std::uint64_t threads = 0;
  std::uint64_t tasks = 0;
  std::uint64_t steals = 0;
  std::uint64_t peak_memory = 0;
  /// The mean over the rank's threads of the time spent inside tasks.
  double busy_seconds = 0;
  double mine_cpu_seconds = 0;
  double merge_cpu_seconds = 0;
  /// Where the ranks write in parallel.
  std::uint64_t bytes_written = 0;
};

/// The same on every rank, but for `ranks` and the times.
struct Outcome {
  /// `none` if and only if the result is complete.
  Stop stop = Stop::none;
  std::uint64_t patterns = 0;
  double mine_seconds = 0;
  double merge_seconds = 0;
  /// On rank 0.
  std::vector<RankStats> ranks;
  /// If so, the times and `ranks` cover the last attempt only.
  bool resumed = false;
  /// Of a ranked run: its last round, and a grade down to which every pattern was written.
  Round round;
  Grade written = kAboveAll;
};

}  // namespace adit
