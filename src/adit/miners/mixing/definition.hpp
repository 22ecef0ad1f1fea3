#pragma once

#include "adit/miners/mixing/public.hpp"
#include "adit/miners/parts/definition.hpp"

namespace adit::mixing {

/// In one table.
inline constexpr std::size_t kMostValues = 30;

struct Definition final : MinerDefinition {
  [[nodiscard]] About about() const override;
  std::vector<Option> options() override;
  [[nodiscard]] MiningPlan plan(bool is_top) const override;
  [[nodiscard]] std::unique_ptr<PatternSearch> search(const Graph&, const MinerSetup&) const override;
  [[nodiscard]] const Codec& codec() const override;
  [[nodiscard]] std::unique_ptr<Measure> measure(const Graph&, const MinedWith&) const override;
  [[nodiscard]] std::unique_ptr<Checker> checker(const Graph&, const MinedWith&) const override;
  [[nodiscard]] std::unique_ptr<Drawing> drawing(const Graph&, const MinedWith&) const override;
};

/// In the order in which its pairs have them.
std::vector<std::string> values_in(const Mixing& table);

}  // namespace adit::mixing
