#pragma once

#include <memory>
#include <string_view>

#include "adit/engine/contract.hpp"
#include "adit/graph/graph.hpp"
#include "adit/miners/cliques/params.hpp"
#include "adit/miners/common/setup.hpp"

namespace adit::cliques {

/// Maximal homogeneous clique sets of one static graph, which must outlive the miner.
std::unique_ptr<Miner> make_miner(const Graph& graph, const Params& params, const MinerSetup& setup);

constexpr std::string_view kCsvHeader = "pattern,labels,vertex_count,clique_count,hubs,cliques\n";

}  // namespace adit::cliques
