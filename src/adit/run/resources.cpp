#include "adit/run/resources.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "adit/base/machine.hpp"
#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"

namespace adit::run {
namespace {

/// Those of the Slurm job, or else all.
std::size_t node_cpus() {
  const std::uint64_t allocated = number_in("SLURM_CPUS_ON_NODE");
  return allocated > 0 ? allocated : static_cast<std::size_t>(std::max(::sysconf(_SC_NPROCESSORS_ONLN), 1L));
}

}  // namespace

Resources::Resources(std::size_t chosen, std::uint64_t memory, const Cluster& cluster)
    : threads(chosen > 0 ? chosen : available_threads()),
      chosen_memory_(memory),
      neighbours_(static_cast<std::size_t>(cluster.ranks_on_node())) {
  // Ranks that are not bound would each claim every CPU.
  if (chosen == 0 && neighbours_ > 1) threads = std::clamp<std::size_t>(node_cpus() / neighbours_, 1, threads);
  if (memory == 0) memory = node_memory() / 2 / neighbours_;
  // The last third is for the program, the threads' scratch space and the open tasks.
  results_memory = std::min<std::uint64_t>(memory / 3, std::uint64_t{256} * threads << 20);
  cache_memory = memory - memory / 3 - results_memory;

  const std::size_t own_cpus = available_threads();
  const std::size_t in_use = own_cpus * neighbours_;
  if (!cluster.is_launched() || !cluster.is_root() || in_use >= node_cpus() || (chosen > 0 && threads <= own_cpus))
    return;
  notes.push_back(
      warning(fmt::format("each rank is bound to {}, which leaves {} of this node's {} idle; "
                          "give mpirun --bind-to none, or srun --cpus-per-task",
                          counted(own_cpus, "CPU"), node_cpus() - in_use, node_cpus())));
}

std::uint64_t Resources::memory_limit(std::uint64_t graph_memory) const {
#ifdef __SANITIZE_ADDRESS__
  // The sanitizer holds on to what is freed.
  graph_memory += node_memory();
#endif
  // A smaller --memory only makes patterns spill sooner: the program and its threads need this much.
  const std::uint64_t least = graph_memory + ((128 + 4 * std::uint64_t{threads}) << 20);
  const std::uint64_t node = node_memory() / 10 * 9;
  const std::uint64_t unshared = node - std::min(node, shared_memory());
  return std::max(least, chosen_memory_ == 0 ? unshared / neighbours_
                                             : std::min(unshared, graph_memory + std::min(chosen_memory_, node)));
}

}  // namespace adit::run
