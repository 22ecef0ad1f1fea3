#pragma once

#include "adit/miners/cliques/public.hpp"
#include "adit/miners/parts/definition.hpp"

namespace adit::cliques {

struct Params {
  std::uint32_t min_labels = 1;
  std::uint32_t min_cliques = 2;
  std::uint32_t min_clique_size = 3;
  bool all_cliques = false;
  std::vector<std::string> containing;
};

struct Definition final : MinerDefinition {
  explicit Definition(Params given = {}) : params(std::move(given)) {}

  [[nodiscard]] About about() const override;
  std::vector<Option> options() override;
  [[nodiscard]] MiningPlan plan(bool is_top) const override;
  [[nodiscard]] std::unique_ptr<PatternSearch> search(const Graph&, const MinerSetup&) const override;
  [[nodiscard]] const Codec& codec() const override;
  [[nodiscard]] std::unique_ptr<Measure> measure(const Graph&, const MinedWith&) const override;
  [[nodiscard]] std::unique_ptr<Checker> checker(const Graph&, const MinedWith&) const override;
  [[nodiscard]] std::unique_ptr<Drawing> drawing(const Graph&, const MinedWith&) const override;

  Params params;
};

}  // namespace adit::cliques
