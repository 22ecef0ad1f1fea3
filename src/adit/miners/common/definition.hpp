#pragma once

#include <memory>

#include "adit/engine/contract.hpp"
#include "adit/graph/graph.hpp"
#include "adit/miners/common/setup.hpp"
#include "adit/options/arguments.hpp"
#include "adit/patterns.hpp"

namespace adit {

enum class GraphKind { static_or_collection, single_static, dynamic };

/// What a run needs to know of its miner before there is a graph.
struct MiningPlan {
  std::string csv_header;
  /// What to try when there is no pattern, and when there are too many.
  std::string to_relax;
  std::string to_bound;
  /// What --top goes by, such as "support".
  std::string merit;
  bool has_lg = false;
  /// Whether the run is a test of significance, on the graphs' classes.
  bool is_test = false;
};

/// What each miner's definition.hpp declares.
template <class D>
concept MinerDefinition = requires(typename D::Params params, const Graph& graph, const Arguments& arguments) {
  std::string_view(D::Pattern::kMiner);
  std::string_view(D::kSummary);
  std::string_view(D::kExample);
  // A field of its JSON Lines that no later miner's have.
  std::string_view(D::kTellingField);
  GraphKind(D::kNeeds);
  std::vector<Option>(params.options());
  // Refuses options that do not go together.
  MiningPlan(D::plan(params, arguments));
  // Refuses a graph that does not suit the options, and settles those that depend on it.
  D::fit(params, graph, arguments);
  // The graph must outlive the miner.
  std::unique_ptr<Miner>(make_miner(graph, params, MinerSetup()));
};

/// Throws InputError if no vertex has an item or an attribute.
void require_items(const Graph& graph, const Arguments& arguments);

}  // namespace adit
