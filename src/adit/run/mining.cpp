#include "adit/run/mining.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstdlib>
#include <filesystem>

#include "adit/base/parallel.hpp"
#include "adit/run/forecast_text.hpp"
#include "adit/run/graph_input.hpp"

namespace adit::run {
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

}  // namespace

std::vector<Option> MiningParams::options() {
  using namespace option;
  return {
      Option{"output", "FILE", "write here, and the run's account to FILE.run.json"}.incidental(),
      // The identity has the format in force, however that was chosen.
      Option{"format", "NAME", "text, jsonl, csv or lg; by default, from the extension", {}, "", kFormats}.incidental(),
      whole("top", top, "only the K best patterns, best first; it needs no threshold").shown_as("K"),
      flag("estimate", estimate, "forecast the patterns, time and output, in five seconds"),
      flag("count", count, "print only the number of patterns"),
      flag("names", setup.names, "display names in place of ids, in jsonl and csv"),
      globs("only", setup.filter.only, "use only these attributes and items"),
      globs("exclude", setup.filter.exclude, "leave out these attributes and items"),
      seconds("time-limit", engine.time_limit, "stop after this long: 90s, 10m, 2h").incidental(),
      whole("max-patterns", engine.max_patterns, "stop after this many patterns").incidental(),
      bytes("memory", memory, "for each process, the graph aside: 512M, 4G", 1 << 20).incidental(),
      text("checkpoint", "DIR", engine.checkpoint_folder, "save progress here, and resume from it").incidental(),
      seconds("checkpoint-every", engine.checkpoint_seconds, "the time between checkpoints", "10m")
          .shown_as("T")
          .incidental(),
      text("record-tasks", "FILE", engine.trace_path, "save the task tree, to replay on a simulated cluster")
          .incidental()};
}

MiningRun::MiningRun(Arguments arguments, Cluster& cluster, const Door& door, Sink* sink)
    : arguments_(std::move(arguments)),
      cluster_(cluster),
      door_(door),
      sink_(sink),
      miner_(miner_named(arguments_.command.name)),
      plan_(miner_.plan(arguments_)),
      params_(arguments_.read<MiningParams>()),
      output_(arguments_.text("output")) {
  params_.setup.format = sink != nullptr ? Format::jsonl : output_format(arguments_, plan_.has_lg);
  set_up_engine();
  if (cluster.ranks() > 1) params_.setup.share = [&cluster](const auto& make) { return cluster.share(make); };
  if (!cluster.is_root()) return;
  params_.setup.note = door.note;
  check_output(arguments_);
  if (const std::string path = arguments_.text("output");
      without_compression_suffix(path) != path && output_.compression() == Compression::none) {
    door.note("warning: output is compressed only as .zst or .gz, so this file will be plain text");
  }
}

void MiningRun::set_up_engine() {
  EngineSettings& engine = params_.engine;
  if (arguments_.has("checkpoint-every") && !arguments_.has("checkpoint")) {
    arguments_.reject("checkpoint-every", "has nowhere to save", "add --checkpoint DIR");
  }
  if (arguments_.has("top") || plan_.is_test) engine.top = params_.top;
  if (params_.estimate && engine.top) {
    arguments_.reject("estimate", "forecasts a run with a threshold",
                      "leave out --top and --significant, and give a threshold");
  }
  if (!engine.trace_path.empty()) {
    if (engine.top)
      arguments_.reject("record-tasks", "needs a single search", "give a threshold in place of --top or --significant");
    if (cluster_.ranks() > 1) arguments_.reject("record-tasks", "needs one rank", "run it without mpirun");
    if (arguments_.has("checkpoint")) arguments_.reject("record-tasks", "needs a whole run", "leave out --checkpoint");
  }
  if (std::getenv("ADIT_ALWAYS_SPLIT") != nullptr) engine.slice_seconds = 0;
  const Resources resources(arguments_, params_.memory, cluster_, door_);
  params_.setup.cache_memory = resources.cache_memory;
  engine.threads = resources.threads;
  engine.results_memory = resources.results_memory;
  engine.keep_patterns = !params_.count;
  engine.spill_folder = spill_folder(arguments_);
  engine.hooks = door_.search;
  engine.hooks.on_progress = [this](const Progress& progress) {
    if (!params_.engine.top) warn_of_growth(progress);
    door_.search.on_progress(progress);
  };
  engine.hooks.on_resume = [this](const Progress& saved) {
    door_.note(fmt::format("resuming from {}: {}, {}", printable(arguments_.text("checkpoint")),
                           counted(saved.patterns, "pattern"), counted(saved.open_tasks, "open task")));
  };
}

const Outcome& MiningRun::run(const Graph* loaded) {
  with_threads(params_.engine.threads, [&] {
    graph_ =
        loaded != nullptr ? adopt_graph(*loaded, arguments_, door_) : load_shared_graph(arguments_, door_, cluster_);
    load_seconds_ = clock_.seconds();
    std::unique_ptr<Miner> miner;
    cluster_.together([&] {
      require_kind(miner_.needs, graph_, arguments_);
      miner = miner_.make_miner(arguments_, graph_, params_.setup);
    });
    if (cluster_.is_root() && !graph_.is_dynamic()) warn_of_measurements(graph_, params_.setup.filter, door_);
    prepare_seconds_ = clock_.seconds() - load_seconds_;
    params_.estimate ? void(forecast = forecast_miner(cluster_, *miner, params_.engine)) : search(*miner);
  });
  cluster_.on_root([&] {
    if (forecast) return print_forecast();
    finish_output();
    summarise();
  });
  return outcome_;
}

void MiningRun::search(Miner& miner) {
  EngineSettings& engine = params_.engine;
  engine.prepare_seconds = clock_.seconds();
  if (engine.time_limit >= 0) engine.time_limit = std::max(0.0, engine.time_limit - clock_.seconds());
  if (cluster_.is_root() && !engine.checkpoint_folder.empty()) engine.identity = identity();
  if (params_.setup.format == Format::csv && engine.keep_patterns) output_.write(plan_.csv_header);
  engine.layout = layout_of(params_.setup.format, output_);
  if (sink_ == nullptr && arguments_.has("output")) engine.open_draft = [this] { return output_.hand_over(); };
  NumberedOutput numbered(output_, engine.layout);
  outcome_ = run_miner(cluster_, miner, engine, sink_ != nullptr ? *sink_ : numbered);
}

/// Each time the run's length doubles, looks at whether the patterns have kept pace.
void MiningRun::warn_of_growth(const Progress& progress) {
  if (progress.seconds < growth_check_.seconds) return;
  const bool growing = progress.patterns >= 100 && progress.patterns - progress.patterns / 5 >= growth_check_.patterns;
  growth_check_ = {growing ? HUGE_VAL : 2 * growth_check_.seconds, progress.patterns};
  if (!growing) return;
  door_.note(
      fmt::format("patterns keep growing ({} so far), and the answer may be astronomically large. To bound it: {}; or "
                  "stop early with --max-patterns or --time-limit",
                  with_commas(progress.patterns), plan_.to_bound));
}

/// Never to --output, which may hold the result of a real run.
void MiningRun::print_forecast() const {
  if (sink_ == nullptr) File::standard_output().write(forecast_text(*forecast, params_.setup.format));
  if (!forecast->patterns.high) door_.note("the answer may be astronomically large. To bound it: " + plan_.to_bound);
}

void MiningRun::finish_output() {
  if (params_.count && sink_ == nullptr) output_.write(fmt::format("{}\n", outcome_.patterns));
  if (sink_ == nullptr) output_.flush();
  total_seconds_ = clock_.seconds();
  if (!output_.is_file()) return;
  Output beside(arguments_.text("output") + ".run.json");
  beside.write(account());
  beside.flush();
  output_.commit();
  beside.commit();
}

void MiningRun::summarise() const {
  std::uint64_t threads = 0;
  for (const RankStats& rank : outcome_.ranks) threads += rank.threads;
  const std::string ranks = cluster_.ranks() > 1 ? " in " + counted(cluster_.ranks(), "rank") : "";
  const std::string found = fmt::format("{} in {}, on {}{}", counted(outcome_.patterns, "pattern"),
                                        duration(clock_.seconds()), counted(threads, "thread"), ranks);
  if (plan_.is_test && outcome_.stop == Stop::none) {
    door_.note(fmt::format("tested {}: those of support {} or more", counted(outcome_.round.tested, "pattern"),
                           with_commas(outcome_.round.floor)));
  }
  if (const auto merit = complete_down_to(); merit && outcome_.stop != Stop::none) {
    door_.note(fmt::format("these are the best, and all with a {} of {} or more are among them", plan_.merit,
                           with_commas(*merit)));
  }
  if (outcome_.stop == Stop::none) return door_.note(outcome_.patterns > 0 ? found : found + "; " + plan_.to_relax);
  door_.note(fmt::format("incomplete: stopped by {}{} with {}; {}", outcome_.stop == Stop::request ? "a " : "--",
                         stop_name(), found,
                         arguments_.has("checkpoint") ? "run the same command again to resume"
                                                      : "with --checkpoint DIR, a run can be resumed"));
}

}  // namespace adit::run
