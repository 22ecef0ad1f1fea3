#include "adit/run/resources.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>

#include "adit/base/atomic_file.hpp"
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

std::vector<Option> ProcessParams::options() {
  return {option::whole("threads", threads, "threads a process; by default, the CPUs it may use", 1, 1024).incidental(),
          option::flag("independent", is_independent, "in a task farm: run alone, whatever started this").incidental()};
}

std::size_t thread_count(const Arguments& arguments) {
  return arguments.has("threads") ? arguments.read<ProcessParams>().threads : available_threads();
}

Resources::Resources(const Arguments& arguments, std::uint64_t memory, const Cluster& cluster, const Door& door)
    : threads(thread_count(arguments)),
      chosen_memory_(memory),
      neighbours_(static_cast<std::size_t>(cluster.ranks_on_node())) {
  const bool chosen = arguments.has("threads");
  // Ranks that are not bound would each claim every CPU.
  if (!chosen && neighbours_ > 1) threads = std::clamp<std::size_t>(node_cpus() / neighbours_, 1, threads);
  if (memory == 0) memory = node_memory() / 2 / neighbours_;
  // The last third is for the program, the threads' scratch space and the open tasks.
  results_memory = std::min<std::uint64_t>(memory / 3, std::uint64_t{256} * threads << 20);
  cache_memory = memory - memory / 3 - results_memory;

  const std::size_t own_cpus = available_threads();
  const std::size_t in_use = own_cpus * neighbours_;
  if (!cluster.is_launched() || !cluster.is_root() || in_use >= node_cpus() || (chosen && threads <= own_cpus)) return;
  door.note(
      fmt::format("warning: each rank is bound to {}, which leaves {} of this node's {} idle; "
                  "give mpirun --bind-to none, or srun --cpus-per-task",
                  counted(own_cpus, "CPU"), node_cpus() - in_use, node_cpus()));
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

std::string spill_folder(const Arguments& arguments) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const auto is_usable = [&](const fs::path& folder) {
    return fs::is_directory(folder, ignored) && ::access(folder.c_str(), W_OK) == 0;
  };
  if (arguments.has("spill")) {
    fs::create_directories(arguments.text("spill"), ignored);
    if (!is_usable(arguments.text("spill")))
      arguments.reject("spill", "cannot hold files", "name a folder that you may write to");
    return arguments.text("spill");
  }
  // /tmp is often small or in memory, and Slurm names it if nobody has chosen a folder.
  const bool is_job = std::getenv("SLURM_JOB_ID") != nullptr;
  const char* const named = std::getenv("TMPDIR");
  if (named != nullptr && is_usable(named) && !(is_job && fs::equivalent(named, "/tmp", ignored))) return named;
  // The output has to fit beside itself anyway.
  if (const std::string output = arguments.text("output"); !output.empty() && output != "-") {
    const Destination target(output);
    const fs::path beside = fs::absolute(target.path, ignored).parent_path();
    if (!target.is_stream && is_usable(beside)) return beside;
  }
  return is_job && is_usable(".") ? fs::current_path(ignored) : "/tmp";
}

}  // namespace adit::run
