#pragma once

#include "adit/inspect/results/account.hpp"
#include "adit/inspect/results/result_file.hpp"
#include "adit/run/mining.hpp"

namespace adit::run {

/// The operands GRAPH and RESULTS, with what is known of the run that made one from the other.
class MinedResult {
 public:
  /// Throws InputError if either is bad, or they do not belong together.
  MinedResult(const Arguments& arguments, const Door& door);

  /// Whether the miner's options come from the account or the user, rather than being its defaults.
  [[nodiscard]] bool knows_options() const { return knows_options_; }

  results::ResultFile file;
  std::optional<results::Account> account;
  /// Empty if there is neither a pattern nor an account.
  std::string_view miner;
  /// The miner's command line.
  Arguments mining;
  const MinerParts& parts;
  MinerSetup setup;
  Graph graph;

 private:
  [[nodiscard]] std::string_view find_miner() const;
  [[nodiscard]] Arguments recall_mining(const Arguments& arguments) const;
  void check_graph(const Arguments& arguments) const;

  bool knows_options_;
};

/// `own`, and the options of every command that reads a result.
std::vector<Option> with_result_options(std::vector<Option> own);

}  // namespace adit::run
