// Replays a recorded task tree on simulated clusters, and prints one CSV row for each size and policy.

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "cluster_replay.hpp"
#include "static_partition.hpp"

namespace adit::simulate {
namespace {

constexpr const char* kUsage =
    "usage: adit-simulate [--threads N] [--latency SECONDS] [--bandwidth BYTES] [--disk BYTES] [--warm-up SECONDS]\n"
    "                     [--alone SECONDS] TRACE RANKS...\n"
    "TRACE comes from a miner's --record-tasks. By default a rank has 1 thread, the network takes 5e-6 s and carries\n"
    "1.25e9 bytes a second from each rank, and the file system takes 10e9 bytes a second from all.\n"
    "--warm-up is what a thread pays to fill its own caches. --alone is the time of one thread, if that is less.\n";

void print_row(int ranks, int cores, std::string_view policy, const Replay& replay, double alone) {
  const double total = replay.prepare_seconds + replay.search_seconds + replay.merge_seconds;
  fmt::print("simulated,{},{},{:.6f},{:.6f},{:.6f},{:.6f},{:.4f},{},{},{:.6f},{:.6f}\n", policy, ranks, total,
             replay.search_seconds, replay.merge_seconds, alone, alone / total / cores, replay.steals, replay.messages,
             replay.busy_seconds / ranks, replay.most_busy_seconds);
}

/// SimGrid runs once a process.
bool replay_in_child(std::span<const Trace> traces, int ranks, const Machine& machine, double alone) {
  std::fflush(stdout);
  const pid_t child = ::fork();
  if (child == 0) {
    replay_on_cluster(traces, ranks, machine, [&](const Replay& replay) {
      const int cores = ranks * static_cast<int>(machine.threads);
      print_row(ranks, cores, "stealing", replay, alone);
      Replay fixed{replay.prepare_seconds, 0, replay.merge_seconds};
      for (const Trace& trace : traces) fixed.search_seconds += partitioned_seconds(trace, cores);
      print_row(ranks, cores, "static", fixed, alone);
      std::fflush(stdout);
      ::_exit(0);
    });
    ::_exit(1);
  }
  int status = 1;
  return child > 0 && ::waitpid(child, &status, 0) == child && status == 0;
}

int run(std::vector<std::string> words) {
  Machine machine;
  double threads = 1;
  double alone = 0;
  const std::map<std::string, double*> settings{
      {"--threads", &threads},   {"--latency", &machine.latency}, {"--bandwidth", &machine.bandwidth},
      {"--disk", &machine.disk}, {"--warm-up", &machine.warm_up}, {"--alone", &alone}};
  for (; words.size() > 1 && words[0].starts_with("--"); words.erase(words.begin(), words.begin() + 2)) {
    *settings.at(words[0]) = std::stod(words[1]);
  }
  if (words.size() < 2 || std::min({machine.latency, machine.warm_up, alone}) < 0 || machine.bandwidth <= 0 ||
      machine.disk <= 0 || threads < 1 || threads > 1024) {
    throw std::invalid_argument("usage");
  }
  machine.threads = static_cast<std::size_t>(threads);
  std::vector<int> sizes;
  for (std::size_t i = 1; i < words.size(); ++i) {
    if (sizes.emplace_back(std::stoi(words[i])) < 1) throw std::invalid_argument("usage");
  }
  const std::vector<Trace> traces = read_traces(words[0]);
  double recorded = 0;
  for (const Trace& trace : traces)
    recorded += trace.prepare_seconds + trace.spread_seconds + trace.search_seconds() + trace.merge_seconds;
  fmt::print(
      "source,policy,ranks,seconds,search_seconds,merge_seconds,one_rank_seconds,efficiency,steals,messages,"
      "mean_busy_seconds,most_busy_seconds\n");
  for (const int ranks : sizes) {
    if (!replay_in_child(traces, ranks, machine, alone > 0 ? std::min(alone, recorded) : recorded)) return 1;
  }
  return 0;
}

}  // namespace
}  // namespace adit::simulate

int main(int argc, char** argv) {
  try {
    return adit::simulate::run({argv + 1, argv + argc});
  } catch (const std::logic_error&) {
    std::fputs(adit::simulate::kUsage, stderr);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "adit-simulate: error: %s\n", error.what());
  }
  return 2;
}
