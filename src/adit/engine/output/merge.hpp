#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "adit/engine/cluster/cluster.hpp"
#include "adit/engine/output/record.hpp"

namespace adit {

using Streams = std::vector<std::shared_ptr<RecordStream>>;

std::shared_ptr<RecordStream> merge_streams(Streams streams);

/// Merges every rank's records up the tree of ranks, a few blocks at a time, so that no rank holds or compares them
/// all. `consume` runs on rank 0, and need not read to the end. Every rank must call this.
void merge_across_ranks(Cluster& cluster, const std::function<Streams()>& own_streams,
                        const std::function<void(RecordStream&)>& consume);

}  // namespace adit
