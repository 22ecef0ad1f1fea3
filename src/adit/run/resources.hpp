#pragma once

#include "adit/options/arguments.hpp"
#include "adit/run/door.hpp"

namespace adit::run {

/// The options of every command.
struct ProcessParams {
  /// Zero: as the machine allows.
  std::uint32_t threads = 0;
  bool is_independent = false;

  std::vector<Option> options();
};

/// For commands that run in one process.
std::size_t thread_count(const Arguments& arguments);

/// What one process may use, from the options or else from the machine.
struct Resources {
  /// Warns if the launcher's binding leaves CPUs idle or threads crowded. A `memory` of zero is the default.
  Resources(const Arguments& arguments, std::uint64_t memory, const Cluster& cluster, const Door& door);

  /// The private memory at which a run must stop, for a process that holds `graph_memory` of it for the graph.
  [[nodiscard]] std::uint64_t memory_limit(std::uint64_t graph_memory) const;

  std::size_t threads;
  std::size_t results_memory;
  std::size_t cache_memory;

 private:
  std::uint64_t chosen_memory_;
  std::size_t neighbours_;
};

/// From --spill, which is created if need be, or else where there is likely to be room.
std::string spill_folder(const Arguments& arguments);

}  // namespace adit::run
