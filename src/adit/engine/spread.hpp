#pragma once

#include "adit/engine/cluster/cluster.hpp"
#include "adit/engine/contract.hpp"

namespace adit {

/// As `Spread` says. Every rank must call it.
std::vector<std::string> spread_over(Cluster& cluster, std::size_t count, const SetUpPiece& piece,
                                     const std::function<bool()>& must_stop);

}  // namespace adit
