// The search runs the engine's protocol. The collective calls around it and the merge are models of the engine's.

#include "cluster_replay.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <deque>
#include <map>

#include "adit/engine/cluster/protocol.hpp"
#include "adit/engine/output/parallel_writer.hpp"
#include "replayed_rank.hpp"

namespace adit::simulate {
namespace {

// As counted in a run of the program.
constexpr int kCollectivesBeforeSearch = 8;
constexpr int kCollectivesBeforeMerge = 2;
constexpr int kCollectivesAfterMerge = 4;
constexpr int kCollectivesToAgreeOnRanges = 20;
constexpr int kCollectivesToPlaceRanges = 12;

/// What a rank pays to write in parallel, after the ranges are agreed on. A million messages are too many to simulate.
double parallel_write_seconds(const Trace& trace, double own_bytes, double all_bytes, int ranks,
                              const Machine& machine) {
  constexpr double kMessageSeconds = 10e-6;
  constexpr double kRootSecondsARank = 30e-6;
  // To sort a rank's own records, and to copy them out and in.
  constexpr double kExchangeSecondsAByte = 1e-9;
  // Ranges come from samples, so the largest is above the mean.
  const double share = (ranks > 1 ? 1.3 : 1) / ranks;
  const auto threads = static_cast<double>(machine.threads);
  const double file_bytes = trace.file_bytes > 0 ? static_cast<double>(trace.file_bytes) : all_bytes;
  const double rendering = trace.merge_seconds * share / threads;
  if (ranks == 1) return std::max(rendering, file_bytes / machine.disk);
  const double exchange = (2 * kMessageSeconds + kRootSecondsARank) * ranks +
                          std::max(own_bytes, share * all_bytes) / machine.bandwidth +
                          kExchangeSecondsAByte * own_bytes;
  // A rank's place in the file depends on what all before it have rendered.
  return exchange + rendering + file_bytes / machine.disk;
}

/// A rank's calls that wait for others.
class Waits {
 public:
  Waits(int rank, int ranks) : rank_(rank), ranks_(ranks) {}

  /// Each by dissemination, in log2(ranks) rounds.
  void collectives(int count) {
    for (int done = 0; done < count; ++done) {
      for (int stride = 1; stride < ranks_; stride *= 2, ++round_) {
        post((rank_ + stride) % ranks_, Lane::collective, {.tag = round_});
        wait_for(Lane::collective, round_, 1);
      }
    }
  }

  /// Keys are taken to interleave evenly, so each block needs the same part of every child's stream.
  void merge(const std::vector<std::uint64_t>& subtree_bytes, double seconds_a_byte) {
    const std::vector<int> children = RankTree::children(rank_, ranks_);
    const auto blocks_of = [&](int rank) { return subtree_bytes[rank] / RankTree::kBlockSize + 1; };
    const std::uint64_t blocks = blocks_of(rank_);
    for (const int child : children) arrived_[{Lane::merge, child}] = 0;
    for (std::uint64_t block = 1; block <= blocks; ++block) {
      for (const int child : children) wait_for(Lane::merge, child, (blocks_of(child) * block + blocks - 1) / blocks);
      const std::uint64_t bytes = subtree_bytes[rank_] / blocks;
      sleep_until(now() + seconds_a_byte * static_cast<double>(bytes));
      if (rank_ > 0) post(RankTree::parent(rank_), Lane::merge, {{}, bytes, static_cast<std::uint64_t>(rank_)});
    }
  }

 private:
  /// Spins briefly and then sleeps between looks, as the MPI transport does.
  void wait_for(Lane lane, std::uint64_t tag, std::uint64_t count) {
    const double start = now();
    while (arrived_[{lane, tag}] < count) ++arrived_[{lane, await(rank_, lane).tag}];
    double noticed = std::min(now() - start, kSpinSeconds);
    while (noticed < now() - start) noticed += poll_interval(noticed, false) + kTimerSlack;
    sleep_until(start + noticed);
  }

  int rank_;
  int ranks_;
  std::uint64_t round_ = 0;
  std::map<std::pair<Lane, std::uint64_t>, std::uint64_t> arrived_;
};

/// One search of a run, from its set-up to its output.
class Stage {
 public:
  Stage(const Trace& trace, int ranks)
      : trace_(trace), ranks_(ranks), subtree_bytes_(ranks), runs_(trace.tasks.size()) {}

  /// Returns the time that the rank spent on tasks.
  double run_rank(int rank, const Machine& machine, Waits& waits, Replay& replay) {
    double mark = now();
    const auto lap = [&](double& seconds) { seconds += rank == 0 ? now() - std::exchange(mark, now()) : 0; };
    const auto pieces = static_cast<double>(std::max<std::uint64_t>(trace_.spread_pieces, 1));
    const double turns = std::ceil(std::ceil(pieces / ranks_) / static_cast<double>(machine.threads));
    sleep_until(now() + trace_.prepare_seconds + trace_.spread_seconds * turns / pieces);
    waits.collectives(kCollectivesBeforeSearch);
    lap(replay.prepare_seconds);

    ReplayedRank own(trace_, rank, ranks_, machine);
    own.search();
    for (const std::uint32_t id : own.finished) ++runs_[id];
    for (int above = rank; above > 0; above = RankTree::parent(above)) subtree_bytes_[above] += own.output_bytes;
    subtree_bytes_[0] += own.output_bytes;
    replay.steals += own.steals, replay.messages += own.messages;
    waits.collectives(kCollectivesBeforeMerge);
    lap(replay.search_seconds);

    // Each step pays for each byte what the recorded run paid to sort, merge and write it.
    const auto all_bytes = static_cast<double>(subtree_bytes_[0]);
    if (subtree_bytes_[0] < kLeastParallelBytes) {
      waits.merge(subtree_bytes_, trace_.merge_seconds / std::max(all_bytes, 1.0));
    } else {
      waits.collectives(kCollectivesToAgreeOnRanges + kCollectivesToPlaceRanges);
      sleep_until(now() +
                  parallel_write_seconds(trace_, static_cast<double>(own.output_bytes), all_bytes, ranks_, machine));
    }
    waits.collectives(kCollectivesAfterMerge);
    while (poll(rank, Lane::protocol)) continue;
    lap(replay.merge_seconds);
    return own.busy_seconds;
  }

  [[nodiscard]] bool ran_each_task_once() const {
    return std::ranges::all_of(runs_, [](std::uint32_t runs) { return runs == 1; });
  }

 private:
  const Trace& trace_;
  int ranks_;
  std::vector<std::uint64_t> subtree_bytes_;
  /// By task.
  std::vector<std::uint32_t> runs_;
};

}  // namespace

void replay_on_cluster(std::span<const Trace> traces, int ranks, const Machine& machine,
                       const std::function<void(const Replay&)>& report) {
  Replay replay;
  std::deque<Stage> stages;
  for (const Trace& trace : traces) stages.emplace_back(trace, ranks);
  const auto run_rank = [&](int rank) {
    Waits waits(rank, ranks);
    double busy = 0;
    for (Stage& stage : stages) busy += stage.run_rank(rank, machine, waits, replay);
    replay.busy_seconds += busy, replay.most_busy_seconds = std::max(replay.most_busy_seconds, busy);
  };
  run_ranks(ranks, machine, run_rank, [&] {
    if (std::ranges::all_of(stages, &Stage::ran_each_task_once)) return report(replay);
    std::fputs("adit-simulate: error: the protocol lost or repeated a task\n", stderr);
  });
}

}  // namespace adit::simulate
