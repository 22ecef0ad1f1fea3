#pragma once

#include "adit/commands/account.hpp"
#include "adit/commands/mining.hpp"
#include "adit/run/pass.hpp"

namespace adit::commands {

/// What stands in for the operands GRAPH and RESULTS.
struct InHand {
  const Graph* graph = nullptr;
  const HeldResult* result = nullptr;
};

/// The operands GRAPH and RESULTS, with what is known of the run that made one from the other.
class MinedResult {
 public:
  /// Throws InputError if either is bad, or they do not belong together. With a cluster, every rank must make one.
  MinedResult(const Arguments& arguments, const FrontEnd& front, InHand in_hand = {}, Cluster* cluster = nullptr);

  /// Null if the patterns were in hand.
  std::unique_ptr<ResultFile> file;
  const Result& patterns;
  std::optional<Account> account;
  /// Empty if there is neither a pattern nor an account.
  std::string_view miner;
  /// What the miner was given.
  Arguments mining;
  std::unique_ptr<MinerDefinition> definition;
  Graph graph;
  /// It has thresholds if the miner's options come from the account or the user, rather than being its defaults.
  MinedWith mined_with;
  /// Whether its miner's own account shows that it is from this graph.
  bool is_vouched_for = false;

 private:
  [[nodiscard]] std::string_view find_miner() const;
  [[nodiscard]] Arguments recall_mining(const Arguments& arguments, const Graph* loaded) const;
  void check_graph(const Arguments& arguments);
};

/// What a command that runs in one process needs for passes of the engine over a result.
struct LonePasses {
  /// A `foreign` graph is one that the result was not mined from.
  LonePasses(const Arguments& arguments, const MinedResult& result, const FrontEnd& front,
             const Graph* foreign = nullptr);

  run::Resources resources;
  std::unique_ptr<Measure> measure;
  run::PassInput input;
  EngineSettings engine;
};

}  // namespace adit::commands
