#pragma once

#include <functional>
#include <memory>
#include <string>

#include "adit/engine/contract.hpp"
#include "adit/graph/graph.hpp"
#include "adit/miners/common/setup.hpp"
#include "arguments.hpp"

namespace adit::cli {

/// What differs between miners, once their options have been read.
struct MiningPlan {
  /// Throws InputError if the graph does not suit the miner or its options.
  std::function<std::unique_ptr<Miner>(const Graph&, const MinerSetup&)> make_miner;
  std::string csv_header;
  bool has_lg = false;
  /// What to try when there is no pattern, and when there are too many.
  std::string to_relax;
  std::string to_bound;
};

/// All that the miners' commands share: load, mine, write, report. `read_plan` reads the miner's own options.
int mine(const Arguments& arguments, Cluster& cluster, const std::function<MiningPlan()>& read_plan);

}  // namespace adit::cli
