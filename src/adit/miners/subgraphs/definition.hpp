#pragma once

#include "adit/miners/parts/definition.hpp"
#include "adit/miners/subgraphs/public.hpp"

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
  bool smarts = false;
  bool skip_support = false;
  /// Zero for no test.
  Fraction significance;
  /// The one to set against the rest, if there are more than two.
  std::string chosen_class;
  Tuning tuning;

  [[nodiscard]] bool is_condensed() const { return closed || maximal; }
  /// The support that a round's patterns need. What is maximal depends on the user's own threshold.
  [[nodiscard]] std::uint32_t frequent_in(const Round& round) const {
    return maximal ? min_support : std::max(min_support, static_cast<std::uint32_t>(round.floor));
  }
  [[nodiscard]] bool is_test() const { return significance.numerator != 0; }
};

struct Definition final : MinerDefinition {
  explicit Definition(Params given = {}) : params(std::move(given)) {}

  [[nodiscard]] About about() const override;
  std::vector<Option> options() override;
  [[nodiscard]] MiningPlan plan(bool is_top) const override;
  void fit(const Graph& graph) override;
  [[nodiscard]] std::unique_ptr<PatternSearch> search(const Graph&, const MinerSetup&) const override;
  [[nodiscard]] const Codec& codec() const override;
  [[nodiscard]] std::unique_ptr<Measure> measure(const Graph&, const MinedWith&) const override;
  [[nodiscard]] std::unique_ptr<Checker> checker(const Graph&, const MinedWith&) const override;
  [[nodiscard]] std::unique_ptr<Drawing> drawing(const Graph&, const MinedWith&) const override;

  Params params;

 private:
  [[nodiscard]] std::vector<std::string_view> absent_fields() const override;
};

}  // namespace adit::subgraphs
