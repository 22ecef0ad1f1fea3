#include "adit/run/job.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <filesystem>

#include "adit/engine/checkpoint/folder.hpp"
#include "adit/io/source/input.hpp"
#include "adit/io/source/mapping.hpp"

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
      text("record-tasks", "FILE", trace_path, "save the task tree, to replay on a simulated cluster").incidental()};
}

Job::Job(Arguments arguments, Cluster& cluster, const Door& door, Sink* sink)
    : arguments_(std::move(arguments)),
      cluster_(cluster),
      door_(door),
      sink_(sink),
      params_(arguments_.read<MiningParams>()),
      resources_(arguments_, params_.memory, cluster, door),
      output_(arguments_),
      time_limit_(params_.engine.time_limit) {
  if (arguments_.has("checkpoint-every") && !arguments_.has("checkpoint")) {
    arguments_.reject("checkpoint-every", "has nowhere to save", "add --checkpoint DIR");
  }
  params_.setup.cache_memory = resources_.cache_memory;
  if (cluster.is_root()) params_.setup.note = door.note;
  if (cluster.ranks() > 1) {
    params_.setup.share = [&cluster](const auto& make) { return cluster.share(make); };
    cluster.transport().allow_silence(params_.max_silence);
  }
  EngineSettings& engine = params_.engine;
  if (std::getenv("ADIT_ALWAYS_SPLIT") != nullptr) engine.slice_seconds = 0;
  engine.threads = resources_.threads;
  engine.results_memory = resources_.results_memory;
  engine.keep_patterns = !params_.count;
  engine.spill_folder = spill_folder(arguments_);
  engine.grace_seconds = door_.grace_seconds;
  engine.hooks = door_.search;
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

void Job::choose_format(bool has_lg) {
  params_.setup.format = sink_ != nullptr ? Format::jsonl : output_format(arguments_, has_lg);
  params_.engine.layout = layout_of(params_.setup.format, output_);
}

void Job::open_output() {
  if (!cluster_.is_root()) return;
  claim_ = claim_output(arguments_);
  keep_checkpoint_private();
  if (const std::string path = arguments_.text("output");
      without_compression_suffix(path) != path && output_.compression() == Compression::none) {
    door_.note("warning: output is compressed only as .zst or .gz, so this file will be plain text");
  }
}

/// It holds the same patterns as the output.
void Job::keep_checkpoint_private() const {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const fs::file_status old = fs::status(arguments_.text("output"), ignored);
  if (!is_regular_file(old) || (old.permissions() & fs::perms::others_read) != fs::perms::none) return;
  if (fs::create_directories(params_.engine.checkpoint_folder, ignored))
    fs::permissions(params_.engine.checkpoint_folder, fs::perms::owner_all, ignored);
}

void Job::take_direction_of_checkpoint() {
  cluster_.on_root([&] {
    if (graph_.directed || !graph_.origin.is_direction_inferred) return;
    const std::vector<Setting> saved = CheckpointFolder::saved_identity(params_.engine.checkpoint_folder);
    Graph as_arcs = graph_;
    as_arcs.directed = true;
    if (saved.empty() || std::ranges::count(saved, checksum_text(as_arcs), &Setting::value) == 0) return;
    graph_.directed = true;
    graph_.origin.direction_reason = "as the checkpoint has it";
    door_.note("warning: the checkpoint has the edges as arcs, so this run does too; to change that, delete it");
  });
  graph_.directed = from_bytes<bool>(cluster_.broadcast(to_bytes(graph_.directed)));
}

void Job::take_graph(Graph graph) {
  graph_ = std::move(graph);
  cluster_.on_root([&] { protect_sources(arguments_); });
  if (arguments_.has("checkpoint")) take_direction_of_checkpoint();
  if (cluster_.ranks() > 1 || arguments_.has("checkpoint") || (!output_.is_stream() && !params_.estimate)) {
    std::string checksum = checksum_text(graph_);
    cluster_.together([&] { require_unchanged_graph(); });
    checksum_ = std::move(checksum);
  }
  require_agreement(cluster_, input_identity(),
                    "give every rank the same graph; a copy on one node's disk may be stale");
  load_seconds_ = clock_.seconds();
}

void Job::require_unchanged_graph() const {
  bool is_touched = false;
  for_each_array(graph_,
                 [&](std::string_view, const auto& array) { is_touched |= Mapping::has_changed_at(array.data()); });
  // Files are often touched only to keep them from being purged.
  if (is_touched && (checksum_.empty() || checksum_text(graph_) != checksum_))
    throw changed_file_error(arguments_.operands[0]);
}

void Job::start_engine(std::uint64_t graph_memory) {
  const Format format = params_.setup.format;
  const bool writes_file = cluster_.is_root() && !params_.count && !params_.estimate && !output_.is_stream();
  if (writes_file && (format == Format::text || format == Format::lg)) {
    door_.note(fmt::format("report, rank and verify cannot read the format {} back; for them, name a .jsonl file",
                           option::choice_at(static_cast<std::size_t>(format), kFormats)));
  }
  EngineSettings& engine = params_.engine;
  engine.memory_limit = resources_.memory_limit(graph_memory);
  engine.prepare_seconds = clock_.seconds();
  prepare_seconds_ = engine.prepare_seconds - load_seconds_;
  engine.time_limit = seconds_left();
  if (engine.checkpoint_folder.empty()) return;
  // Another graph is named before another option, and another miner before both.
  engine.identity = options_identity();
  const std::vector<Setting> of_input = input_identity();
  engine.identity.insert(engine.identity.begin() + 1, of_input.begin(), of_input.end());
}

double Job::seconds_left() const {
  return time_limit_ < 0 ? time_limit_ : std::max(0.0, time_limit_ - clock_.seconds());
}

void Job::finish_output(bool is_complete) {
  if (sink_ == nullptr) output_.flush();
  total_seconds_ = clock_.seconds();
  if (sink_ != nullptr) return;
  const Description description{kAccountEnding, [this] { return account(); }};
  is_complete ? output_.commit(description) : output_.commit_partial(door_, description);
  if (is_complete && outcome_.resumed) output_.remove_partial();
}

std::string Job::brief_outcome() const {
  std::uint64_t threads = 0;
  for (const RankStats& rank : outcome_.ranks) threads += rank.threads;
  return fmt::format("{} in {}, on {}{}", counted(outcome_.patterns, "pattern"), duration(clock_.seconds()),
                     counted(threads, "thread"),
                     cluster_.ranks() > 1 ? " in " + counted(cluster_.ranks(), "rank") : "");
}

void Job::note_stop() const {
  door_.note(fmt::format("incomplete: stopped by {}{} with {}; {}", outcome_.stop == Stop::request ? "a " : "--",
                         stop_name(), brief_outcome(),
                         arguments_.has("checkpoint") ? "run the same command again to resume"
                                                      : "with --checkpoint DIR, a run can be resumed"));
}

}  // namespace adit::run
