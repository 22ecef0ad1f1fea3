#include "adit/commands/job.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <filesystem>

#include "adit/commands/process.hpp"
#include "adit/commands/sharing.hpp"
#include "adit/engine/checkpoint/folder.hpp"
#include "adit/io/source/input.hpp"
#include "adit/io/source/mapping.hpp"

namespace adit::commands {

Job::Job(Arguments arguments, Cluster& cluster, const FrontEnd& front, PatternSink sink)
    : arguments_(std::move(arguments)),
      cluster_(cluster),
      front_(front),
      sink_(std::move(sink)),
      params_(arguments_.read<MiningParams>()),
      resources_(arguments_.read<ProcessParams>().threads, params_.memory, cluster),
      output_(arguments_) {
  std::ranges::for_each(resources_.notes, front.note);
  if (arguments_.has("checkpoint-every") && !arguments_.has("checkpoint")) {
    arguments_.reject("checkpoint-every", "has nowhere to save", "add `checkpoint` DIR"_msg);
  }
  params_.setup.cache_memory = resources_.cache_memory;
  if (cluster.is_root()) params_.setup.note = front.note;
  if (cluster.ranks() > 1) {
    params_.setup.share = [this](const auto& make) { return share_beside(graph_, cluster_, make); };
    params_.setup.open_shelf = [this](std::size_t bytes) {
      return cluster_.together([] {}), cluster_.transport().open_shelf(bytes);
    };
    cluster.transport().allow_silence(params_.max_silence);
  }
  EngineSettings& engine = params_.engine;
  if (std::getenv("ADIT_ALWAYS_SPLIT") != nullptr) engine.slice_seconds = 0;
  engine.threads = resources_.threads;
  engine.results_memory = resources_.results_memory;
  engine.keep_patterns = !params_.count;
  engine.spill_folder = spill_folder(arguments_);
  engine.hooks = front_.search;
  engine.hooks.on_spill = [this] {
    front_.note(fmt::format(
        "patterns that outgrow the memory go to {}{}", printable(params_.engine.runs_folder()),
        arguments_.has("checkpoint") || arguments_.has("spill") ? "" : "; `spill` DIR puts them elsewhere"_msg));
  };
  if (!params_.trace_path.empty()) record_tasks();
  engine.hooks.check_input = [this] { require_unchanged_graph(); };
  engine.hooks.on_resume = [this](const Progress& saved) {
    front_.note(fmt::format("resuming from {}: {}, {}", printable(arguments_.text("checkpoint")),
                            counted(saved.patterns, "pattern"), counted(saved.open_tasks, "open task")));
  };
}

void Job::record_tasks() {
  if (cluster_.ranks() > 1) arguments_.reject("record-tasks", "needs one rank", "run it without mpirun");
  if (arguments_.has("checkpoint"))
    arguments_.reject("record-tasks", "needs a whole run", "leave out `checkpoint`"_msg);
  params_.engine.save_trace = [this](Trace trace) {
    trace.prepare_seconds = clock_.seconds() - trace.elapsed_seconds - traced_until_;
    traces_.push_back(std::move(trace)), traced_until_ = clock_.seconds();
  };
}

void Job::save_traces() {
  // After one search, each rank winds up its own part. After several, rank 0 words the findings alone.
  Trace& last = traces_.back();
  (traces_.size() == 1 ? last.merge_seconds : last.prepare_seconds) += clock_.seconds() - traced_until_;
  last.file_bytes = output_.size();
  Output file(params_.trace_path, arguments_.sources);
  for (const Trace& trace : traces_) file.write_binary(encode_trace(trace));
  file.commit();
}

void Job::choose_format(const Codec* codec) {
  format_ =
      sink_ != nullptr ? Format::jsonl : output_format(arguments_, codec == nullptr || codec->write_lg != nullptr);
  params_.setup.wants_text = format_ == Format::jsonl || format_ == Format::csv;
  if (codec != nullptr) params_.engine.layout = layout_of(format_, *codec, output_);
}

void Job::open_output() {
  if (!cluster_.is_root()) return;
  claim_ = claim_output(arguments_);
  keep_checkpoint_private();
  if (const std::string path = arguments_.text("output");
      without_compression_suffix(path) != path && output_.compression() == Compression::none) {
    front_.note(warning("output is compressed only as .zst or .gz, so this file will be plain text"));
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

std::vector<std::string> Job::saved_values() const {
  std::vector<std::string> values;
  cluster_.on_root([&] {
    if (!arguments_.has("checkpoint")) return;
    for (const Setting& setting : CheckpointFolder::saved_identity(params_.engine.checkpoint_folder))
      values.push_back(setting.value);
  });
  return values;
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
    front_.note(warning("the checkpoint has the edges as arcs, so this run does too; to change that, delete it"));
  });
  graph_.directed = cluster_.broadcast_value(graph_.directed);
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
  require_agreement(cluster_, input_identity(), kStaleCopy);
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
  const bool writes_file = cluster_.is_root() && !params_.count && !params_.estimate && !output_.is_stream();
  if (writes_file && (format_ == Format::text || format_ == Format::lg)) {
    front_.note(fmt::format("report, rank and verify cannot read the format {} back; for them, name a .jsonl file",
                            option::choice_at(static_cast<std::size_t>(format_), kFormats)));
  }
  EngineSettings& engine = params_.engine;
  engine.memory_limit = resources_.memory_limit(graph_memory);
  prepare_seconds_ = clock_.seconds() - load_seconds_;
  if (engine.time_limit >= 0) engine.time_limit = std::max(0.0, engine.time_limit - clock_.seconds());
  if (engine.checkpoint_folder.empty()) return;
  // Another graph is named before another option, and another miner before both.
  engine.identity = options_identity();
  const std::vector<Setting> of_input = input_identity();
  engine.identity.insert(engine.identity.begin() + 1, of_input.begin(), of_input.end());
}

void Job::finish_output(bool is_complete, bool has_account) {
  if (sink_ == nullptr) output_.flush();
  total_seconds_ = clock_.seconds();
  if (!traces_.empty()) save_traces();
  if (sink_ != nullptr) return;
  std::optional<Description> description;
  if (has_account) description = {kAccountEnding, [this] { return account(); }};
  is_complete ? output_.commit(description) : output_.commit_partial(front_, description);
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
  front_.note(fmt::format("incomplete: stopped by {} with {}; {}",
                          outcome_.stop == Stop::request ? "a " + std::string(stop_name()) : marked(stop_name()),
                          brief_outcome(),
                          arguments_.has("checkpoint") ? "run the same command again to resume"
                                                       : "with `checkpoint` DIR, a run can be resumed"_msg));
}

}  // namespace adit::commands
