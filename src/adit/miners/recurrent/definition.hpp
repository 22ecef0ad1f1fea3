#pragma once

#include "adit/miners/parts/definition.hpp"
#include "adit/miners/recurrent/public.hpp"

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

}  // namespace adit::recurrent
