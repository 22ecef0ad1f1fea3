#pragma once

#include <cstddef>

#include "arguments.hpp"

namespace adit::cli {

/// What one process may use, from the options or else from the machine.
struct Resources {
  Resources(const Arguments& arguments, const Cluster& cluster);

  /// Says so if the launcher's binding leaves CPUs idle or threads crowded.
  void warn_of_binding(const Arguments& arguments, const Cluster& cluster) const;

  std::size_t threads;
  std::size_t results_memory;
  std::size_t cache_memory;

 private:
  std::size_t own_cpus_;
};

/// For commands that run in one process.
std::size_t thread_count(const Arguments& arguments);

}  // namespace adit::cli
