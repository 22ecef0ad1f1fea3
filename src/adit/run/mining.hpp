#pragma once

// The one path that every door takes: options, graph, miner, engine, result, account.

#include "adit/run/job.hpp"
#include "adit/run/miners.hpp"

namespace adit::run {

class MiningRun : public Job {
 public:
  /// Checks the options.
  MiningRun(Arguments arguments, Cluster& cluster, const Door& door, Sink* sink = nullptr);

  const Outcome& run(const Graph* loaded) override;
  [[nodiscard]] std::string account() const override;
  /// After `run`, on rank 0, if that was all that was asked for.
  std::optional<Forecast> forecast;

 private:
  void check_search_options();
  void search(Miner& miner);
  void warn_of_growth(const Progress& progress);
  void print_forecast() const;
  void summarise() const;
  [[nodiscard]] std::vector<Setting> input_identity() const override;
  /// Of a ranked run: the least merit down to which it has written every pattern, if there is one.
  [[nodiscard]] std::optional<std::uint64_t> complete_down_to() const;

  const MinerParts& miner_;
  MiningPlan plan_;
  /// When growth is next looked for, and the patterns at the last look.
  Progress growth_check_{.seconds = 1.5, .patterns = UINT64_MAX};
};

/// The fields that a test of significance adds to an account.
std::string test_fields(std::uint64_t tested, std::uint64_t from_support);

}  // namespace adit::run
