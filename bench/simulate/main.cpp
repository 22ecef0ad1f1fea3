// Replays a recorded task tree on simulated clusters, and prints one CSV row for each size and policy.

#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>

#include "cluster_replay.hpp"
#include "static_partition.hpp"

namespace adit::simulate {
namespace {

constexpr const char* kUsage =
    "usage: adit-simulate [--latency SECONDS] [--bandwidth BYTES_A_SECOND] TRACE RANKS...\n"
    "TRACE comes from a miner's --record-tasks. The network is 5e-6 s and 1.25e9 bytes a second by default.\n";

void print_row(const Trace& trace, int ranks, std::string_view policy, const Replay& replay) {
  const double alone = trace.prepare_seconds + trace.search_seconds() + trace.merge_seconds;
  const double total = trace.prepare_seconds + replay.search_seconds + replay.merge_seconds;
  fmt::print("simulated,{},{},{:.6f},{:.6f},{:.6f},{:.6f},{:.4f},{},{}\n", policy, ranks, total, replay.search_seconds,
             replay.merge_seconds, alone, alone / total / ranks, replay.steals, replay.messages);
}

/// SimGrid runs once a process.
bool replay_in_child(const Trace& trace, int ranks, const NetworkSpeed& speed) {
  std::fflush(stdout);
  const pid_t child = ::fork();
  if (child == 0) {
    replay_on_cluster(trace, ranks, speed, [&](const Replay& replay) {
      print_row(trace, ranks, "stealing", replay);
      print_row(trace, ranks, "static", {partitioned_seconds(trace, ranks), replay.merge_seconds});
      std::fflush(stdout);
      ::_exit(0);
    });
    ::_exit(1);
  }
  int status = 1;
  return child > 0 && ::waitpid(child, &status, 0) == child && status == 0;
}

int run(std::vector<std::string> words) {
  NetworkSpeed speed;
  while (words.size() > 1 && (words[0] == "--latency" || words[0] == "--bandwidth")) {
    (words[0] == "--latency" ? speed.latency : speed.bandwidth) = std::stod(words[1]);
    words.erase(words.begin(), words.begin() + 2);
  }
  if (words.size() < 2 || words[0].starts_with("--") || speed.latency < 0 || speed.bandwidth <= 0) {
    throw std::invalid_argument("usage");
  }
  std::vector<int> sizes;
  for (std::size_t i = 1; i < words.size(); ++i) {
    if (sizes.emplace_back(std::stoi(words[i])) < 1) throw std::invalid_argument("usage");
  }
  const Trace trace = read_trace(words[0]);
  fmt::print("source,policy,ranks,seconds,search_seconds,merge_seconds,one_rank_seconds,efficiency,steals,messages\n");
  for (const int ranks : sizes) {
    if (!replay_in_child(trace, ranks, speed)) return 1;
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
