#include "adit/api/library_door.hpp"
#include "adit/api/tables.hpp"
#include "adit/run/inspection.hpp"
#include "adit/run/ranking.hpp"

namespace adit {
namespace {

api::TableView view_of(std::string name, const std::vector<Column>& table) {
  api::TableView view{std::move(name)};
  for (const Column& column : table) {
    std::visit([&](const auto& cells) { view.columns.push_back({column.title, std::span(cells)}); }, column.cells);
  }
  return view;
}

}  // namespace

std::shared_ptr<const Graph> open_graph(const std::string& path, const Options& options, const Callbacks& callbacks) {
  return api::LibraryDoor(callbacks).load(path, options);
}

std::shared_ptr<const Graph> make_graph(const Tables& tables, const Options& options, const Callbacks& callbacks) {
  return api::LibraryDoor(callbacks).load(std::string(api::kTablesName), options, [&] {
    return api::as_table_folder(
        {view_of("edges", tables.edges), view_of("vertices", tables.vertices), view_of("hierarchy", tables.hierarchy)});
  });
}

std::shared_ptr<const Graph> shuffle_graph(const Graph& graph, std::uint64_t seed) {
  return std::make_shared<const Graph>(run::shuffled(graph, seed, api::LibraryDoor(Callbacks()).door));
}

RunAccount mine_by_name(std::string_view miner, const Graph& graph, const Options& options,
                        const std::function<void(const std::any&)>& take, const Callbacks& callbacks) {
  return api::LibraryDoor(callbacks).mine(miner, graph, options, take);
}

RunAccount rank_result(const Graph& graph, const std::string& result, const Options& options,
                       const std::function<void(const RankedPattern&)>& take, const Callbacks& callbacks) {
  const api::LibraryDoor library(callbacks);
  RunAccount account;
  library.call("rank", {graph.origin.path, result}, options, [&](const Arguments& arguments) {
    Cluster alone;
    api::PatternSink sink(run::pattern_kinds(), [&](const results::ParsedLine& line) {
      if (take) take({std::string(line.miner), line.pattern, line.surprise});
    });
    run::RankRun ranking(arguments, alone, library.door, sink.unless_written(arguments));
    const Outcome& outcome = ranking.run(&graph);
    account = {{outcome.patterns, outcome.stop == Stop::none}, ranking.account()};
  });
  return account;
}

void list_covers(const Graph& graph, const std::string& result, const Options& options,
                 const std::function<void(const CoverEntry&)>& take, const Callbacks& callbacks) {
  const api::LibraryDoor library(callbacks);
  library.call("covers", {graph.origin.path, result}, options, [&](const Arguments& arguments) {
    const run::MinedResult mined(arguments, library.door, {&graph});
    const run::CoverNames names(mined.graph, arguments.has("names"));
    run::for_each_cover(arguments, mined, library.door, [&](std::size_t index, const rank::Cover& cover) {
      const std::uint64_t number = mined.file.number(index);
      cover.for_each([&](std::uint64_t member) {
        take({number, names.name(member), graph.is_dynamic() ? names.time(member) : std::string_view()});
      });
    });
  });
}

Findings explore_graph(const Graph& graph, const Options& options, const Callbacks& callbacks) {
  const api::LibraryDoor library(callbacks);
  Findings all;
  library.call("explore", {graph.origin.path}, options, [&](const Arguments& arguments) {
    const explore::Exploration done =
        explore::explore(arguments, library.door, &graph, arguments.has("output") || arguments.has("format"));
    all.remarks = done.remarks;
    for (const explore::Finding& each : done.findings) {
      all.findings.push_back({{std::string(each.line.miner), each.line.pattern, each.line.surprise},
                              each.stands_out,
                              each.sentence,
                              each.reason,
                              each.command});
    }
  });
  return all;
}

}  // namespace adit
