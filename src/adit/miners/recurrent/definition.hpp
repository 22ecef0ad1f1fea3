#pragma once

#include "adit/miners/common/definition.hpp"

namespace adit::recurrent {

enum class Connectivity { common, each };

struct Params {
  /// A percentage is of the steps.
  Threshold min_support{{2}};
  std::uint32_t min_vertices = 2;
  std::uint32_t min_common = 1;
  Connectivity connectivity = Connectivity::common;
  bool steady = false;
  std::vector<std::string> categorical;
  bool drop_suffixes = false;
  Fraction tolerance;
  /// Up to this many steps, every set of starts is tried. It never changes the result, but it decides what the places
  /// in a checkpoint mean.
  std::uint32_t short_history = 12;

  std::vector<Option> options();
};

struct Definition {
  using Params = recurrent::Params;
  using Pattern = Evolution;
  static constexpr std::string_view kSummary = "Find evolutions that recur in a dynamic graph";
  static constexpr std::string_view kExample =
      "adit recurrent flights.h5 --min-support 3 --min-vertices 10 --min-common 5";
  static constexpr std::string_view kTellingField = "steps";
  static constexpr GraphKind kNeeds = GraphKind::dynamic;

  static MiningPlan plan(const Params& params, const Arguments& arguments);
  static void fit(Params& /*params*/, const Graph& graph, const Arguments& given) { require_items(graph, given); }
};

std::unique_ptr<Miner> make_miner(const Graph& graph, const Params& params, const MinerSetup& setup);

}  // namespace adit::recurrent
