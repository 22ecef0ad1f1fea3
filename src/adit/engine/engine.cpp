#include "adit/engine/engine.hpp"

#include <algorithm>
#include <optional>

#include "adit/base/bytes.hpp"
#include "adit/base/machine.hpp"
#include "adit/base/stopwatch.hpp"
#include "adit/engine/output/merge.hpp"
#include "adit/engine/schedule/rank.hpp"
#include "adit/engine/schedule/trace.hpp"

namespace adit {
namespace {

template <class T>
std::vector<T> own_share(const Cluster& cluster, std::vector<T> all) {
  std::vector<T> own;
  for (std::size_t i = cluster.rank(); i < all.size(); i += cluster.ranks()) own.push_back(std::move(all[i]));
  return own;
}

/// Counts the patterns, and passes on the first `most` if it has somewhere to pass them.
class CappedSink : public Sink {
 public:
  CappedSink(Sink* next, std::uint64_t most) : next_(next), most_(most) {}

  void add_pattern(std::string_view text) override {
    if (++patterns <= most_ && next_ != nullptr) next_->add_pattern(text);
  }
  void add_text(std::string_view text) override {
    if (patterns <= most_ && next_ != nullptr) next_->add_text(text);
  }

  std::uint64_t patterns = 0;

 private:
  Sink* next_;
  std::uint64_t most_;
};

struct Verdict {
  Stop stop = Stop::none;
  std::uint64_t patterns = 0;
};

/// One run of the program: from the roots or a checkpoint, to the end or a stop.
class Attempt {
 public:
  Attempt(Cluster& cluster, const Miner& miner, const EngineSettings& settings)
      : cluster_(cluster),
        miner_(miner),
        settings_(settings),
        filter_(miner.make_filter(settings.keep_patterns)),
        keep_patterns_(settings.keep_patterns || filter_) {}

  /// True if it resumes.
  bool start() {
    if (settings_.checkpoint_folder.empty()) {
      results_.emplace(settings_.threads, settings_.results_memory, settings_.spill_folder, "");
    } else if (resume()) {
      return true;
    }
    cluster_.together([&] { tasks_ = own_share(cluster_, miner_.roots()); });
    return false;
  }

  SearchEnd search() {
    trace_.roots = static_cast<std::uint32_t>(tasks_.size());
    const PoolSettings pool_settings{settings_.threads, keep_patterns_,
                                     std::chrono::nanoseconds(std::int64_t(settings_.slice_seconds * 1e9)),
                                     settings_.allowance()};
    std::optional<Pool> pool;
    cluster_.together([&] {
      pool.emplace(miner_, pool_settings, *results_, settings_.trace_path.empty() ? nullptr : &trace_);
      pool->add(std::move(tasks_));
    });
    SearchEnd end = coordinate(cluster_, *pool, *results_, folder_ ? &*folder_ : nullptr, settings_, resumed_patterns_);
    pool.reset();
    if (cluster_.is_root()) settings_.hooks.on_end();
    cluster_.together([&] {
      if (end.error) std::rethrow_exception(end.error);
    });
    return end;
  }

  Verdict merge(const Tally& overall, Sink& sink) {
    const std::uint64_t most = resumed_patterns_ + settings_.allowance() - 1;
    Verdict verdict{overall.open_tasks == 0 ? Stop::none : overall.stop, resumed_patterns_ + overall.patterns};
    const auto consume = [&](RecordStream& records) {
      CappedSink capped(settings_.keep_patterns ? &sink : nullptr, most);
      for (Record record; capped.patterns <= most && (record = records.next());) {
        if (settings_.hooks.wants_no_output()) throw Interrupted{};
        filter_ ? filter_->take(record.key(), record.text(), capped) : capped.add_pattern(record.text());
      }
      if (filter_) filter_->finish(capped);
      verdict.patterns = capped.patterns;
    };
    const auto own_streams = [&] { return results_->streams(); };
    if (keep_patterns_) merge_across_ranks(cluster_, own_streams, consume);
    if (verdict.patterns > most) verdict = {std::max(verdict.stop, Stop::max_patterns), most};
    return from_bytes<Verdict>(cluster_.broadcast(to_bytes(verdict)));
  }

  void save_trace(double merge_seconds) {
    trace_.prepare_seconds = settings_.prepare_seconds;
    trace_.merge_seconds = merge_seconds;
    trace_.tasks.resize(std::max<std::size_t>(trace_.tasks.size(), trace_.roots));
    write_trace(trace_, settings_.trace_path);
  }

 private:
  /// Opens the checkpoint's folder, and deals out what it holds. False if it holds nothing yet.
  bool resume() {
    const std::string& folder = settings_.checkpoint_folder;
    std::string saved;
    cluster_.on_root([&] {
      folder_.emplace(folder, settings_.identity);
      if (const auto checkpoint = folder_->load()) saved = encode_checkpoint(*checkpoint);
    });
    saved = cluster_.broadcast(std::move(saved));
    const std::string attempt = cluster_.broadcast(CheckpointFolder::new_attempt());
    results_.emplace(settings_.threads, settings_.results_memory, folder,
                     CheckpointFolder::run_file_name(attempt, cluster_.rank()));
    if (saved.empty()) return false;

    Progress progress;
    cluster_.together([&] {
      Checkpoint checkpoint = decode_checkpoint(saved, folder);
      resumed_patterns_ = checkpoint.patterns;
      progress = {0, checkpoint.patterns, checkpoint.tasks.size()};
      std::ranges::stable_sort(checkpoint.tasks, std::greater(), &Task::depth);
      tasks_ = own_share(cluster_, std::move(checkpoint.tasks));
      for (const Run& run : own_share(cluster_, std::move(checkpoint.runs))) {
        if (results_->adopt(run)) continue;
        throw InputError(folder + "/" + run.file, 0, "this part of the checkpoint is missing or damaged",
                         "keep checkpoints on a disk that every node sees, or delete the folder to start afresh");
      }
    });
    if (cluster_.is_root()) settings_.hooks.on_resume(progress);
    return true;
  }

  Cluster& cluster_;
  const Miner& miner_;
  const EngineSettings& settings_;
  std::unique_ptr<Filter> filter_;
  bool keep_patterns_;
  std::optional<CheckpointFolder> folder_;
  std::optional<Results> results_;
  std::vector<Task> tasks_;
  std::uint64_t resumed_patterns_ = 0;
  Trace trace_;
};

}  // namespace

Outcome run_miner(Cluster& cluster, const Miner& miner, const EngineSettings& settings, Sink& sink) {
  settings.hooks.on_start();
  Stopwatch watch;
  Attempt attempt(cluster, miner, settings);
  const bool resumed = attempt.start();
  SearchEnd end = attempt.search();
  const double mine_seconds = watch.lap();
  const Verdict verdict = attempt.merge(end.overall, sink);

  Outcome outcome{verdict.stop, verdict.patterns, mine_seconds, watch.lap(), {}, resumed};
  if (!settings.trace_path.empty()) attempt.save_trace(outcome.merge_seconds);
  end.stats.peak_memory = peak_memory();
  for (const std::string& stats : cluster.gather(to_bytes(end.stats))) {
    outcome.ranks.push_back(from_bytes<RankStats>(stats));
  }
  return outcome;
}

}  // namespace adit
