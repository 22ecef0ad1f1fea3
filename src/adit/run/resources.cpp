#include "adit/run/resources.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>

#include "adit/base/machine.hpp"
#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"

namespace adit::run {
namespace {

/// Those of the Slurm job, or else all.
std::size_t node_cpus() {
  const char* allocated = std::getenv("SLURM_CPUS_ON_NODE");
  const long cpus = allocated != nullptr ? std::strtol(allocated, nullptr, 10) : ::sysconf(_SC_NPROCESSORS_ONLN);
  return static_cast<std::size_t>(std::max(cpus, 1L));
}

}  // namespace

std::vector<Option> ThreadParams::options() {
  return {
      option::whole("threads", threads, "threads a process; by default, the CPUs it may use", 1, 1024).incidental()};
}

std::size_t thread_count(const Arguments& arguments) {
  return arguments.has("threads") ? arguments.read<ThreadParams>().threads : available_threads();
}

Resources::Resources(const Arguments& arguments, std::uint64_t memory, const Cluster& cluster, const Door& door)
    : threads(thread_count(arguments)) {
  const auto neighbours = static_cast<std::size_t>(cluster.ranks_on_node());
  const bool chosen = arguments.has("threads");
  // Ranks that are not bound would each claim every CPU.
  if (!chosen && neighbours > 1) threads = std::clamp<std::size_t>(node_cpus() / neighbours, 1, threads);
  if (memory == 0) memory = node_memory() / 2 / neighbours;
  // The last third is for the program, the threads' scratch space and the open tasks.
  results_memory = std::min<std::uint64_t>(memory / 3, std::uint64_t{256} * threads << 20);
  cache_memory = memory - memory / 3 - results_memory;

  const std::size_t own_cpus = available_threads();
  const std::size_t in_use = own_cpus * neighbours;
  if (!cluster.is_launched() || !cluster.is_root() || in_use >= node_cpus() || (chosen && threads <= own_cpus)) return;
  door.note(
      fmt::format("warning: each rank is bound to {}, which leaves {} of this node's {} idle; "
                  "give mpirun --bind-to none, or srun --cpus-per-task",
                  counted(own_cpus, "CPU"), node_cpus() - in_use, node_cpus()));
}

}  // namespace adit::run
