#pragma once

#include <set>
#include "adit/commands/findings_views.hpp"
#include "adit/commands/job.hpp"
#include "adit/explore/explore.hpp"

namespace adit::commands {

class ExploreRun : public Job {
 public:
  /// Checks the options. The findings go to --output or standard output only if it `writes`.
  ExploreRun(Arguments arguments, Cluster& cluster, const FrontEnd& front, bool writes = true);

  /// If a search has outgrown the memory, that is thrown once the other findings are written.
  const Outcome& run(const Graph* loaded) override;
  [[nodiscard]] std::string account() const override;

  // After `run`, on rank 0.
  explore::Exploration exploration;
  /// With its account.
  std::unique_ptr<HeldResult> result = std::make_unique<HeldResult>();
  /// For each finding, word by word: a command whose result holds it.
  std::vector<std::vector<std::string>> commands;

 private:
  void gather_result(const std::set<std::string>& given, const std::vector<std::string>& binned);
  void write();

  ExploreParams own_;
  bool writes_;
  FindingsView view_;
};

}  // namespace adit::commands
