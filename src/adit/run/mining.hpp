#pragma once

// The one path that every door takes: options, graph, miner, engine, result, account.

#include "adit/base/stopwatch.hpp"
#include "adit/run/miners.hpp"
#include "adit/run/output.hpp"
#include "adit/run/resources.hpp"

namespace adit::run {

/// The options of every miner.
struct MiningParams {
  std::uint64_t top = UINT64_MAX;
  bool estimate = false;
  bool count = false;
  std::uint64_t memory = 0;
  double max_silence = 0;
  MinerSetup setup;
  EngineSettings engine;

  std::vector<Option> options();
};

class MiningRun {
 public:
  /// Checks the options. Every rank must make one, inside `Cluster::together`. Patterns go to `sink` as JSON Lines, if
  /// there is one, and else to --output.
  MiningRun(Arguments arguments, Cluster& cluster, const Door& door, Sink* sink = nullptr);

  /// Mines `loaded`, or else the first operand. Every rank must call it.
  const Outcome& run(const Graph* loaded = nullptr);
  /// After `run`, on rank 0: the contents of FILE.run.json, as docs/output.md describes them.
  [[nodiscard]] std::string account() const;
  /// After `run`, on rank 0, if that was all that was asked for.
  std::optional<Forecast> forecast;

 private:
  void set_up_engine();
  void search(Miner& miner);
  void warn_of_growth(const Progress& progress);
  void print_forecast() const;
  [[nodiscard]] bool notes_endanger_output() const;
  void finish_output();
  void summarise() const;
  // All that the patterns and their text depend on. A checkpoint is resumed only if all of it matches.
  [[nodiscard]] std::vector<Setting> options_identity() const;
  [[nodiscard]] std::vector<Setting> graph_identity() const;
  /// With what else the ranks must agree on, to take the same steps.
  [[nodiscard]] std::vector<Setting> launch_identity() const;
  void load(const Graph* loaded);
  void require_unchanged_graph() const;
  [[nodiscard]] std::string_view stop_name() const;
  /// Of a ranked run: the least merit down to which it has written every pattern, if there is one.
  [[nodiscard]] std::optional<std::uint64_t> complete_down_to() const;

  Stopwatch clock_;
  Arguments arguments_;
  Cluster& cluster_;
  const Door& door_;
  Sink* sink_;
  const MinerParts& miner_;
  MiningPlan plan_;
  MiningParams params_;
  Resources resources_;
  std::unique_ptr<OutputClaim> claim_;
  Output output_;
  Graph graph_;
  /// As the graph was loaded. Empty if nothing needs it.
  std::string checksum_;
  Outcome outcome_;
  double load_seconds_ = 0;
  double prepare_seconds_ = 0;
  double total_seconds_ = 0;
  /// When growth is next looked for, and the patterns at the last look.
  Progress growth_check_{.seconds = 1.5, .patterns = UINT64_MAX};
};

}  // namespace adit::run
