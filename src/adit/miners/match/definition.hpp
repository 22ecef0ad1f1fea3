#pragma once

#include "adit/miners/match/public.hpp"
#include "adit/miners/parts/question.hpp"

namespace adit::match {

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

  [[nodiscard]] LineReader line_reader(const Graph& graph, const MinedWith& run) const;

  Question question;
  bool is_induced = false;
};

std::unique_ptr<PatternSearch> search_sequences(const Graph& log, Instant within, const Question& question,
                                                const MinerSetup& setup);

}  // namespace adit::match
