#pragma once

#include "adit/base/json_writer.hpp"
#include "adit/base/stopwatch.hpp"
#include "adit/commands/output.hpp"
#include "adit/commands/tables.hpp"
#include "adit/engine/schedule/trace.hpp"
#include "adit/patterns/result.hpp"
#include "adit/run/resources.hpp"

namespace adit::commands {

/// A command that runs on the engine and writes a result: its limits and resources, its output, and its account.
/// Every rank must make one, inside `Cluster::together`. Patterns go to the sink, if there is one, and
/// else to --output.
class Job {
 public:
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  virtual ~Job() = default;

  /// Works on `loaded`, or else on the first operand. Every rank must call it.
  virtual const Outcome& run(const Graph* loaded) = 0;
  /// After `run`, on rank 0: the contents of FILE.run.json, as docs/output.md describes them.
  [[nodiscard]] virtual std::string account() const = 0;
  /// After `run`: as the options have made it.
  [[nodiscard]] const Graph& graph() const { return graph_; }

  /// After `run`, on rank 0, if that was all that was asked for.
  std::optional<Forecast> forecast;

 protected:
  Job(Arguments arguments, Cluster& cluster, const FrontEnd& front, PatternSink sink);

  /// Null while the miner is not known.
  void choose_format(const Codec* codec);
  /// Call it once the options are known to be good.
  void open_output();
  /// On the root: those that a checkpoint keeps about its run. The graph's checksum is among them.
  [[nodiscard]] std::vector<std::string> saved_values() const;
  void take_graph(Graph graph);
  /// Makes the settings hold from now on, for a process that holds `graph_memory` for the graph.
  void start_engine(std::uint64_t graph_memory);
  void finish_output(bool is_complete, bool has_account = true);
  /// "5 patterns in 2 s, on 4 threads".
  [[nodiscard]] std::string brief_outcome() const;
  void note_stop() const;

  /// `mining` has the miner and its options.
  [[nodiscard]] std::string account_of(const Arguments& mining, std::string_view stopped_by,
                                       const Json::Fields& more) const;
  /// Empty if the run is complete.
  [[nodiscard]] std::string_view stop_name() const;
  // All that the patterns and their text depend on. A checkpoint is resumed only if all of it matches.
  [[nodiscard]] std::vector<Setting> options_identity() const;
  [[nodiscard]] virtual std::vector<Setting> input_identity() const;
  /// With what else the ranks must agree on, to take the same steps.
  void require_same_launch() const;

  Stopwatch clock_;
  Arguments arguments_;
  Cluster& cluster_;
  const FrontEnd& front_;
  PatternSink sink_;
  MiningParams params_;
  run::Resources resources_;
  Format format_ = Format::jsonl;
  Output output_;
  Graph graph_;
  Outcome outcome_;

 private:
  void require_unchanged_graph() const;
  void keep_checkpoint_private() const;
  void record_tasks();
  void save_traces();
  void take_direction_of_checkpoint();

  std::unique_ptr<OutputClaim> claim_;
  /// As the graph was loaded. Empty if nothing needs it.
  std::string checksum_;
  double load_seconds_ = 0;
  double prepare_seconds_ = 0;
  /// One for each search so far.
  std::vector<Trace> traces_;
  double traced_until_ = 0;
  double total_seconds_ = 0;
};

/// The options in force.
Json options_json(const Arguments& arguments);

}  // namespace adit::commands
