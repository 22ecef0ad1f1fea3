#include "run_file.hpp"

#include <fmt/core.h>

#include "adit/base/text.hpp"
#include "adit/inspect/results/account.hpp"
#include "help.hpp"

namespace adit::cli {
namespace {

std::string_view stop_name(Stop stop) {
  constexpr std::string_view kNames[] = {"null", "\"max-patterns\"", "\"time-limit\"", "\"signal\"", "\"failure\""};
  return kNames[static_cast<std::size_t>(stop)];
}

std::string options_json(const Arguments& arguments) {
  std::string json;
  for (const Option& option : arguments.options()) {
    const std::string value = arguments.text(option.name);
    if (value.empty()) continue;
    json += fmt::format("{}\"{}\": {}", json.empty() ? "" : ", ", option.name,
                        option.placeholder.empty() ? value : json_string(value));
  }
  return "{" + json + "}";
}

std::string ranks_json(const Outcome& outcome) {
  std::string json;
  for (std::size_t rank = 0; rank < outcome.ranks.size(); ++rank) {
    const RankStats& stats = outcome.ranks[rank];
    json += fmt::format(R"({}    {{"rank": {}, "threads": {}, "busy_seconds": {:.6f}, "tasks": {}, "steals": {}, )"
                        R"("peak_memory_bytes": {}}})",
                        rank == 0 ? "\n" : ",\n", rank, stats.threads, stats.busy_seconds, stats.tasks, stats.steals,
                        stats.peak_memory);
  }
  return "[" + json + "\n  ]";
}

}  // namespace

std::string checksum_text(const Graph& graph) { return fmt::format("{:016x}", graph_checksum(graph)); }

std::string run_json(const Arguments& arguments, const Graph& graph, const Outcome& outcome, const PhaseTimes& times) {
  std::string words = fmt::format(R"("adit", "{}")", arguments.command().name);
  for (const std::string& word : arguments.words) words += ", " + json_string(word);
  return fmt::format(
      R"({{
  "format_version": {},
  "version": "{}",
  "miner": "{}",
  "command": [{}],
  "options": {},
  "graph": {{"path": {}, "checksum": "{}", "directed": {}, "vertices": {}, "graphs": {}}},
  "complete": {},
  "stopped_by": {},
  "resumed": {},
  "patterns": {},
  "seconds": {{"load": {:.6f}, "prepare": {:.6f}, "mine": {:.6f}, "merge": {:.6f}, "total": {:.6f}}},
  "ranks": {}
}}
)",
      results::kAccountVersion, version(), arguments.command().name, words, options_json(arguments),
      json_string(arguments.operands[0]), checksum_text(graph), graph.directed, graph.vertex_count(),
      graph.graph_count(), outcome.stop == Stop::none, stop_name(outcome.stop), outcome.resumed, outcome.patterns,
      times.load, times.prepare, outcome.mine_seconds, outcome.merge_seconds, times.total, ranks_json(outcome));
}

std::vector<Setting> run_identity(const Arguments& arguments, const Graph& graph, std::string_view format) {
  std::vector<Setting> identity{{"the miner", std::string(arguments.command().name)},
                                {"the direction", graph.directed ? "directed" : "undirected"},
                                {"the graph's checksum", checksum_text(graph)},
                                {"--format", std::string(format)}};
  std::vector<std::string_view> names{"only", "exclude", "count", "names"};
  for (const Option& option : arguments.command().options) names.push_back(option.name);
  for (const std::string_view name : names) {
    // Defaults are left out, so that a later release can add options and still resume this one's checkpoints.
    const std::string value = arguments.text(name);
    // The checksum covers a hierarchy's content, wherever its file is now.
    if (value != arguments.option(name)->fallback && name != "hierarchy")
      identity.push_back({fmt::format("--{}", name), value});
  }
  return identity;
}

}  // namespace adit::cli
