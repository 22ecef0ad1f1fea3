#pragma once

#include "adit/commands/job.hpp"
#include "adit/run/mining.hpp"

namespace adit::commands {

class MiningRun : public Job {
 public:
  /// Checks the options. `given` stands in for the file of `patterns`.
  MiningRun(Arguments arguments, Cluster& cluster, const FrontEnd& front, PatternSink sink = nullptr,
            const HeldResult* given = nullptr);

  const Outcome& run(const Graph* loaded) override;
  [[nodiscard]] std::string account() const override;

 private:
  void check_search_options();
  void search(const run::Mining& mining);
  void warn_of_growth(const Progress& progress);
  void print_forecast() const;
  void summarise() const;
  [[nodiscard]] std::vector<Setting> input_identity() const override;
  /// Of a ranked run: the least score down to which it has written every pattern, if there is one.
  [[nodiscard]] std::optional<std::uint64_t> complete_down_to() const;

  const HeldResult* given_;
  std::unique_ptr<MinerDefinition> miner_;
  MiningPlan plan_;
  /// When growth is next looked for, and the patterns at the last look.
  Progress growth_check_{.seconds = 1.5, .patterns = UINT64_MAX};
};

/// The fields that a test of significance adds to an account.
inline Json::Fields test_fields(std::uint64_t tested, std::uint64_t from_support) {
  return {{"tested", tested}, {"tested_from_support", from_support}};
}
/// It starts with the title of the number.
std::string csv_header(const std::vector<std::string>& columns);

}  // namespace adit::commands
