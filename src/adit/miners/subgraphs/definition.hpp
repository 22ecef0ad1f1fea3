#pragma once

#include "adit/miners/common/definition.hpp"

namespace adit::subgraphs {

enum class Shape { rooted, connected };

/// When one method gives way to another. These never change the result; tests shrink them to reach every path.
struct Tuning {
  /// A graph of a collection is searched, not listed, once a pattern has more embeddings in it.
  std::size_t most_listed = 8192;
  /// The placements that the search for one witness gets before it is put off.
  std::uint64_t first_budget = 512;
  /// The placements that a count gets, for each value and vertex, before the sub-patterns are counted to help it.
  std::uint64_t patience = 4;
  /// The same, before a ranked run leaves the count to a later round, which may turn out not to need it.
  std::uint64_t first_patience = 4;
  /// The bits of a colour that are tried first. Fewer may change how a pattern's vertices are numbered.
  std::uint64_t colour_mask = UINT64_MAX;
};

struct Params {
  Threshold asked_support;
  /// The same as a count, once the graph is known.
  std::uint32_t min_support = 1;
  Shape shape = Shape::rooted;
  std::uint32_t max_vertices = UINT32_MAX;
  std::uint32_t max_edges = UINT32_MAX;
  std::uint32_t max_items = UINT32_MAX;
  std::uint32_t max_repeats = UINT32_MAX;
  std::uint32_t min_vertices = 1;
  std::vector<std::string> containing;
  bool closed = false;
  bool maximal = false;
  bool code = false;
  bool skip_support = false;
  /// Zero for no test.
  Fraction significance;
  /// The one to set against the rest, if there are more than two.
  std::string chosen_class;
  Tuning tuning;

  std::vector<Option> options();
  [[nodiscard]] bool is_condensed() const { return closed || maximal; }
  /// The support that a round's patterns need. What is maximal depends on the user's own threshold.
  [[nodiscard]] std::uint32_t frequent_in(const Round& round) const {
    return maximal ? min_support : std::max(min_support, static_cast<std::uint32_t>(round.floor));
  }
  [[nodiscard]] bool is_test() const { return significance.numerator != 0; }
};

struct Definition {
  using Params = subgraphs::Params;
  using Pattern = Subgraph;
  static constexpr std::string_view kSummary = "Find frequent attributed subgraphs, in one graph or a collection";
  static constexpr std::string_view kExample =
      "adit subgraphs graph.h5 --min-support 5% --max-vertices 4 -o found.jsonl";
  static constexpr std::string_view kTellingField = "edges";
  static constexpr GraphKind kNeeds = GraphKind::static_or_collection;

  static MiningPlan plan(const Params& params, const Arguments& arguments);
  static void fit(Params& params, const Graph& graph, const Arguments& arguments);
};

std::unique_ptr<Miner> make_miner(const Graph& graph, const Params& params, const MinerSetup& setup);

}  // namespace adit::subgraphs
