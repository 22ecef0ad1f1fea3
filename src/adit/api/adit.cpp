#include "adit/api/library.hpp"
#include "adit/commands/inspection.hpp"
#include "adit/commands/ranking.hpp"
#include "adit/run/findings.hpp"

namespace adit {
namespace {

Frame frame_of(std::string name, const std::vector<Column>& table) {
  Frame frame{std::move(name)};
  for (const Column& column : table)
    std::visit([&](const auto& cells) { frame.columns.push_back({column.title, cells}); }, column.cells);
  return frame;
}

/// Hands each pattern to `take`, unless they are to be written as the program writes them.
PatternSink sink_for(const Arguments& arguments, const std::function<void(const Unpacked&)>& take) {
  if (arguments.has("output") || arguments.has("format")) return nullptr;
  return [take](const auto& book, std::string_view record) { take({book, std::string(record)}); };
}

RunAccount account_of(commands::Job&& job, const Graph& graph) {
  const Outcome& outcome = job.run(&graph);
  if (job.forecast) return {0, true, {}, job.forecast};
  return {outcome.patterns, outcome.stop == Stop::none, job.account()};
}

RunAccount mine_with(std::string_view miner, std::vector<std::string> operands, const Graph& graph,
                     const Options& options, const std::function<void(const std::any&)>& take,
                     const Callbacks& callbacks) {
  const api::Library library(callbacks);
  return library.call(
      command_named(miner, commands::miner_commands()).name, std::move(operands), options,
      [&](const Arguments& arguments) {
        const auto pass_on = [&](const Unpacked& pattern) { take ? take(pattern.value) : void(); };
        return account_of(commands::MiningRun(arguments, Cluster::alone(), library.front, sink_for(arguments, pass_on)),
                          graph);
      });
}

RankedPattern as_ranked(const Unpacked& pattern) {
  return {std::string(pattern.miner()), pattern.value, pattern.surprise};
}

}  // namespace

std::shared_ptr<const Graph> open_graph(const std::string& path, const Options& options, const Callbacks& callbacks) {
  return api::Library(callbacks).load(path, options);
}

std::shared_ptr<const Graph> make_graph(const Tables& tables, const Options& options, const Callbacks& callbacks) {
  return api::Library(callbacks).load(std::string(kFramesName), options, [&] {
    return as_table_folder({frame_of("edges", tables.edges), frame_of("vertices", tables.vertices),
                            frame_of("hierarchy", tables.hierarchy)});
  });
}

std::shared_ptr<const Graph> shuffle_graph(const Graph& graph, std::uint64_t seed, const Options& options) {
  const Callbacks callbacks;
  const api::Library library(callbacks);
  Options all = options;
  all.insert_or_assign("seed", seed);
  return library.call("shuffle", {}, all, [&](const Arguments& arguments) {
    return std::make_shared<const Graph>(commands::shuffled(graph, arguments, library.front));
  });
}

RunAccount mine_by_name(std::string_view miner, const Graph& graph, const Options& options,
                        const std::function<void(const std::any&)>& take, const Callbacks& callbacks) {
  return mine_with(miner, {graph.origin.path}, graph, options, take, callbacks);
}

RunAccount match_patterns(const Graph& graph, std::vector<std::string> patterns, const Options& options,
                          const std::function<void(const Match&)>& take, const Callbacks& callbacks) {
  patterns.insert(patterns.begin(), graph.origin.path);
  const auto unwrap = [&](const std::any& line) { take ? take(as<Match>(line)) : void(); };
  return mine_with(Match::kMiner, std::move(patterns), graph, options, unwrap, callbacks);
}

RunAccount rank_result(const Graph& graph, const std::string& result, const Options& options,
                       const std::function<void(const RankedPattern&)>& take, const Callbacks& callbacks) {
  const api::Library library(callbacks);
  return library.call("rank", {graph.origin.path, result}, options, [&](const Arguments& arguments) {
    const auto pass_on = [&](const Unpacked& pattern) { take ? take(as_ranked(pattern)) : void(); };
    return account_of(commands::RankRun(arguments, Cluster::alone(), library.front, sink_for(arguments, pass_on)),
                      graph);
  });
}

void list_covers(const Graph& graph, const std::string& result, const Options& options,
                 const std::function<void(const CoverEntry&)>& take, const Callbacks& callbacks) {
  const api::Library library(callbacks);
  library.call("covers", {graph.origin.path, result}, options, [&](const Arguments& arguments) {
    const commands::MinedResult mined(arguments, library.front, {&graph});
    const commands::CoverNames names(mined.graph, arguments.has("names"));
    commands::for_each_cover(arguments, mined, library.front, [&](std::size_t index, const Cover& cover) {
      const std::uint64_t number = mined.patterns.number(index);
      cover.for_each([&](std::uint64_t member) {
        take({number, names.name(member), graph.is_dynamic() ? names.time(member) : std::string_view()});
      });
    });
  });
}

Findings explore_graph(const Graph& graph, const Options& options, const Callbacks& callbacks) {
  const api::Library library(callbacks);
  return library.call("explore", {graph.origin.path}, options, [&](const Arguments& arguments) {
    commands::ExploreRun job(arguments, Cluster::alone(), library.front,
                             arguments.has("output") || arguments.has("format"));
    job.run(&graph);
    Findings all{.remarks = job.exploration.remarks};
    for (std::size_t i = 0; i < job.commands.size(); ++i) {
      const Unpacked line = job.result->at(i);
      const auto& own = as<run::FindingLine>(line.value);
      Finding& finding = all.findings.emplace_back(
          Finding{{own.miner, own.pattern}, own.stands_out, own.sentence, own.reason, job.commands[i]});
      if (!own.stands_out) continue;
      const Fields fields = line.fields();
      finding.claim = {std::string(fields["null"].text()), fields["observed"].real(), fields["expected"].real(),
                       fields["adjusted_p"].real()};
    }
    return all;
  });
}

}  // namespace adit
