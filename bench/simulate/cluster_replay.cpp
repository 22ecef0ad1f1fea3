// The search runs the engine's protocol. The collective calls around it and the merge are models of the engine's.

#include "cluster_replay.hpp"

#include <algorithm>
#include <cstdio>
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
double parallel_write_seconds(double own_bytes, double all_bytes, double seconds_a_byte, int ranks,
                              const Machine& machine) {
  constexpr double kMessageSeconds = 10e-6;
  constexpr double kRootSecondsARank = 30e-6;
  // Ranges come from samples, so the largest is above the mean.
  const double range = (ranks > 1 ? 1.3 : 1) * all_bytes / ranks;
  const auto threads = static_cast<double>(machine.threads);
  const double writing = std::max(seconds_a_byte * range / threads, all_bytes / machine.disk);
  if (ranks == 1) return writing;
  const double exchange =
      (2 * kMessageSeconds + kRootSecondsARank) * ranks + std::max(own_bytes, range) / machine.bandwidth;
  return seconds_a_byte * own_bytes / threads + exchange + writing;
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

}  // namespace

void replay_on_cluster(const Trace& trace, int ranks, const Machine& machine,
                       const std::function<void(const Replay&)>& report) {
  Replay replay;
  std::vector<std::uint64_t> subtree_bytes(ranks, 0);
  std::vector<std::uint32_t> runs_of_task(trace.tasks.size(), 0);
  const auto run_rank = [&](int rank) {
    Waits waits(rank, ranks);
    waits.collectives(kCollectivesBeforeSearch);
    ReplayedRank own(trace, rank, ranks, machine.threads);
    own.search();
    for (const std::uint32_t id : own.finished) ++runs_of_task[id];
    for (int above = rank; above > 0; above = RankTree::parent(above)) subtree_bytes[above] += own.output_bytes;
    subtree_bytes[0] += own.output_bytes;
    replay.most_busy_seconds = std::max(replay.most_busy_seconds, own.busy_seconds);
    replay.busy_seconds += own.busy_seconds;
    replay.steals += own.steals;
    replay.messages += own.messages;
    waits.collectives(kCollectivesBeforeMerge);
    if (rank == 0) replay.search_seconds = now();
    // Each step pays for each byte what the recorded run paid to sort, merge and write it.
    const auto all_bytes = static_cast<double>(subtree_bytes[0]);
    const double seconds_a_byte = trace.merge_seconds / std::max(all_bytes, 1.0);
    if (subtree_bytes[0] < kLeastParallelBytes) {
      waits.merge(subtree_bytes, seconds_a_byte);
    } else {
      waits.collectives(kCollectivesToAgreeOnRanges + kCollectivesToPlaceRanges);
      sleep_until(now() + parallel_write_seconds(static_cast<double>(own.output_bytes), all_bytes, seconds_a_byte,
                                                 ranks, machine));
    }
    waits.collectives(kCollectivesAfterMerge);
  };
  run_ranks(ranks, machine, run_rank, [&] {
    replay.merge_seconds = now() - replay.search_seconds;
    if (std::ranges::all_of(runs_of_task, [](std::uint32_t runs) { return runs == 1; })) return report(replay);
    std::fputs("adit-simulate: error: the protocol lost or repeated a task\n", stderr);
  });
}

}  // namespace adit::simulate
