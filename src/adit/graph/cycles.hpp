#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace adit {

/// The nodes of a cycle, each followed by its parent; empty in a forest. A node without a parent is its own.
std::vector<std::uint32_t> find_cycle(std::span<const std::uint32_t> parents);

}  // namespace adit
