#pragma once

#include "adit/inspect/results/account.hpp"
#include "adit/inspect/results/result_file.hpp"
#include "adit/io/source/spool.hpp"
#include "adit/run/mining.hpp"

namespace adit::run {

/// Patterns that were never in a file of the user's.
struct HeldResult {
  /// JSON Lines.
  Bytes lines;
  std::string account;
};

/// What stands in for the operands GRAPH and RESULTS.
struct InHand {
  const Graph* graph = nullptr;
  const HeldResult* result = nullptr;
};

/// The operands GRAPH and RESULTS, with what is known of the run that made one from the other.
class MinedResult {
 public:
  /// Throws InputError if either is bad, or they do not belong together. With a cluster, every rank must make one.
  MinedResult(const Arguments& arguments, const Door& door, InHand in_hand = {}, Cluster* cluster = nullptr);

  /// Whether the miner's options come from the account or the user, rather than being its defaults.
  [[nodiscard]] bool knows_options() const { return knows_options_; }

  /// Whether its miner's own account shows that it is from this graph.
  [[nodiscard]] bool is_vouched_for() const { return is_vouched_for_; }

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
  [[nodiscard]] Arguments recall_mining(const Arguments& arguments, const Graph* loaded) const;
  void check_graph(const Arguments& arguments);

  bool knows_options_;
  bool is_vouched_for_ = false;
};

/// Keeps the lines that it is given, in memory and then on disk.
class ResultHolder : public Sink {
 public:
  ResultHolder(std::size_t memory, std::string spill_folder) : lines_(memory, std::move(spill_folder)) {}

  void add_pattern(std::string_view text) override { add_text(text); }
  void add_text(std::string_view text) override { lines_.append(text); }
  [[nodiscard]] std::size_t bytes() const { return lines_.size(); }
  HeldResult finish(std::string account) { return {std::move(lines_).freeze(), std::move(account)}; }

 private:
  Spool lines_;
};

/// `own`, and the options of every command that reads a result.
std::vector<Option> with_result_options(std::vector<Option> own);

}  // namespace adit::run
