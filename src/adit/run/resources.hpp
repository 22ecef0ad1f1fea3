#pragma once

#include "adit/options/arguments.hpp"
#include "adit/run/door.hpp"

namespace adit::run {

struct ThreadParams {
  /// Zero: as the machine allows.
  std::uint32_t threads = 0;

  std::vector<Option> options();
};

/// For commands that run in one process.
std::size_t thread_count(const Arguments& arguments);

/// What one process may use, from the options or else from the machine.
struct Resources {
  /// Warns if the launcher's binding leaves CPUs idle or threads crowded. A `memory` of zero is the default.
  Resources(const Arguments& arguments, std::uint64_t memory, const Cluster& cluster, const Door& door);

  std::size_t threads;
  std::size_t results_memory;
  std::size_t cache_memory;
};

}  // namespace adit::run
