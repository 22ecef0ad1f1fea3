#include "resources.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "adit/base/machine.hpp"
#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/engine/cluster/cluster.hpp"
#include "console.hpp"

namespace adit::cli {
namespace {

constexpr std::uint32_t kMostThreads = 1024;
constexpr std::uint64_t kLeastMemory = std::uint64_t{1} << 20;

/// Those of the Slurm job, or else all.
std::size_t node_cpus() {
  const char* allocated = std::getenv("SLURM_CPUS_ON_NODE");
  const long cpus = allocated != nullptr ? std::strtol(allocated, nullptr, 10) : ::sysconf(_SC_NPROCESSORS_ONLN);
  return static_cast<std::size_t>(std::max(cpus, 1L));
}

}  // namespace

std::size_t thread_count(const Arguments& arguments) {
  if (!arguments.has("threads")) return available_threads();
  const std::uint32_t threads = arguments.number("threads");
  if (threads > kMostThreads) {
    arguments.reject("threads", "is too many", fmt::format("use at most {}, and more ranks", kMostThreads));
  }
  return threads;
}

Resources::Resources(const Arguments& arguments, const Cluster& cluster)
    : threads(thread_count(arguments)), own_cpus_(available_threads()) {
  const auto neighbours = static_cast<std::size_t>(cluster.ranks_on_node());
  // Ranks that are not bound would each claim every CPU.
  if (!arguments.has("threads") && neighbours > 1)
    threads = std::clamp<std::size_t>(node_cpus() / neighbours, 1, threads);

  const std::uint64_t memory = arguments.has("memory") ? arguments.bytes("memory") : node_memory() / 2 / neighbours;
  if (arguments.has("memory") && memory < kLeastMemory) {
    arguments.reject("memory", "is too little", "give a size with its unit, such as 512M");
  }
  // The last third is for the program, the threads' scratch space and the open tasks.
  results_memory = std::min<std::uint64_t>(memory / 3, std::uint64_t{256} * threads << 20);
  cache_memory = memory / 3;
}

void Resources::warn_of_binding(const Arguments& arguments, const Cluster& cluster) const {
  const std::size_t in_use = own_cpus_ * static_cast<std::size_t>(cluster.ranks_on_node());
  if (!launched_by_mpi() || in_use >= node_cpus() || (arguments.has("threads") && threads <= own_cpus_)) return;
  note(
      fmt::format("warning: each rank is bound to {}, which leaves {} of this node's {} idle; "
                  "give mpirun --bind-to none, or srun --cpus-per-task",
                  counted(own_cpus_, "CPU"), node_cpus() - in_use, node_cpus()));
}

}  // namespace adit::cli
