#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "adit/engine/contract.hpp"

namespace adit::communities {

using Community = std::vector<std::uint32_t>;

/// Joins the colours that the two ends of each edge have for its groups. The `reports` are those of LocalPercolation,
/// for all of a graph's `vertices` in their order. Neither the communities nor their members are sorted.
std::vector<Community> communities_from(std::span<const std::string_view> reports, std::uint32_t vertices,
                                        const Context& context);

}  // namespace adit::communities
