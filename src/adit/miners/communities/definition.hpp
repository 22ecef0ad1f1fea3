#pragma once

#include "adit/miners/common/definition.hpp"

namespace adit::communities {

struct Params {
  std::uint32_t clique_size = 3;
  std::uint32_t min_labels = 1;
  std::uint32_t min_communities = 1;
  std::vector<std::string> containing;

  std::vector<Option> options();
};

struct Definition {
  using Params = communities::Params;
  using Pattern = CommunitySet;
  static constexpr std::string_view kSummary = "Find overlapping communities whose members share labels";
  static constexpr std::string_view kExample = "adit communities friends.h5 --clique-size 5 --min-labels 2";
  static constexpr std::string_view kTellingField = "communities";
  static constexpr GraphKind kNeeds = GraphKind::single_static;

  static MiningPlan plan(const Params& params, const Arguments& arguments);
  static void fit(Params& params, const Graph& graph, const Arguments& arguments);
};

std::unique_ptr<Miner> make_miner(const Graph& graph, const Params& params, const MinerSetup& setup);

}  // namespace adit::communities
