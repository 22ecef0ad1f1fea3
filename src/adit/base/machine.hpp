#pragma once

#include <cstdint>

namespace adit {

/// The most bytes that this process has had resident.
std::uint64_t peak_memory();

/// What it has resident now: its own, and what other processes may share. Zero if the system does not say.
std::uint64_t private_memory();
std::uint64_t shared_memory();

/// The CPU time that all its threads have taken, in seconds.
double cpu_seconds();
/// Of the calling thread alone.
double thread_cpu_seconds();

/// The node's memory in bytes, or the job's part of it if a control group or Slurm sets one.
std::uint64_t node_memory();

/// Gives freed memory back to the system, which the allocator does not do for small blocks.
void return_free_memory();

/// Zero if the variable of the environment is not set.
std::uint64_t number_in(const char* variable);

}  // namespace adit
