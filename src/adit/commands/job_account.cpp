// What a run writes down about itself: for people in its account, and for a later attempt in its checkpoint.

#include "adit/commands/account.hpp"

#include "adit/commands/graph_input.hpp"
#include "adit/commands/job.hpp"

namespace adit::commands {

Json options_json(const Arguments& arguments) {
  Json::Fields fields;
  for (const Option& option : arguments.options) {
    const std::string value = arguments.text(option.name);
    // An empty value that was given, as for --missing, is not the default.
    if (!value.empty() || arguments.has(option.name))
      fields.push_back({option.name, option.is_flag() ? Json(true) : value});
  }
  return Json::object(fields);
}

std::string_view Job::stop_name() const {
  if (outcome_.stop == Stop::none) return {};
  if (outcome_.stop == Stop::request) return front_.stop_name;
  return outcome_.stop == Stop::time_limit ? "time-limit" : "max-patterns";
}

std::string Job::account_of(const Arguments& mining, std::string_view stopped_by, const Json::Fields& more) const {
  std::vector<std::string> words{"adit", std::string(arguments_.command.name)};
  words.insert(words.end(), arguments_.words.begin(), arguments_.words.end());
  const auto unless_empty = [](std::string_view text) { return text.empty() ? Json() : text; };
  // A table may have 100,000 attributes.
  constexpr std::size_t kMostAttributes = 100;
  std::vector<Json> schema;
  for (const ColumnUse& use : graph_.origin.schema) {
    if (schema.size() < kMostAttributes || use.role != "attribute")
      schema.push_back(
          Json::object({{"table", use.table}, {"column", use.title}, {"role", use.role}, {"reason", use.reason}}));
  }
  const Json graph = Json::object({{"path", arguments_.operands[0]},
                                   {"form", graph_.origin.form.empty() ? "HDF5" : graph_.origin.form},
                                   {"checksum", checksum_.empty() ? checksum_text(graph_) : checksum_},
                                   {"directed", graph_.directed},
                                   {"direction_reason", unless_empty(graph_.origin.direction_reason)},
                                   {"vertices", graph_.vertex_count()},
                                   {"graphs", graph_.graph_count()}});
  const Json seconds = Json::object({{"load", Json::seconds(load_seconds_)},
                                     {"prepare", Json::seconds(prepare_seconds_)},
                                     {"mine", Json::seconds(outcome_.mine_seconds)},
                                     {"merge", Json::seconds(outcome_.merge_seconds)},
                                     {"total", Json::seconds(total_seconds_)}});
  std::vector<Json> ranks;
  ranks.reserve(outcome_.ranks.size());
  for (const RankStats& stats : outcome_.ranks) {
    ranks.push_back(Json::object({{"rank", ranks.size()},
                                  {"threads", stats.threads},
                                  {"busy_seconds", Json::seconds(stats.busy_seconds)},
                                  {"tasks", stats.tasks},
                                  {"steals", stats.steals},
                                  {"mine_cpu_seconds", Json::seconds(stats.mine_cpu_seconds)},
                                  {"merge_cpu_seconds", Json::seconds(stats.merge_cpu_seconds)},
                                  {"bytes_written", stats.bytes_written},
                                  {"peak_memory_bytes", stats.peak_memory}}));
  }
  Json::Fields all{{"format_version", kAccountVersion}, {"version", ADIT_VERSION},
                   {"miner", mining.command.name},      {"command", Json::list(words)},
                   {"options", options_json(mining)},   {"graph", graph},
                   {"complete", stopped_by.empty()},    {"stopped_by", unless_empty(stopped_by)},
                   {"resumed", outcome_.resumed},       {"patterns", outcome_.patterns}};
  all.insert(all.end(), more.begin(), more.end());
  all.push_back({"schema", {}, &schema});
  all.insert(all.end(), {{"seconds", seconds}, {"spill_folder", params_.engine.runs_folder()}, {"ranks", {}, &ranks}});
  return json_document(all);
}

std::vector<Setting> Job::options_identity() const {
  std::vector<Setting> all{{"the miner", std::string(arguments_.command.name)},
                           {stored_name("format"), option::choice_at(static_cast<std::size_t>(format_), kFormats)}};
  for (const Option& option : arguments_.options) {
    // Defaults are left out, so that a later release can add options and still resume this one's checkpoints.
    const std::string value = arguments_.text(option.name);
    if (option.shapes_result && value != option.fallback) all.push_back({stored_name(option.name), value});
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
    all.push_back({stored_name(name), arguments_.has(name) ? "given" : ""});
  constexpr std::string_view kCompressions = "none gzip zstd";
  all.insert(all.end(),
             {{"the compression", option::choice_at(static_cast<std::size_t>(output_.compression()), kCompressions)},
              {stored_name("max-patterns"), arguments_.text("max-patterns")},
              {"ADIT_ALWAYS_SPLIT", params_.engine.splits_always() ? "set" : ""}});
  require_agreement(cluster_, all, "give every rank the same program and options");
}

}  // namespace adit::commands
