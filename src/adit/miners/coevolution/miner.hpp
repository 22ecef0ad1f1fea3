#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "adit/base/fraction.hpp"
#include "adit/engine/contract.hpp"
#include "adit/graph/graph.hpp"
#include "adit/miners/common/setup.hpp"

namespace adit::coevolution {

constexpr std::uint32_t kAnyDiameter = UINT32_MAX;

struct Params {
  std::uint32_t min_vertices = 2;
  std::uint32_t min_times = 1;
  std::uint32_t min_attributes = 1;
  std::uint64_t min_volume = 1;
  Fraction min_purity{75, 100};
  Fraction min_gain{11, 10};
  std::uint32_t max_diameter = kAnyDiameter;
  bool keep_general = false;
  Fraction tolerance;
};

/// Hierarchical co-evolution in a dynamic graph, which must outlive the miner. Throws InputError if the graph has no
/// numeric attribute in use, or its hierarchy puts something under an attribute.
std::unique_ptr<Miner> make_miner(const Graph& graph, const Params& params, const MinerSetup& setup);

constexpr std::string_view kCsvHeader = "pattern,vertices,times,trends,volume,purity,gain\n";

}  // namespace adit::coevolution
