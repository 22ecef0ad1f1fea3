#include "adit/run/mining.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>

#include "adit/base/machine.hpp"
#include "adit/base/parallel.hpp"
#include "adit/engine/cluster/launch.hpp"
#include "adit/io/source/mapping.hpp"
#include "adit/run/forecast_text.hpp"
#include "adit/run/graph_input.hpp"

namespace adit::run {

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
      text("spill", "DIR", engine.spill_folder, "for patterns that outgrow the memory").incidental(),
      text("checkpoint", "DIR", engine.checkpoint_folder, "save progress here, and resume from it").incidental(),
      seconds("checkpoint-every", engine.checkpoint_seconds, "the time between checkpoints", "10m")
          .shown_as("T")
          .incidental(),
      seconds("max-silence", max_silence, "end the run if a rank is not heard for this long", "5m")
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
      resources_(arguments_, params_.memory, cluster, door),
      output_(arguments_.text("output")) {
  params_.setup.format = sink != nullptr ? Format::jsonl : output_format(arguments_, plan_.has_lg);
  set_up_engine();
  if (cluster.ranks() > 1) {
    params_.setup.share = [&cluster](const auto& make) { return cluster.share(make); };
    cluster.transport().allow_silence(params_.max_silence);
  }
  if (!cluster.is_root()) return;
  params_.setup.note = door.note;
  if (!params_.estimate) claim_ = claim_output(arguments_);
  if (notes_endanger_output()) {
    door.note("warning: this mpirun can move parts of standard output to standard error; give -o FILE");
  }
  if (const std::string path = arguments_.text("output");
      without_compression_suffix(path) != path && output_.compression() == Compression::none) {
    door.note("warning: output is compressed only as .zst or .gz, so this file will be plain text");
  }
}

bool MiningRun::notes_endanger_output() const {
  const std::string path = arguments_.text("output");
  return launcher_mixes_streams() && sink_ == nullptr && !params_.count && !params_.estimate &&
         (path.empty() || path == "-" || Destination(path).descriptor == 1);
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
  params_.setup.cache_memory = resources_.cache_memory;
  engine.threads = resources_.threads;
  engine.results_memory = resources_.results_memory;
  engine.keep_patterns = !params_.count;
  engine.spill_folder = spill_folder(arguments_);
  engine.hooks = door_.search;
  engine.hooks.on_progress = [this](const Progress& progress) {
    if (!params_.engine.top) warn_of_growth(progress);
    door_.search.on_progress(progress);
  };
  engine.hooks.on_spill = [this] {
    door_.note(fmt::format(
        "patterns that outgrow the memory go to {}{}", printable(params_.engine.runs_folder()),
        arguments_.has("checkpoint") || arguments_.has("spill") ? "" : "; --spill DIR puts them elsewhere"));
  };
  engine.hooks.check_input = [this] { require_unchanged_graph(); };
  engine.hooks.on_resume = [this](const Progress& saved) {
    door_.note(fmt::format("resuming from {}: {}, {}", printable(arguments_.text("checkpoint")),
                           counted(saved.patterns, "pattern"), counted(saved.open_tasks, "open task")));
  };
}

void MiningRun::load(const Graph* loaded) {
  graph_ = loaded != nullptr ? adopt_graph(*loaded, arguments_, door_) : load_shared_graph(arguments_, door_, cluster_);
  if (cluster_.ranks() > 1 || arguments_.has("checkpoint") || arguments_.has("output")) {
    std::string checksum = checksum_text(graph_);
    cluster_.together([&] { require_unchanged_graph(); });
    checksum_ = std::move(checksum);
  }
  require_agreement(cluster_, graph_identity(),
                    "give every rank the same graph; a copy on one node's disk may be stale");
  load_seconds_ = clock_.seconds();
}

void MiningRun::require_unchanged_graph() const {
  bool is_touched = false;
  for_each_array(graph_,
                 [&](std::string_view, const auto& array) { is_touched |= Mapping::has_changed_at(array.data()); });
  // Files are often touched only to keep them from being purged.
  if (is_touched && (checksum_.empty() || checksum_text(graph_) != checksum_))
    throw changed_file_error(arguments_.operands[0]);
}

const Outcome& MiningRun::run(const Graph* loaded) {
  require_agreement(cluster_, launch_identity(), "give every rank the same program and options");
  with_threads(params_.engine.threads, [&] {
    load(loaded);
    std::uint64_t graph_memory = private_memory();
    std::unique_ptr<Miner> miner;
    cluster_.together([&] {
      require_kind(miner_.needs, graph_, arguments_);
      miner = miner_.make_miner(arguments_, graph_, params_.setup);
    });
    if (cluster_.is_root() && !graph_.is_dynamic()) warn_of_measurements(graph_, params_.setup.filter, door_);
    // Several ranks share the indexes of the graph, so what else they have made is their own.
    if (cluster_.ranks() == 1) graph_memory = private_memory();
    params_.engine.memory_limit = resources_.memory_limit(graph_memory);
    prepare_seconds_ = clock_.seconds() - load_seconds_;
    params_.estimate ? void(forecast = forecast_miner(cluster_, *miner, params_.engine)) : search(*miner);
  });
  cluster_.on_root([&] {
    if (forecast) return print_forecast();
    finish_output();
    if (outcome_.stop != Stop::none || !notes_endanger_output()) summarise();
  });
  return outcome_;
}

void MiningRun::search(Miner& miner) {
  EngineSettings& engine = params_.engine;
  engine.prepare_seconds = clock_.seconds();
  if (engine.time_limit >= 0) engine.time_limit = std::max(0.0, engine.time_limit - clock_.seconds());
  if (!engine.checkpoint_folder.empty()) {
    engine.identity = options_identity();
    const std::vector<Setting> of_graph = graph_identity();
    engine.identity.insert(engine.identity.begin() + 1, of_graph.begin(), of_graph.end());
  }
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
