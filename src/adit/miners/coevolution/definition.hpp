#pragma once

#include "adit/miners/common/definition.hpp"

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

  std::vector<Option> options();
};

struct Definition {
  using Params = coevolution::Params;
  using Pattern = CoEvolution;
  static constexpr std::string_view kSummary = "Find connected groups whose attributes rise and fall together";
  static constexpr std::string_view kExample =
      "adit coevolution flights.h5 --min-vertices 60 --min-purity 0.9 --min-gain 1.2";
  static constexpr std::string_view kTellingField = "trends";
  static constexpr GraphKind kNeeds = GraphKind::dynamic;

  static MiningPlan plan(const Params& params, const Arguments& arguments);
  static void fit(Params& /*params*/, const Graph& graph, const Arguments& given) { require_items(graph, given); }
};

std::unique_ptr<Miner> make_miner(const Graph& graph, const Params& params, const MinerSetup& setup);

}  // namespace adit::coevolution
