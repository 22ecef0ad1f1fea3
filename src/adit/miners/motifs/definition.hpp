#pragma once

#include "adit/miners/motifs/public.hpp"
#include "adit/miners/parts/question.hpp"

namespace adit::motifs {

inline constexpr std::uint32_t kLargest = 5;

struct Definition final : MinerDefinition {
  [[nodiscard]] About about() const override;
  std::vector<Option> options() override;
  [[nodiscard]] MiningPlan plan(bool is_top) const override;
  void fit(const Graph& graph) override;
  [[nodiscard]] std::unique_ptr<PatternSearch> search(const Graph&, const MinerSetup&) const override;
  [[nodiscard]] const Codec& codec() const override;
  [[nodiscard]] std::vector<std::string> columns(const Graph&, const std::vector<std::string>& texts) const override;
  [[nodiscard]] std::unique_ptr<Measure> measure(const Graph&, const MinedWith&) const override;
  [[nodiscard]] std::unique_ptr<Checker> checker(const Graph&, const MinedWith&) const override;
  [[nodiscard]] std::unique_ptr<Drawing> drawing(const Graph&, const MinedWith&) const override;

  [[nodiscard]] LineReader line_reader(const Graph& graph) const;

  Question question;
  std::uint32_t size = 3;
  /// Empty if vertices are all alike.
  std::string column;
  bool smarts = false;
};

std::unique_ptr<PatternSearch> search_sequences(const Graph& log, Instant within, const Definition& asked,
                                                const MinerSetup& setup);

}  // namespace adit::motifs
