#pragma once

#include "adit/miners/coevolution/public.hpp"
#include "adit/miners/parts/definition.hpp"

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

struct Definition final : MinerDefinition {
  explicit Definition(Params given = {}) : params(given) {}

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

}  // namespace adit::coevolution
