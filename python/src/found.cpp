#include "found.hpp"

#include "adit/run/forecast_text.hpp"
#include "adit/run/ranking.hpp"

namespace adit::python {
namespace {

/// It takes as much memory as a search's own patterns do.
run::ResultHolder holder_for(const Arguments& arguments) {
  const run::Resources resources(arguments, arguments.read<run::MiningParams>().memory, Cluster(), {});
  return {resources.results_memory, run::spill_folder(arguments)};
}

Found::Pointer found_by(const run::Job& job, run::ResultHolder& holder) {
  auto found = std::make_shared<Found>();
  found->graph = std::make_shared<const Graph>(job.graph());
  found->held = holder.finish(job.account());
  return found;
}

}  // namespace

run::HeldResult held_text(std::string_view lines) {
  run::ResultHolder holder(SIZE_MAX, "");
  holder.add_text(lines);
  return holder.finish("");
}

GraphPointer detached(Graph graph) {
  if (!graph.origin.form.empty()) return std::make_shared<const Graph>(std::move(graph));
  for_each_array(
      graph, []<class T>(std::string_view, Array<T>& array) { array = std::vector<T>(array.begin(), array.end()); });
  return std::make_shared<const Graph>(std::move(graph));
}

Found::Pointer Found::mine(const api::LibraryDoor& door, const std::string& miner, const Graph& graph,
                           const Options& options) {
  Pointer found;
  door.call(miner, {graph.origin.path}, options, [&](const Arguments& arguments) {
    Cluster alone;
    run::ResultHolder holder = holder_for(arguments);
    run::MiningRun mining(arguments, alone, door.door, &holder);
    mining.run(&graph);
    found = found_by(mining, holder);
    if (mining.forecast) found->forecast = run::forecast_text(*mining.forecast, Format::jsonl);
  });
  return found;
}

Found::Pointer Found::explore(const api::LibraryDoor& door, const Graph& graph, const Options& options) {
  auto found = std::make_shared<Found>();
  door.call("explore", {graph.origin.path}, options, [&](const Arguments& arguments) {
    found->exploration =
        std::make_shared<explore::Exploration>(explore::explore(arguments, door.door, &graph, arguments.has("output")));
  });
  found->graph = GraphPointer(found->exploration, &found->exploration->graph);
  found->held = held_text(found->exploration->as_json_lines());
  return found;
}

Found::Pointer Found::read(const api::LibraryDoor& door, const std::string& path, const Graph* graph,
                           const std::string& graph_path, const Options& options) {
  auto found = std::make_shared<Found>();
  found->name = path;
  door.call("read", {graph != nullptr ? graph->origin.path : graph_path, path}, options,
            [&](const Arguments& arguments) {
              const auto lock = api::lock_hdf5();
              const run::MinedResult source(arguments, door.door, {graph});
              found->graph = graph != nullptr ? std::make_shared<const Graph>(source.graph) : detached(source.graph);
              run::ResultHolder holder = holder_for(arguments);
              run::Output unused("", {});
              run::Rewriter(source, unused, Format::jsonl, &holder).write_all(door.door);
              found->held = holder.finish(source.account ? source.account->json : "");
            });
  return found;
}

void Found::call(const api::LibraryDoor& door, std::string_view command, const Options& options,
                 const std::function<void(const Arguments&)>& work) const {
  door.call(command, {graph->origin.path, name}, options, work);
}

Found::Pointer Found::rank(const api::LibraryDoor& door, const Options& options) const {
  if (exploration)
    throw InputError("findings come from several runs, and are ranked already",
                     "run a finding's command, and rank that");
  Pointer ranked;
  call(door, "rank", options, [&](const Arguments& arguments) {
    Cluster alone;
    run::ResultHolder holder = holder_for(arguments);
    run::RankRun ranking(arguments, alone, door.door, &holder, &held);
    ranking.run(graph.get());
    ranked = found_by(ranking, holder);
  });
  return ranked;
}

run::Verification Found::verify(const api::LibraryDoor& door, const Options& options) const {
  run::Verification all{.passed = true};
  call(door, "verify", options, [&](const Arguments& arguments) {
    if (!exploration) return void(all = run::verify_result(arguments, door.door, {graph.get(), &held}));
    // Each finding is from a run of its own, whose options it has.
    for (std::size_t index = 0; index < file().size(); ++index) {
      Arguments own = arguments;
      own.miner_words = exploration->findings[index].options;
      const run::HeldResult line = held_text(file().json(index));
      for (auto& [number, why] : run::verify_result(own, {.search = door.door.search}, {graph.get(), &line}).faults) {
        all.text += fmt::format("#{} is wrong: {}\n", index + 1, why);
        all.faults.emplace_back(index + 1, std::move(why));
      }
    }
    all.passed = all.faults.empty();
    all.text += fmt::format("Checked {}: {} wrong.\n", counted(file().size(), "finding"),
                            all.passed ? "none" : with_commas(all.faults.size()));
  });
  return all;
}

std::string Found::report(const api::LibraryDoor& door, const Options& options) const {
  std::string page;
  call(door, "report", options, [&](const Arguments& arguments) {
    if (!exploration) return void(page = run::make_report(arguments, door.door, {graph.get(), &held}));
    page = exploration->as_page();
    if (!arguments.has("output")) return;
    arguments.sources.add(graph->origin.sources);
    run::Output output(arguments);
    output.write(page);
    output.commit();
  });
  return page;
}

void Found::save(const api::LibraryDoor& door, const Options& options) const {
  door.call(exploration ? "explore" : "save", {graph->origin.path}, options, [&](const Arguments& arguments) {
    exploration ? exploration->write(arguments, door.door) : run::save_result(arguments, mined(), door.door);
  });
}

Found::Covers Found::covers(const api::LibraryDoor& door, const Graph* foreign, const Options& options) const {
  Covers all;
  const auto add = [&](std::size_t index, const rank::Cover& cover) {
    cover.for_each([&](std::uint64_t member) { all.members.push_back(member); });
    all.patterns.resize(all.members.size(), index);
  };
  // Other graphs are read as the mined ones were.
  Graph other = foreign != nullptr ? *foreign : *graph;
  other.directed = graph->directed;
  call(door, "covers", options, [&](const Arguments& arguments) {
    if (!exploration)
      return run::for_each_cover(arguments, mined(), door.door, add, foreign != nullptr ? &other : nullptr);
    for (std::size_t index = 0; index < file().size(); ++index) {
      const run::HeldResult line = held_text(file().json(index));
      const run::MinedResult one(arguments, {}, {graph.get(), &line});
      run::for_each_cover(
          arguments, one, door.door, [&](std::size_t, const rank::Cover& cover) { add(index, cover); }, &other);
    }
  });
  return all;
}

const results::ResultFile& Found::file() const {
  const std::lock_guard lock(mutex_);
  if (!file_)
    file_ =
        std::make_unique<results::ResultFile>(InputFile{.name = name, .bytes = held.lines}, run::pattern_kinds(), "");
  return *file_;
}

const run::MinedResult& Found::mined() const {
  const std::lock_guard lock(mutex_);
  if (mined_) return *mined_;
  Arguments arguments(command_named("read", api::commands()), run::miner_commands());
  arguments.operands = {graph->origin.path, name};
  return *(mined_ = std::make_unique<run::MinedResult>(arguments, run::Door(), run::InHand{graph.get(), &held}));
}

results::ParsedLine Found::parsed(std::size_t index) const {
  return results::parse_line(file().json(index), run::pattern_kinds());
}

std::string Found::text(std::size_t index) const {
  if (exploration) return printable(exploration->findings[index].sentence);
  return mined()
      .parts.make_writer(*graph, has_display_names())
      ->render(parsed(index).pattern, rank::Fields(file().json(index)), Format::text, {});
}

std::string Found::drawing(std::size_t index) const {
  if (!exploration) return run::draw_pattern(mined(), index);
  const explore::Finding& finding = exploration->findings[index];
  return report::make_drawing_page(*graph, {finding.line, run::miner_named(finding.line.miner).make_describer}, {},
                                   index + 1);
}

occurrences::Found Found::part(std::size_t index) const {
  const results::ParsedLine line = parsed(index);
  return run::miner_named(line.miner).locate(*graph, line.pattern, {.names = has_display_names(), .wants_edges = true});
}

}  // namespace adit::python
