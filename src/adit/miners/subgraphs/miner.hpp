#pragma once

#include <memory>
#include <string>

#include "adit/engine/contract.hpp"
#include "adit/graph/graph.hpp"
#include "adit/miners/common/setup.hpp"
#include "adit/miners/subgraphs/params.hpp"

namespace adit::subgraphs {

/// Frequent attributed subgraphs. `graph` must outlive the miner.
std::unique_ptr<Miner> make_miner(const Graph& graph, const Params& params, const MinerSetup& setup);

std::string csv_header(const Params& params);

}  // namespace adit::subgraphs
