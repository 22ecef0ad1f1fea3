#pragma once

#include "adit/miners/communities/public.hpp"
#include "adit/miners/parts/definition.hpp"

namespace adit::communities {

struct Params {
  std::uint32_t clique_size = 3;
  std::uint32_t min_labels = 1;
  std::uint32_t min_communities = 1;
  std::vector<std::string> containing;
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
};

}  // namespace adit::communities
