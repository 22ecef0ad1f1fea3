#pragma once

#include <memory>
#include <string_view>

#include "adit/engine/contract.hpp"
#include "adit/graph/graph.hpp"
#include "adit/miners/common/setup.hpp"
#include "adit/miners/recurrent/params.hpp"

namespace adit::recurrent {

/// Recurrent evolutions of a dynamic graph, which must outlive the miner.
std::unique_ptr<Miner> make_miner(const Graph& graph, const Params& params, const MinerSetup& setup);

constexpr std::string_view kCsvHeader = "pattern,times,support,core,steps\n";

}  // namespace adit::recurrent
