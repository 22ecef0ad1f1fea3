#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "adit/engine/contract.hpp"
#include "adit/graph/graph.hpp"
#include "adit/miners/common/setup.hpp"

namespace adit::cliques {

struct Params {
  std::uint32_t min_labels = 1;
  std::uint32_t min_cliques = 2;
  std::uint32_t min_clique_size = 3;
  bool all_cliques = false;
  /// How often the test for κ cliques may look up from its work before it is shared. It never changes the result.
  std::uint64_t quota_patience = 4096;
};

/// Maximal homogeneous clique sets of one static graph, which must outlive the miner.
std::unique_ptr<Miner> make_miner(const Graph& graph, const Params& params, const MinerSetup& setup);

constexpr std::string_view kCsvHeader = "pattern,labels,vertex_count,clique_count,hubs,cliques\n";

}  // namespace adit::cliques
