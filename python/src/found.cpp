#include "found.hpp"

#include <fmt/format.h>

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
  if (!exploration) return found;
  auto some = std::make_shared<commands::Findings>(*exploration);
  some->findings.clear(), some->commands.clear();
  for (const std::size_t index : indexes)
    some->findings.push_back(exploration->findings[index]), some->commands.push_back(exploration->commands[index]);
  return found->exploration = std::move(some), found;
}

Found::Pointer Found::explore(const api::Library& front, const Graph& graph, const Options& options) {
  auto found = std::make_shared<Found>();
  front.call("explore", {graph.origin.path}, options, [&](const Arguments& arguments) {
    found->exploration = std::make_shared<commands::Findings>(
        commands::run_exploration(arguments, front.front, &graph, arguments.has("output")));
  });
  found->graph = GraphPointer(found->exploration, &found->exploration->graph);
  found->held = found->exploration->as_result();
  return found;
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
  if (exploration)
    throw InputError("findings come from several runs, and are ranked already",
                     "run a finding's command, and rank that");
  return call(front, "rank", options, [&](const Arguments& arguments) {
    return found_by<commands::RankRun>(front, arguments, *graph, held.get());
  });
}

void Found::with_finding(std::size_t index, Arguments arguments,
                         const std::function<void(const Arguments&, commands::InHand)>& work) const {
  const explore::Finding& finding = exploration->findings[index];
  arguments.miner_options = [&](const Command& miner) {
    Arguments own(miner, {});
    for (const auto& [name, value] : finding.said.settings) own.values[name] = {value};
    return own;
  };
  HeldResult one;
  one.take(finding.pattern.book, finding.pattern.record);
  work(arguments, {graph.get(), &one.finish()});
}

commands::Verification Found::verify(const api::Library& front, const Options& options) const {
  commands::Verification all{.passed = true};
  call(front, "verify", options, [&](const Arguments& arguments) {
    if (!exploration) return void(all = commands::verify_result(arguments, front.front, {graph.get(), held.get()}));
    for (std::size_t index = 0; index < held->size(); ++index) {
      with_finding(index, arguments, [&](const Arguments& own, commands::InHand one) {
        for (auto& [number, why] :
             commands::verify_result(own, {.spell = front.front.spell, .search = front.front.search}, one).faults) {
          all.text += fmt::format("#{} is wrong: {}\n", index + 1, why);
          all.faults.emplace_back(index + 1, std::move(why));
        }
      });
    }
    all.passed = all.faults.empty();
    all.text += fmt::format("Checked {}: {} wrong.\n", counted(held->size(), "finding"),
                            all.passed ? "none" : with_commas(all.faults.size()));
  });
  return all;
}

std::string Found::report(const api::Library& front, const Options& options) const {
  return call(front, "report", options, [&](const Arguments& arguments) {
    if (!exploration) return commands::make_report(arguments, front.front, {graph.get(), held.get()});
    std::string page = exploration->as_page();
    if (!arguments.has("output")) return page;
    arguments.sources.add(graph->origin.sources);
    commands::Output output(arguments);
    return output.write(page), output.commit(), page;
  });
}

void Found::save(const api::Library& front, const Options& options) const {
  front.call(exploration ? "explore" : "save", {graph->origin.path}, options, [&](const Arguments& arguments) {
    exploration ? exploration->write(arguments, front.front) : commands::save_result(arguments, mined(), front.front);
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
    if (!exploration)
      return commands::for_each_cover(arguments, mined(), front.front, add, foreign != nullptr ? &other : nullptr);
    for (std::size_t index = 0; index < held->size(); ++index) {
      with_finding(index, arguments, [&](const Arguments& own, commands::InHand one) {
        const auto add_own = [&](std::size_t /*first*/, const Cover& cover) { add(index, cover); };
        commands::for_each_cover(own, {own, {}, one}, front.front, add_own, &other);
      });
    }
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
  if (exploration) return printable(exploration->findings[index].said.text);
  const Unpacked pattern = held->at(index);
  return Renderer(pattern.book->codec, *pattern.book, *graph, has_display_names(), Format::text)
      .text_of(pattern.record);
}

std::string Found::drawing(std::size_t index) const {
  const Unpacked pattern = held->at(index);
  const auto miner = exploration ? run::miner_named(pattern.miner()) : commands::miner_for(mined().mining);
  return report::make_drawing_page(*graph, pattern, *miner->drawing(*graph, mined_with()), index + 1);
}

occurrences::Found Found::place(std::size_t index) const {
  const Unpacked pattern = held->at(index);
  const auto miner = exploration ? run::miner_named(pattern.miner()) : commands::miner_for(mined().mining);
  return miner->measure(*graph, mined_with())->locate(pattern.value, {.wants_edges = true});
}

}  // namespace adit::python
