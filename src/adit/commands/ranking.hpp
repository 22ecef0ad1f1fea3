#pragma once

#include "adit/commands/mined_result.hpp"
#include "adit/run/ranking.hpp"

namespace adit::commands {

/// As `rank` compares with. Throws InputError for a dynamic graph.
Graph shuffled(const Graph& graph, const Arguments& arguments, const FrontEnd& front);

/// The options of that, for front ends that have no `generate`.
Command shuffle_command();

class RankRun : public Job {
 public:
  /// `held` stands in for the second operand.
  RankRun(Arguments arguments, Cluster& cluster, const FrontEnd& front, PatternSink sink = nullptr,
          const HeldResult* held = nullptr);

  const Outcome& run(const Graph* loaded) override;
  [[nodiscard]] std::string account() const override;

 private:
  [[nodiscard]] std::vector<Setting> input_identity() const override;

  run::RankParams own_;
  const HeldResult* held_;
  std::unique_ptr<MinedResult> source_;
};

}  // namespace adit::commands
