#pragma once

#include "adit/miners/communities/percolation.hpp"

namespace adit::communities {

/// `labels` are in the order of their names, and `communities` are of places in `vertices`.
void emit(std::span<const std::uint32_t> labels, std::span<const std::uint32_t> vertices,
          std::vector<Community> communities, Context& context);

}  // namespace adit::communities
