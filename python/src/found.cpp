#include "found.hpp"

#include "adit/commands/forecast_text.hpp"
#include "adit/commands/process.hpp"
#include "adit/commands/ranking.hpp"
#include "adit/commands/rewriter.hpp"
#include "adit/report/page.hpp"

namespace adit::python {
namespace {

/// Its patterns take as much memory as a search's own do.
Found::Pointer empty_for(const Arguments& arguments) {
  const run::Resources resources(commands::thread_count(arguments), arguments.read<commands::MiningParams>().memory,
                                 Cluster::alone());
  auto found = std::make_shared<Found>();
  found->held = std::make_unique<HeldResult>(resources.results_memory, commands::spill_folder(arguments));
  return found;
}

template <class Job>
Found::Pointer found_by(const api::Library& front, const Arguments& arguments, const Graph& graph, auto... more) {
  Found::Pointer found = empty_for(arguments);
  Job job(arguments, Cluster::alone(), front.front, found->held->sink(), more...);
  job.run(&graph);
  found->graph = std::make_shared<const Graph>(job.graph());
  found->held->finish().account = job.account();
  if (job.forecast) found->forecast = commands::forecast_text(*job.forecast, Format::jsonl);
  return found;
}

}  // namespace

GraphPointer detached(Graph graph) {
  if (!graph.origin.form.empty()) return std::make_shared<const Graph>(std::move(graph));
  for_each_array(
      graph, []<class T>(std::string_view, Array<T>& array) { array = std::vector<T>(array.begin(), array.end()); });
  return std::make_shared<const Graph>(std::move(graph));
}

Found::Pointer Found::mine(const api::Library& front, const std::string& miner, const Graph& graph,
                           const Options& options, std::vector<std::string> texts, const Found* given) {
  texts.insert(texts.begin(), graph.origin.path);
  return front.call(miner, std::move(texts), options, [&](const Arguments& arguments) {
    return found_by<commands::MiningRun>(front, arguments, graph, given != nullptr ? given->held.get() : nullptr);
  });
}

Found::Pointer Found::part(const std::vector<std::size_t>& indexes, std::string account) const {
  auto found = std::make_shared<Found>();
  found->graph = graph;
  found->held = std::make_unique<HeldResult>();
  for (const std::size_t index : indexes) {
    const Unpacked pattern = held->at(index);
    found->held->take(pattern.book, pattern.record);
  }
  found->held->finish().account = std::move(account);
  return found;
}

Found::Pointer Found::explore(const api::Library& front, const Graph& graph, const Options& options) {
  return front.call("explore", {graph.origin.path}, options, [&](const Arguments& arguments) {
    commands::ExploreRun job(arguments, Cluster::alone(), front.front, arguments.has("output"));
    job.run(&graph);
    auto found = std::make_shared<Found>();
    found->graph = std::make_shared<const Graph>(job.graph()), found->held = std::move(job.result);
    return found;
  });
}

Found::Pointer Found::read(const api::Library& front, const std::string& path, const Graph* graph,
                           const std::string& graph_path, const Options& options) {
  const std::string& graph_name = graph != nullptr ? graph->origin.path : graph_path;
  return front.call("read", {graph_name, path}, options, [&](const Arguments& arguments) {
    const auto lock = api::lock_hdf5();
    const commands::MinedResult source(arguments, front.front, {graph});
    Pointer found = empty_for(arguments);
    found->graph = graph != nullptr ? std::make_shared<const Graph>(source.graph) : detached(source.graph);
    found->held->take_all(source.patterns, [&] {
      if (front.front.search.wants_stop()) throw Interrupted{};
    });
    found->held->finish().account = source.account ? source.account->json : "";
    found->held->name = path;
    return found;
  });
}

Found::Pointer Found::rank(const api::Library& front, const Options& options) const {
  return call(front, "rank", options, [&](const Arguments& arguments) {
    return found_by<commands::RankRun>(front, arguments, *graph, held.get());
  });
}

commands::Verification Found::verify(const api::Library& front, const Options& options) const {
  return call(front, "verify", options, [&](const Arguments& arguments) {
    return commands::verify_result(arguments, front.front, {graph.get(), held.get()});
  });
}

std::string Found::report(const api::Library& front, const Options& options) const {
  return call(front, "report", options, [&](const Arguments& arguments) {
    return commands::make_report(arguments, front.front, {graph.get(), held.get()});
  });
}

void Found::save(const api::Library& front, const Options& options) const {
  front.call("save", {graph->origin.path}, options, [&](const Arguments& arguments) {
    mined().miner == commands::explore_command().name ? commands::save_findings(arguments, *graph, *held)
                                                      : commands::save_result(arguments, mined(), front.front);
  });
}

Found::Covers Found::covers(const api::Library& front, const Graph* foreign, const Options& options) const {
  Covers all;
  const auto add = [&](std::size_t index, const Cover& cover) {
    cover.for_each([&](std::uint64_t member) { all.members.push_back(member); });
    all.patterns.resize(all.members.size(), index);
  };
  // Other graphs are read as the mined ones were.
  Graph other = foreign != nullptr ? *foreign : *graph;
  other.directed = graph->directed;
  call(front, "covers", options, [&](const Arguments& arguments) {
    commands::for_each_cover(arguments, mined(), front.front, add, foreign != nullptr ? &other : nullptr);
  });
  return all;
}

const commands::MinedResult& Found::mined() const {
  const std::lock_guard lock(mutex_);
  if (mined_) return *mined_;
  Arguments arguments(command_named("read", api::commands()), commands::miner_commands());
  arguments.operands = {graph->origin.path, held->name};
  return *(mined_ = std::make_unique<commands::MinedResult>(arguments, commands::FrontEnd(),
                                                            commands::InHand{graph.get(), held.get()}));
}

std::string Found::text(std::size_t index) const {
  const Unpacked pattern = held->at(index);
  return Renderer(pattern.book->codec, *pattern.book, *graph, has_display_names(), Format::text)
      .text_of(pattern.record);
}

std::string Found::drawing(std::size_t index) const {
  const Unpacked pattern = held->at(index);
  const auto miner = commands::miner_for(mined().mining);
  return report::make_drawing_page(*graph, pattern, *miner->drawing(*graph, mined().mined_with), index + 1);
}

occurrences::Found Found::place(std::size_t index) const {
  const Unpacked pattern = held->at(index);
  const auto miner = commands::miner_for(mined().mining);
  return miner->measure(*graph, mined().mined_with)->locate(pattern.value, {.wants_edges = true});
}

}  // namespace adit::python
