#pragma once

#include <cstdint>

namespace adit {

/// The most bytes that this process has had resident.
std::uint64_t peak_memory();

/// The node's memory in bytes, or the job's if a control group limits it.
std::uint64_t node_memory();

}  // namespace adit
