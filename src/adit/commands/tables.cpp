#include "adit/commands/tables.hpp"

#include "adit/commands/graph_input.hpp"
#include "adit/run/findings.hpp"
#include "adit/run/miners.hpp"
#include "adit/run/ranking.hpp"

namespace adit::commands {

std::vector<Option> MiningParams::options() {
  using namespace option;
  return {
      Option{"output", "FILE", "write here, and the run's account to FILE.run.json"}.incidental(),
      // The identity has the format in force, however that was chosen.
      Option{"format", "NAME", "text, jsonl, csv or lg; by default, from the extension", {}, "", kFormats}.incidental(),
      whole("top", top, "only the K best patterns, best first; it needs no threshold").shown_as("K"),
      flag("estimate", estimate, "forecast the patterns, time and output, in five seconds"),
      flag("count", count, "print only the number of patterns"),
      flag("names", names, "display names in place of ids, in jsonl and csv"),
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

const std::vector<Command>& miner_commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> list;
    for (const auto& miner : run::all_miners()) {
      const About about = miner->about();
      std::vector<Option> shared = table_of<MiningParams>();
      constexpr std::string_view kOfMining[] = {"top", "estimate", "only", "exclude"};
      std::erase_if(shared, [&](const Option& option) {
        return about.answers_question && std::ranges::count(kOfMining, option.name) > 0;
      });
      list.push_back({.name = about.name,
                      .summary = about.summary,
                      .operands = {"GRAPH"},
                      .options = unbound(miner->options()),
                      .shared = with_input_options(std::move(shared)),
                      .example = about.example,
                      .is_miner = true});
      if (about.takes_patterns) list.back().operands.emplace_back("[PATTERN...]");
    }
    return list;
  }();
  return all;
}

std::vector<Option> ExploreParams::options() {
  return {
      Option{"output", "FILE", "write here; a report, if it ends in .html"}.incidental(),
      Option{"format", "NAME", "text, jsonl or html; by default, from the extension", {}, "", kFindingsViews}
          .incidental(),
      option::decimal("effort", effort, "the work to do: 1 takes up to about 30 s", {1, 100}, {10'000}).shown_as("N"),
      option::whole("top", top, "the most findings to show").shown_as("K"),
      Option{"hierarchy", "FILE", "a table of child and parent, over the attributes"}.incidental()};
}

const Command& explore_command() {
  static const Command command = [] {
    std::vector<Option> shared = table_of<MiningParams>();
    constexpr std::string_view kShared[] = {"only",       "exclude",          "time-limit",  "memory",      "spill",
                                            "checkpoint", "checkpoint-every", "max-silence", "record-tasks"};
    std::erase_if(shared, [&](const Option& option) { return std::ranges::count(kShared, option.name) == 0; });
    return Command{.name = run::FindingLine::kMiner,
                   .summary = "Start here: find what stands out in a graph, with no thresholds",
                   .operands = {"GRAPH"},
                   .options = table_of<ExploreParams>(),
                   .shared = with_input_options(std::move(shared)),
                   .example = "adit explore graph.h5 -o findings.html"};
  }();
  return command;
}

const Command& command_of_result(std::string_view miner) {
  return miner == explore_command().name ? explore_command() : command_named(miner, miner_commands());
}

std::unique_ptr<MinerDefinition> miner_for(const Arguments& arguments) {
  std::unique_ptr<MinerDefinition> miner = run::result_kind_named(arguments.command.name);
  arguments.store(miner->options());
  return miner;
}

std::vector<Option> rank_options(run::RankParams& params) {
  using namespace option;
  std::vector<Option> all = params.null.options();
  all.insert(all.end(),
             {whole("shuffles", params.shuffles, "shuffles to compare with; 0 keeps the order", 0, 100'000),
              whole("seed", params.seed, "of the first shuffle", 0),
              decimal("max-overlap", params.max_overlap, "drop what overlaps a better one by more", {0}, {1})});
  return all;
}

Command rank_command() {
  run::RankParams defaults;
  std::vector<Option> own = unbound(rank_options(defaults));
  own.push_back({"top", "K", "only the first K that are kept"});
  std::vector<Option> shared = table_of<MiningParams>();
  constexpr std::string_view kShared[] = {"output", "format",     "time-limit",       "memory",
                                          "spill",  "checkpoint", "checkpoint-every", "max-silence"};
  std::erase_if(shared, [&](const Option& option) { return std::ranges::count(kShared, option.name) == 0; });
  return result_command("rank", "Sort a result by lift over chance, and drop near-copies", std::move(own),
                        "adit rank graph.h5 found.jsonl --max-overlap 0.5 --top 100 -o best.jsonl", std::move(shared));
}

Command result_command(std::string_view name, std::string_view summary, std::vector<Option> own,
                       std::string_view example, std::vector<Option> shared) {
  return {name,
          summary,
          {"GRAPH", "RESULTS"},
          with_result_options(std::move(own)),
          with_input_options(std::move(shared)),
          example,
          nullptr,
          true};
}

std::vector<Option> with_result_options(std::vector<Option> own) {
  own.push_back({"hierarchy", "FILE", "the hierarchy that went with the graph, if it moved"});
  own.push_back({"ignore-checksum", "", "go on even if the result is from another graph"});
  return own;
}

}  // namespace adit::commands
