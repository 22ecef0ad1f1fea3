#pragma once

#include "adit/base/diagnostic.hpp"
#include "adit/engine/cluster/cluster.hpp"

namespace adit::run {

/// What one process may use, from the options or else from the machine.
struct Resources {
  /// `chosen` is the threads. For those and the `memory`, zero is the default.
  Resources(std::size_t chosen, std::uint64_t memory, const Cluster& cluster);

  /// The private memory at which a run must stop, for a process that holds `graph_memory` of it for the graph.
  [[nodiscard]] std::uint64_t memory_limit(std::uint64_t graph_memory) const;

  std::size_t threads;
  std::size_t results_memory;
  std::size_t cache_memory;
  /// If the launcher's binding leaves CPUs idle.
  Notes notes;

 private:
  std::uint64_t chosen_memory_;
  std::size_t neighbours_;
};

}  // namespace adit::run
