#include "adit/engine/engine.hpp"

#include <algorithm>
#include <optional>

#include "adit/base/bytes.hpp"
#include "adit/base/machine.hpp"
#include "adit/base/stopwatch.hpp"
#include "adit/engine/output/capped_sink.hpp"
#include "adit/engine/output/parallel_writer.hpp"
#include "adit/engine/schedule/rank.hpp"
#include "adit/engine/schedule/trace.hpp"
#include "adit/engine/spread.hpp"

namespace adit {
namespace {

template <class T>
std::vector<T> own_share(const Cluster& cluster, std::vector<T> all) {
  std::vector<T> own;
  for (std::size_t i = cluster.rank(); i < all.size(); i += cluster.ranks()) own.push_back(std::move(all[i]));
  return own;
}

struct Verdict {
  Stop stop = Stop::none;
  std::uint64_t patterns = 0;
  Grade written = kAboveAll;
};

/// One run of the program: from the roots or a checkpoint, to the end or a stop.
class Attempt {
 public:
  Attempt(Cluster& cluster, Miner& miner, const EngineSettings& settings)
      : cluster_(cluster),
        miner_(miner),
        settings_(settings),
        rounds_(miner.ranking()),
        filter_(miner.make_filter(settings.keep_patterns)),
        keep_patterns_(settings.keep_patterns || filter_) {}

  /// True if it resumes.
  bool start() {
    if (settings_.top) state_ = rounds_.first(wanted());
    if (settings_.checkpoint_folder.empty())
      results_.emplace(settings_.threads, settings_.results_memory, settings_.spill_folder, "");
    const bool resumed = !results_ && resume();
    // A pattern that a filter joins has several records.
    if (settings_.top) results_->sift(state_, filter_ ? UINT64_MAX : *settings_.top);
    return resumed;
  }

  SearchEnd search() {
    if (!settings_.top) return search_round(settings_);
    const Stopwatch clock;
    EngineSettings own = settings_;
    // Rounds find patterns again, so the limit on patterns is one on their goal.
    own.max_patterns = UINT64_MAX;
    SearchEnd end;
    while (!rounds_.is_over(state_, wanted())) {
      const double before = clock.seconds();
      if (own.time_limit >= 0) own.time_limit = std::max(0.0, settings_.time_limit - before);
      own.hooks.on_progress = [&](const Progress& progress) {
        const std::uint64_t found = std::max(state_.settled_patterns, std::min(progress.patterns, state_.round.goal));
        settings_.hooks.on_progress({before + progress.seconds, found, progress.open_tasks, {}, progress.hold_up});
      };
      const RankStats so_far = end.stats;
      end = search_round(own);
      end.stats.add(so_far);
      end.overall.stop = cluster_.broadcast_value(end.overall.stop);
      if (cluster_.broadcast_value(end.overall.open_tasks) > 0) break;
      end_round(end.overall.scores);
      if (end.overall.stop != Stop::none) break;
    }
    end.stats.threads = settings_.threads;
    return end;
  }

  Verdict merge(const Tally& overall, Sink& sink, RankStats& stats) {
    std::uint64_t most = resumed_patterns_ + settings_.allowance() - 1;
    Verdict verdict{overall.open_tasks == 0 ? Stop::none : overall.stop, resumed_patterns_ + overall.patterns};
    if (settings_.top) most = (verdict = ranked_verdict(overall.stop)).patterns;
    if (miner_.is_one_sum() && (verdict = cluster_.broadcast_value(verdict)).stop != Stop::none) return verdict;
    // Only a merge in order can tell where a limit cuts.
    if (!settings_.top && settings_.max_patterns == UINT64_MAX && settings_.keep_patterns && !miner_.is_one_sum()) {
      const bool is_complete = cluster_.broadcast_value(verdict.stop == Stop::none);
      const FilterMaker make_filter = [&] {
        std::unique_ptr<Filter> filter = miner_.make_filter(true);
        if (filter && is_complete) filter->assume_complete();
        return filter;
      };
      if (const std::optional<Written> written = write_in_parallel(cluster_, results_, make_filter, settings_)) {
        stats.bytes_written = written->own_bytes;
        return cluster_.broadcast_value(Verdict{verdict.stop, written->patterns});
      }
    }
    const auto consume = [&](RecordStream& records) {
      CappedSink capped(settings_.keep_patterns ? &sink : nullptr, most);
      for (Record record; capped.patterns <= most && (record = records.next());) {
        if (settings_.hooks.wants_no_output()) throw Interrupted{};
        if (settings_.top && !state_.keeps(record.key(), kAboveAll)) continue;
        const RankedKey key = settings_.top ? RankedKey::from(record.key()) : RankedKey{.own = record.key()};
        filter_ ? filter_->take(key.own, record.value(), capped) : capped.add_pattern(record.value());
        if (capped.patterns > most) verdict.written = {key.grade.score + 1};
      }
      if (filter_) filter_->finish(capped);
      capped.flush();
      if (!settings_.top) verdict.patterns = capped.patterns;
    };
    const auto own_streams = [&] { return results_->seal(1), results_->streams(); };
    if (keep_patterns_) merge_across_ranks(cluster_, own_streams, consume);
    if (verdict.patterns > most) verdict = {std::max(verdict.stop, Stop::max_patterns), most};
    return cluster_.broadcast_value(verdict);
  }

  [[nodiscard]] const Round& round() const { return state_.round; }

  void save_trace(double merge_seconds, double elapsed_seconds) {
    trace_.elapsed_seconds = elapsed_seconds;
    trace_.merge_seconds = merge_seconds;
    trace_.tasks.resize(std::max<std::size_t>(trace_.tasks.size(), trace_.roots));
    settings_.save_trace(std::move(trace_));
  }

 private:
  /// One more than may be written, if a limit on patterns is nearer than the top.
  [[nodiscard]] std::uint64_t wanted() const {
    // A test has one round that writes, which must find all that any attempt will want.
    return rounds_.ranking().capacity ? *settings_.top
                                      : std::min(*settings_.top, written_before_ + settings_.allowance());
  }

  /// False if the run has to stop first. It takes its time off the limit.
  bool begin_round(EngineSettings& settings) {
    const Stopwatch clock;
    const auto must_stop = [&] {
      return settings.hooks.wants_stop() ||
             (settings.time_limit >= 0 && clock.seconds() > settings.time_limit + 2 * settings.grace_seconds);
    };
    bool is_ready = true;
    try {
      miner_.begin_round(state_.round, [&](std::size_t count, const SetUpPiece& piece) {
        const double before = cpu_seconds();
        std::vector<std::string> results = spread_over(cluster_, count, piece, must_stop);
        trace_.spread_seconds += cpu_seconds() - before, trace_.spread_pieces += count;
        return results;
      });
    } catch (const Cancelled&) {
      is_ready = false;
    }
    if (settings.time_limit >= 0) settings.time_limit = std::max(0.0, settings.time_limit - clock.seconds());
    return is_ready;
  }

  SearchEnd search_round(EngineSettings settings) {
    const bool is_census = state_.round.type == Round::Type::census;
    const PoolSettings pool_settings{settings.threads,
                                     keep_patterns_ && !is_census,
                                     std::chrono::nanoseconds(std::int64_t(settings.slice_seconds * 1e9)),
                                     settings.allowance(),
                                     state_.round,
                                     rounds_.ranking(),
                                     cluster_.rank(),
                                     cluster_.ranks()};
    std::optional<Pool> pool;
    cluster_.together([&] {
      const bool is_ready = begin_round(settings);
      if (!tasks_) tasks_ = own_share(cluster_, miner_.roots());
      trace_.roots = static_cast<std::uint32_t>(tasks_->size());
      pool.emplace(miner_, pool_settings, *results_, settings.save_trace ? &trace_ : nullptr);
      if (!is_ready) pool->wind_up(), settings.grace_seconds = 0;
      if (cluster_.is_root()) pool->add(std::exchange(resumed_scores_, {}));
      pool->add(*std::exchange(tasks_, std::nullopt));
    });
    SearchEnd end = coordinate({cluster_, miner_, *pool, *results_, folder_ ? &*folder_ : nullptr, settings,
                                resumed_patterns_, state_, rounds_.ranking()});
    pool.reset();
    cluster_.together([&] {
      if (end.error) std::rethrow_exception(end.error);
      settings.hooks.check_input();
    });
    return end;
  }

  /// Only rank 0 has the scores.
  void end_round(const Scores& scores) {
    std::vector<std::uint64_t> words;
    cluster_.on_root([&] { words = rounds_.next(state_, scores, wanted()).words(); });
    state_.assign(cluster_.broadcast_all(words));
    resumed_patterns_ = 0;
  }

  [[nodiscard]] Verdict ranked_verdict(Stop stop) const {
    const std::uint64_t found = std::min(*settings_.top, state_.settled_patterns);
    const std::uint64_t allowed = written_before_ + settings_.allowance() - 1;
    if (rounds_.is_over(state_, wanted())) stop = Stop::none;
    // Only the merge can tell where a longer list is cut.
    const Grade written = state_.settled_patterns > std::min(found, allowed) ? kAboveAll : state_.round.settled;
    if (found <= allowed) return {stop, found, written};
    // A test's patterns hold together or not at all.
    return {std::max(stop, Stop::max_patterns), rounds_.ranking().capacity ? 0 : allowed};
  }

  /// Opens the checkpoint's folder, and deals out what it holds. False if it holds nothing yet.
  bool resume() {
    const std::string& folder = settings_.checkpoint_folder;
    std::vector<std::string> shares(static_cast<std::size_t>(cluster_.ranks()));
    Progress progress;
    std::string lessons;
    cluster_.on_root([&] {
      folder_.emplace(folder, settings_.identity);
      if (std::optional<Checkpoint> checkpoint = folder_->load()) {
        miner_.migrate(checkpoint->tasks);
        lessons = checkpoint->lessons;
        progress = {0, checkpoint->patterns, checkpoint->tasks.size()};
        shares = encode_shares(std::move(*checkpoint), shares.size());
      }
    });
    progress.open_tasks = cluster_.broadcast_value(progress.open_tasks);
    lessons = cluster_.broadcast(std::move(lessons));
    for (std::string_view rest = lessons; !rest.empty();) miner_.learn(take_sized(rest));
    const std::string attempt = cluster_.broadcast(CheckpointFolder::new_attempt());
    const std::string saved = cluster_.scatter(std::move(shares));
    results_.emplace(settings_.threads, settings_.results_memory, folder,
                     CheckpointFolder::run_file_name(attempt, cluster_.rank()));
    if (saved.empty()) return false;

    cluster_.together([&] {
      Checkpoint own = decode_checkpoint(saved, folder);
      resumed_patterns_ = own.patterns;
      state_ = std::move(own.rounds);
      resumed_scores_ = std::move(own.scores);
      tasks_ = std::move(own.tasks);
      for (const Run& run : own.runs) {
        if (results_->adopt(run)) continue;
        throw InputError(folder + "/" + run.file, 0, "this part of the checkpoint is missing or damaged",
                         "keep checkpoints on a disk that every node sees, or delete the folder to start afresh");
      }
    });
    if (settings_.top) {
      if (progress.open_tasks == 0) {
        // What that round settles may have been written already, and its successor must aim beyond it.
        if (cluster_.is_root()) written_before_ = rounds_.next(state_, resumed_scores_, UINT64_MAX).settled_patterns;
        end_round(std::exchange(resumed_scores_, {}));
        tasks_.reset();
      }
      progress.patterns = written_before_ = state_.settled_patterns;
    }
    if (cluster_.is_root()) settings_.hooks.on_resume(progress);
    return true;
  }

  Cluster& cluster_;
  Miner& miner_;
  const EngineSettings& settings_;
  Rounds rounds_;
  RoundsState state_;
  std::unique_ptr<Filter> filter_;
  bool keep_patterns_;
  std::optional<CheckpointFolder> folder_;
  std::optional<Results> results_;
  /// Those of a checkpoint, until they are started.
  std::optional<std::vector<Task>> tasks_;
  Scores resumed_scores_;
  std::uint64_t written_before_ = 0;
  std::uint64_t resumed_patterns_ = 0;
  Trace trace_;
};

}  // namespace

Outcome run_miner(Cluster& cluster, Miner& miner, const EngineSettings& settings, Sink& sink) {
  settings.hooks.on_start();
  Stopwatch watch;
  const double cpu_at_start = cpu_seconds();
  Attempt attempt(cluster, miner, settings);
  const bool resumed = attempt.start();
  SearchEnd end = attempt.search();
  if (cluster.is_root()) settings.hooks.on_end();
  const double mine_seconds = watch.lap();
  const double cpu_before = cpu_seconds();
  end.stats.mine_cpu_seconds = cpu_before - cpu_at_start;
  const Verdict verdict = attempt.merge(end.overall, sink, end.stats);
  end.stats.merge_cpu_seconds = cpu_seconds() - cpu_before;

  Outcome outcome{verdict.stop, verdict.patterns, mine_seconds,    watch.lap(),
                  {},           resumed,          attempt.round(), verdict.written};
  if (settings.save_trace) attempt.save_trace(end.stats.merge_cpu_seconds, mine_seconds + outcome.merge_seconds);
  end.stats.peak_memory = peak_memory();
  for (const std::string& stats : cluster.gather(to_bytes(end.stats))) {
    outcome.ranks.push_back(from_bytes<RankStats>(stats));
  }
  return outcome;
}

}  // namespace adit
