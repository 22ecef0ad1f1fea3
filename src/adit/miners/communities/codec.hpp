#pragma once

#include "adit/miners/communities/percolation.hpp"

namespace adit::communities {

/// `labels` are numbered by their names. The communities have `vertices` of the input's in all, in any order.
void emit(std::span<const std::uint32_t> labels, std::size_t vertices, std::vector<Community> communities,
          Context& context);

}  // namespace adit::communities
