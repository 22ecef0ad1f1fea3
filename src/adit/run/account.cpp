// What a run writes down about itself: for people in its account, and for a later attempt in its checkpoint.

#include "adit/inspect/results/account.hpp"

#include <fmt/format.h>

#include "adit/run/graph_input.hpp"
#include "adit/run/job.hpp"

namespace adit::run {
namespace {

std::string ranks_json(const Outcome& outcome) {
  std::string json;
  for (std::size_t rank = 0; rank < outcome.ranks.size(); ++rank) {
    const RankStats& stats = outcome.ranks[rank];
    json += fmt::format(R"({}    {{"rank": {}, "threads": {}, "busy_seconds": {:.6f}, "tasks": {}, "steals": {}, )"
                        R"("mine_cpu_seconds": {:.6f}, "merge_cpu_seconds": {:.6f}, )"
                        R"("bytes_written": {}, "peak_memory_bytes": {}}})",
                        rank == 0 ? "\n" : ",\n", rank, stats.threads, stats.busy_seconds, stats.tasks, stats.steals,
                        stats.mine_cpu_seconds, stats.merge_cpu_seconds, stats.bytes_written, stats.peak_memory);
  }
  return "[" + json + "\n  ]";
}

}  // namespace

std::string options_json(const Arguments& arguments) {
  std::string json;
  for (const Option& option : arguments.options) {
    const std::string value = arguments.text(option.name);
    // An empty value that was given, as for --missing, is not the default.
    if (value.empty() && !arguments.has(option.name)) continue;
    json += fmt::format("{}\"{}\": {}", json.empty() ? "" : ", ", option.name,
                        option.is_flag() ? value : json_string(value));
  }
  return "{" + json + "}";
}

std::string_view Job::stop_name() const {
  if (outcome_.stop == Stop::none) return {};
  if (outcome_.stop == Stop::request) return door_.stop_name;
  return outcome_.stop == Stop::time_limit ? "time-limit" : "max-patterns";
}

std::string Job::account_of(const Arguments& mining, std::string_view stopped_by, std::string_view more) const {
  std::string words = fmt::format(R"("adit", "{}")", arguments_.command.name);
  for (const std::string& word : arguments_.words) words += ", " + json_string(word);
  const bool complete = stopped_by.empty();
  return fmt::format(
      R"({{
  "format_version": {},
  "version": "{}",
  "miner": "{}",
  "command": [{}],
  "options": {},
  "graph": {{"path": {}, "form": {}, "checksum": "{}", "directed": {}, "direction_reason": {}, "vertices": {}, "graphs": {}}},
  "complete": {},
  "stopped_by": {},
  "resumed": {},
  "patterns": {},{}
  "seconds": {{"load": {:.6f}, "prepare": {:.6f}, "mine": {:.6f}, "merge": {:.6f}, "total": {:.6f}}},
  "spill_folder": {},
  "ranks": {}
}}
)",
      results::kAccountVersion, ADIT_VERSION, mining.command.name, words, options_json(mining),
      json_string(arguments_.operands[0]), json_string(graph_.origin.form.empty() ? "HDF5" : graph_.origin.form),
      checksum_.empty() ? checksum_text(graph_) : checksum_, graph_.directed,
      graph_.origin.direction_reason.empty() ? "null" : json_string(graph_.origin.direction_reason),
      graph_.vertex_count(), graph_.graph_count(), complete, complete ? "null" : json_string(stopped_by),
      outcome_.resumed, outcome_.patterns, more, load_seconds_, prepare_seconds_, outcome_.mine_seconds,
      outcome_.merge_seconds, total_seconds_, json_string(params_.engine.runs_folder()), ranks_json(outcome_));
}

std::vector<Setting> Job::options_identity() const {
  std::vector<Setting> all{{"the miner", std::string(arguments_.command.name)},
                           {"--format", option::choice_at(static_cast<std::size_t>(params_.setup.format), kFormats)}};
  for (const Option& option : arguments_.options) {
    // Defaults are left out, so that a later release can add options and still resume this one's checkpoints.
    const std::string value = arguments_.text(option.name);
    if (option.shapes_result && value != option.fallback) all.push_back({fmt::format("--{}", option.name), value});
  }
  return all;
}

std::vector<Setting> Job::input_identity() const {
  return {{"the direction", graph_.directed ? "directed" : "undirected", misreading_hint(graph_)},
          {"the graph's checksum", checksum_, misreading_hint(graph_)}};
}

void Job::require_same_launch() const {
  std::vector<Setting> all = options_identity();
  all.insert(all.begin(), {"the version of Adit", ADIT_VERSION});
  // Paths may differ from node to node.
  for (const char* name : {"output", "checkpoint"})
    all.push_back({fmt::format("--{}", name), arguments_.has(name) ? "given" : ""});
  constexpr std::string_view kCompressions = "none gzip zstd";
  all.insert(all.end(),
             {{"the compression", option::choice_at(static_cast<std::size_t>(output_.compression()), kCompressions)},
              {"--max-patterns", arguments_.text("max-patterns")},
              {"ADIT_ALWAYS_SPLIT", params_.engine.splits_always() ? "set" : ""}});
  require_agreement(cluster_, all, "give every rank the same program and options");
}

}  // namespace adit::run
