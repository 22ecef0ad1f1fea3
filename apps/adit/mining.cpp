#include "mining.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <filesystem>

#include "adit/base/parallel.hpp"
#include "adit/base/stopwatch.hpp"
#include "adit/base/text.hpp"
#include "adit/engine/engine.hpp"
#include "adit/engine/signals.hpp"
#include "adit/io/source/input.hpp"
#include "console.hpp"
#include "graph_input.hpp"
#include "measurements.hpp"
#include "miner_params.hpp"
#include "output.hpp"
#include "progress.hpp"
#include "resources.hpp"
#include "run_file.hpp"

namespace adit::cli {
namespace {

/// The output has to fit beside itself anyway, whereas /tmp is often small or in memory.
std::string spill_folder(const Arguments& arguments) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const char* chosen = std::getenv("TMPDIR");
  if (chosen != nullptr && fs::is_directory(chosen, ignored)) return chosen;
  const fs::path output = arguments.text("output");
  const bool special = output.empty() || output == "-" || fs::is_other(fs::status(output, ignored));
  const fs::path beside = fs::absolute(output, ignored).parent_path();
  return !special && fs::is_directory(beside, ignored) ? beside : "/tmp";
}

class MiningRun {
 public:
  MiningRun(const Arguments& arguments, Cluster& cluster, MiningPlan plan)
      : arguments_(arguments),
        cluster_(cluster),
        plan_(std::move(plan)),
        resources_(arguments, cluster),
        setup_{.filter = read_filter(arguments),
               .format = output_format(arguments, plan_.has_lg),
               .names = arguments.has("names"),
               .cache_memory = resources_.cache_memory},
        progress_(plan_.to_bound + "; or stop early with --max-patterns or --time-limit"),
        output_(arguments.text("output")) {
    read_engine_settings();
    if (cluster.ranks() > 1) setup_.share = [&cluster](const auto& make) { return cluster.share(make); };
    if (!cluster.is_root()) return;
    setup_.note = note;
    check_output(arguments);
    if (const std::string path = arguments.text("output"); without_compression_suffix(path) != path) {
      note("warning: output is never compressed; pipe --format jsonl into gzip, or compress the file afterwards");
    }
    resources_.warn_of_binding(arguments, cluster);
  }

  int run() {
    with_threads(resources_.threads, [&] {
      graph_ = load_shared_graph(arguments_, cluster_);
      times_.load = clock_.seconds();
      std::unique_ptr<Miner> miner;
      cluster_.together([&] { miner = plan_.make_miner(graph_, setup_); });
      if (cluster_.is_root() && !graph_.is_dynamic()) warn_of_measurements(graph_, setup_.filter);
      times_.prepare = clock_.seconds() - times_.load;
      search(*miner);
    });
    cluster_.on_root([&] {
      finish_output();
      summarise();
    });
    return outcome_.stop == Stop::none ? 0 : kStoppedEarly;
  }

 private:
  void read_engine_settings() {
    engine_.threads = resources_.threads;
    engine_.keep_patterns = !arguments_.has("count");
    engine_.results_memory = resources_.results_memory;
    engine_.spill_folder = spill_folder(arguments_);
    if (arguments_.has("time-limit")) engine_.time_limit = arguments_.seconds("time-limit");
    if (arguments_.has("max-patterns")) engine_.max_patterns = arguments_.large_number("max-patterns", 1);
    engine_.checkpoint_folder = arguments_.text("checkpoint");
    engine_.checkpoint_seconds = arguments_.seconds("checkpoint-every");
    if (arguments_.has("checkpoint-every") && !arguments_.has("checkpoint")) {
      arguments_.reject("checkpoint-every", "has nowhere to save", "add --checkpoint DIR");
    }
    engine_.trace_path = arguments_.text("record-tasks");
    if (!engine_.trace_path.empty()) {
      if (cluster_.ranks() > 1) arguments_.reject("record-tasks", "needs one rank", "run it without mpirun");
      if (arguments_.has("checkpoint"))
        arguments_.reject("record-tasks", "needs a whole run", "leave out --checkpoint");
      // Nearly as on a large cluster, where some rank is always waiting for work.
      engine_.slice_seconds = 500e-6;
    }
    engine_.on_progress = [this](const Progress& progress) { progress_.show(progress); };
    engine_.on_search_end = [this] { progress_.clear(); };
    engine_.on_resume = [this](const Progress& saved) {
      note(fmt::format("resuming from {}: {}, {}", printable(engine_.checkpoint_folder),
                       counted(saved.patterns, "pattern"), counted(saved.open_tasks, "open task")));
    };
  }

  void search(const Miner& miner) {
    engine_.prepare_seconds = clock_.seconds();
    if (engine_.time_limit >= 0) engine_.time_limit = std::max(0.0, engine_.time_limit - clock_.seconds());
    if (cluster_.is_root() && !engine_.checkpoint_folder.empty()) {
      constexpr std::string_view kFormats[] = {"text", "jsonl", "csv", "lg"};
      engine_.identity = run_identity(arguments_, graph_, kFormats[static_cast<std::size_t>(setup_.format)]);
    }
    if (setup_.format == Format::csv && engine_.keep_patterns) output_.write(plan_.csv_header);
    catch_interrupts();
    NumberedOutput numbered(output_, setup_.format);
    outcome_ = run_miner(cluster_, miner, engine_, numbered);
  }

  void finish_output() {
    if (!engine_.keep_patterns) output_.write(fmt::format("{}\n", outcome_.patterns));
    output_.flush();
    times_.total = clock_.seconds();
    if (!output_.is_file()) return;
    Output account(arguments_.text("output") + ".run.json");
    account.write(run_json(arguments_, graph_, outcome_, times_));
    account.flush();
    output_.commit();
    account.commit();
  }

  void summarise() const {
    std::uint64_t threads = 0;
    for (const RankStats& rank : outcome_.ranks) threads += rank.threads;
    const std::string ranks = cluster_.ranks() > 1 ? " in " + counted(cluster_.ranks(), "rank") : "";
    const std::string found = fmt::format("{} in {}, on {}{}", counted(outcome_.patterns, "pattern"),
                                          duration(clock_.seconds()), counted(threads, "thread"), ranks);
    if (outcome_.stop == Stop::none) return note(outcome_.patterns > 0 ? found : found + "; " + plan_.to_relax);
    const char* cause = outcome_.stop == Stop::signal       ? "a signal"
                        : outcome_.stop == Stop::time_limit ? "--time-limit"
                                                            : "--max-patterns";
    note(fmt::format("incomplete: stopped by {} with {}; {}", cause, found,
                     engine_.checkpoint_folder.empty() ? "with --checkpoint DIR, a run can be resumed"
                                                       : "run the same command again to resume"));
  }

  Stopwatch clock_;
  const Arguments& arguments_;
  Cluster& cluster_;
  MiningPlan plan_;
  Resources resources_;
  MinerSetup setup_;
  EngineSettings engine_;
  ProgressLine progress_;
  Output output_;
  Graph graph_;
  PhaseTimes times_;
  Outcome outcome_;
};

}  // namespace

NameFilter read_filter(const Arguments& arguments) { return {arguments.list("only"), arguments.list("exclude")}; }

const std::vector<Option>& mining_options() {
  static const std::vector<Option> options{
      {"output", "FILE", "write here, and the run's account to FILE.run.json"},
      {"format", "NAME", "text, jsonl, csv or lg; by default, from the extension", "", "", "text jsonl csv lg"},
      {"count", "", "print only the number of patterns"},
      {"names", "", "display names in place of ids, in jsonl and csv"},
      {"only", "GLOBS", "use only these attributes and items"},
      {"exclude", "GLOBS", "leave out these attributes and items"},
      {"time-limit", "TIME", "stop after this long: 90s, 10m, 2h"},
      {"max-patterns", "N", "stop after this many patterns"},
      {"memory", "SIZE", "for each process, the graph aside: 512M, 4G"},
      {"checkpoint", "DIR", "save progress here, and resume from it"},
      {"checkpoint-every", "T", "the time between checkpoints", "10m"},
      {"record-tasks", "FILE", "save the task tree, to replay on a simulated cluster"},
  };
  return options;
}

int mine(const Arguments& arguments, Cluster& cluster, const std::function<MiningPlan()>& read_plan) {
  std::optional<MiningRun> run;
  cluster.together([&] { run.emplace(arguments, cluster, read_plan()); });
  return run->run();
}

}  // namespace adit::cli
