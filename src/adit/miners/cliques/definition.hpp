#pragma once

#include "adit/miners/common/definition.hpp"

namespace adit::cliques {

struct Params {
  std::uint32_t min_labels = 1;
  std::uint32_t min_cliques = 2;
  std::uint32_t min_clique_size = 3;
  bool all_cliques = false;
  std::vector<std::string> containing;

  std::vector<Option> options();
};

struct Definition {
  using Params = cliques::Params;
  using Pattern = CliqueSet;
  static constexpr std::string_view kSummary = "Find sets of cliques whose vertices share labels";
  static constexpr std::string_view kExample =
      "adit cliques coauthors.h5 --min-labels 3 --min-cliques 3 --min-clique-size 4";
  static constexpr std::string_view kTellingField = "cliques";
  static constexpr GraphKind kNeeds = GraphKind::single_static;

  static MiningPlan plan(const Params& params, const Arguments& arguments);
  static void fit(Params& /*params*/, const Graph& graph, const Arguments& given) { require_items(graph, given); }
};

std::unique_ptr<Miner> make_miner(const Graph& graph, const Params& params, const MinerSetup& setup);

}  // namespace adit::cliques
