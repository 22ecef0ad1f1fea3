#include "adit/api/library.hpp"
#include "adit/api/tables.hpp"
#include "adit/commands/inspection.hpp"
#include "adit/commands/ranking.hpp"

namespace adit {
namespace {

api::TableView view_of(std::string name, const std::vector<Column>& table) {
  api::TableView view{std::move(name)};
  for (const Column& column : table) {
    std::visit([&](const auto& cells) { view.columns.push_back({column.title, std::span(cells)}); }, column.cells);
  }
  return view;
}

/// Hands each pattern to a callback of the caller's.
struct UnpackingSink : PatternSink {
  explicit UnpackingSink(std::function<void(const Unpacked&)> callback) : pass_on(std::move(callback)) {}
  void take(const std::shared_ptr<const Codebook>& book, std::string_view record) override {
    pass_on({book, std::string(record)});
  }
  /// Null if the patterns are to be written as the program writes them.
  PatternSink* unless_written(const Arguments& arguments) {
    return arguments.has("output") || arguments.has("format") ? nullptr : this;
  }

  std::function<void(const Unpacked&)> pass_on;
};

RankedPattern as_ranked(const Unpacked& pattern) {
  return {std::string(pattern.miner()), pattern.value, pattern.surprise};
}

}  // namespace

std::shared_ptr<const Graph> open_graph(const std::string& path, const Options& options, const Callbacks& callbacks) {
  return api::Library(callbacks).load(path, options);
}

std::shared_ptr<const Graph> make_graph(const Tables& tables, const Options& options, const Callbacks& callbacks) {
  return api::Library(callbacks).load(std::string(api::kTablesName), options, [&] {
    return api::as_table_folder(
        {view_of("edges", tables.edges), view_of("vertices", tables.vertices), view_of("hierarchy", tables.hierarchy)});
  });
}

std::shared_ptr<const Graph> shuffle_graph(const Graph& graph, std::uint64_t seed) {
  return std::make_shared<const Graph>(commands::shuffled(graph, seed, api::Library(Callbacks()).front));
}

RunAccount mine_by_name(std::string_view miner, const Graph& graph, const Options& options,
                        const std::function<void(const std::any&)>& take, const Callbacks& callbacks) {
  const api::Library library(callbacks);
  RunAccount account;
  library.call(command_named(miner, commands::miner_commands()).name, {graph.origin.path}, options,
               [&](const Arguments& arguments) {
                 Cluster alone;
                 UnpackingSink sink([&](const Unpacked& pattern) { take ? take(pattern.value) : void(); });
                 commands::MiningRun mining(arguments, alone, library.front, sink.unless_written(arguments));
                 const Outcome& outcome = mining.run(&graph);
                 account = mining.forecast ? RunAccount{0, true, {}, mining.forecast}
                                           : RunAccount{outcome.patterns, outcome.stop == Stop::none, mining.account()};
               });
  return account;
}

RunAccount rank_result(const Graph& graph, const std::string& result, const Options& options,
                       const std::function<void(const RankedPattern&)>& take, const Callbacks& callbacks) {
  const api::Library library(callbacks);
  RunAccount account;
  library.call("rank", {graph.origin.path, result}, options, [&](const Arguments& arguments) {
    Cluster alone;
    UnpackingSink sink([&](const Unpacked& pattern) { take ? take(as_ranked(pattern)) : void(); });
    commands::RankRun ranking(arguments, alone, library.front, sink.unless_written(arguments));
    const Outcome& outcome = ranking.run(&graph);
    account = {outcome.patterns, outcome.stop == Stop::none, ranking.account()};
  });
  return account;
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
  Findings all;
  library.call("explore", {graph.origin.path}, options, [&](const Arguments& arguments) {
    const commands::Findings done =
        commands::run_exploration(arguments, library.front, &graph, arguments.has("output") || arguments.has("format"));
    all.remarks = done.remarks;
    for (const explore::Finding& each : done.findings) {
      all.findings.push_back(
          {as_ranked(each.pattern), each.stands_out, each.said.text, each.reason, done.commands[all.findings.size()]});
    }
  });
  return all;
}

}  // namespace adit
