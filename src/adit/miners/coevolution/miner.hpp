#pragma once

#include <memory>
#include <string_view>

#include "adit/engine/contract.hpp"
#include "adit/graph/graph.hpp"
#include "adit/miners/coevolution/params.hpp"
#include "adit/miners/common/setup.hpp"

namespace adit::coevolution {

/// Hierarchical co-evolution in a dynamic graph, which must outlive the miner. Throws InputError if the graph has no
/// numeric attribute in use, or its hierarchy puts something under an attribute.
std::unique_ptr<Miner> make_miner(const Graph& graph, const Params& params, const MinerSetup& setup);

constexpr std::string_view kCsvHeader = "pattern,vertices,times,trends,volume,purity,gain\n";

}  // namespace adit::coevolution
