#include "adit/commands/findings.hpp"

#include <fmt/format.h>

#include "adit/base/machine.hpp"
#include "adit/base/parallel.hpp"
#include "adit/commands/command_line.hpp"
#include "adit/commands/graph_input.hpp"
#include "adit/run/findings.hpp"

namespace adit::commands {

ExploreRun::ExploreRun(Arguments arguments, Cluster& cluster, const FrontEnd& front, bool writes)
    : Job(std::move(arguments), cluster, front, nullptr),
      own_(arguments_.read<ExploreParams>()),
      writes_(writes),
      view_(findings_view(arguments_)) {
  open_output();
}

const Outcome& ExploreRun::run(const Graph* loaded) {
  require_same_launch();
  std::set<std::string> given;
  for (const auto& [name, value] : arguments_.values) given.insert(name);
  with_threads(params_.engine.threads, [&] {
    Graph graph =
        loaded != nullptr ? adopt_graph(*loaded, arguments_, front_) : load_shared_graph(arguments_, front_, cluster_);
    // The limit is on the time to look.
    const Stopwatch looking;
    const double time_limit = params_.engine.time_limit;
    if (cluster_.is_root()) warn_of_idle_globs(graph, params_.setup.filter, front_);
    explore::PreparedGraph prepared(std::move(graph), params_.setup.filter, !arguments_.has("bins"));
    for (const auto& [name, value] : prepared.binning)
      arguments_.values[name] = {prepared.graph.origin.options[name] = value}, given.insert(name);
    take_graph(prepared.graph);
    start_engine(private_memory());
    EngineSettings engine = params_.engine;
    if (time_limit >= 0) engine.time_limit = std::max(0.0, time_limit - looking.seconds());
    if (graph_.is_collection()) engine.identity.push_back({"the classes' checksum", classes_checksum_text(graph_)});
    exploration =
        explore::explore(prepared, {cluster_, engine, resources_.cache_memory, own_.effort.to_double(), own_.top});
    outcome_ = exploration.outcome;
    cluster_.on_root([&] {
      gather_result(given, prepared.binned);
      if (writes_) write();
    });
  });
  if (exploration.failure) std::rethrow_exception(exploration.failure);
  return outcome_;
}

/// `given` are the options that a graph in memory has not been read with. The columns `binned` were cut unasked.
void ExploreRun::gather_result(const std::set<std::string>& given, const std::vector<std::string>& binned) {
  for (std::string& remark : exploration.remarks) remark = spelled(remark, front_.spell);
  const bool has_path = !graph_.origin.sources.paths().empty() || !front_.call_text;
  for (const explore::Finding& finding : exploration.findings) {
    const explore::Again& again = finding.again;
    Settings settings;
    const auto repeat = [&](const std::string& name) {
      const auto& read_with = graph_.origin.options;
      const bool is_overruled =
          name.ends_with("directed") && (given.contains("directed") || given.contains("undirected"));
      if (arguments_.has(name) && (has_path || given.contains(name)))
        return void(settings.emplace_back(name, arguments_.text(name)));
      if (has_path && read_with.contains(name) && !is_overruled) settings.emplace_back(name, read_with.at(name));
    };
    const bool needs_bins = binned.empty() || std::ranges::any_of(binned, [&](const std::string& title) {
                              const std::string quoted = json_string(title);
                              return finding.object.find(quoted.substr(0, quoted.size() - 1)) != std::string::npos;
                            });
    for (const Option& option : table_of<InputParams>()) {
      if (needs_bins || !option.name.starts_with("bin")) repeat(std::string(option.name));
    }
    settings.insert(settings.end(), again.settings.begin(), again.settings.end());
    if (Arguments(command_named(again.miner, miner_commands()), {}).option("hierarchy") != nullptr) repeat("hierarchy");
    commands.push_back(command_words(again.miner, arguments_.operands[0], again.pattern, settings));
    const std::string command = front_.call_text ? front_.call_text(again.miner, has_path ? arguments_.operands[0] : "",
                                                                    again.pattern, settings)
                                                 : command_line(commands.back());
    const Unpacked line = parse_line(explore::line_of(finding, commands.size(), command), run::result_codebooks());
    result->take(line.book, line.record);
  }
  result->finish().account = account();
}

void ExploreRun::write() {
  if (view_ != FindingsView::text || !output_.is_standard()) front_.note(printable(exploration.remarks[0]));
  output_.write(findings_as(view_, graph_, *result));
  finish_output(outcome_.stop == Stop::none && !exploration.failure, view_ != FindingsView::html);
  if (output_.is_file() && outcome_.stop == Stop::none) front_.note("wrote " + printable(arguments_.text("output")));
  if (outcome_.stop != Stop::none && arguments_.has("checkpoint")) front_.note("run the same command again to resume");
}

std::string ExploreRun::account() const {
  return account_of(arguments_, exploration.failure ? "memory" : stop_name(),
                    {{"remarks", Json::list(exploration.remarks)}});
}

}  // namespace adit::commands
