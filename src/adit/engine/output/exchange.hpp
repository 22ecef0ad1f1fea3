#pragma once

#include <vector>

#include "adit/engine/cluster/cluster.hpp"
#include "adit/engine/output/results.hpp"

namespace adit {

/// Sends each of a rank's records to the rank whose range has its key, and adds those that come to `received`.
/// Every rank must call it, with the same ranges.
void exchange_records(Cluster& cluster, const Results& own, const std::vector<KeyRange>& ranges, Results& received,
                      std::size_t threads);

}  // namespace adit
