#include "adit/api/library_door.hpp"

#include <cstdio>

#include "adit/base/decimal.hpp"
#include "adit/base/parallel.hpp"
#include "adit/run/inspection.hpp"
#include "adit/run/ranking.hpp"

namespace adit::api {
namespace {

std::string replaced(std::string text, char from, char to) {
  std::ranges::replace(text, from, to);
  return text;
}

Given as_given(const OptionValue& value) {
  if (const auto* number = std::get_if<double>(&value)) return {shortest_decimal(*number)};
  if (const auto* list = std::get_if<std::vector<std::string>>(&value)) return Given::of_list(*list);
  return {std::holds_alternative<bool>(value) ? "true" : std::get<std::string>(value)};
}

Arguments arguments_for(const Command& command, std::vector<std::string> operands, const Options& options) {
  Arguments arguments(command, run::miner_commands());
  arguments.operands = arguments.words = std::move(operands);
  std::vector<std::string> turned_off;
  for (const auto& [spelled, value] : options) {
    const bool* const flag = std::get_if<bool>(&value);
    const bool is_undirected = spelled == "directed" && flag != nullptr && !*flag;
    const std::string name = is_undirected ? "undirected" : replaced(spelled, '_', '-');
    const Option* option = arguments.option(name);
    if (option == nullptr)
      throw InputError("there is no option " + excerpt(spelled), arguments.remedy_for_unknown(name));
    if (option->is_flag() != (flag != nullptr)) {
      throw InputError("--" + name + " has the wrong kind of value",
                       "give it " + std::string(option->is_flag() ? "true or false" : option->placeholder));
    }
    if (flag != nullptr && !*flag && !is_undirected) {
      turned_off.push_back(name);
      continue;
    }
    arguments.set(*option, as_given(value));
    arguments.words.push_back("--" + name + (flag != nullptr ? "" : "=" + arguments.text(name)));
  }
  arguments.read_config();
  for (const std::string& name : turned_off) arguments.values.erase(name);
  arguments.refuse_conflicts();
  return arguments;
}

}  // namespace

const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> list = run::miner_commands();
    const Command reading{.name = "import",
                          .options = {{"hierarchy", "FILE", "a table of child and parent, over the attributes"}},
                          .shared = run::with_input_options()};
    const Command opening{.name = "read", .options = run::with_result_options({}), .shared = run::with_input_options()};
    list.insert(list.end(), {reading, opening, explore::command(), run::rank_command(), run::report_command(),
                             run::covers_command(), run::verify_command(), run::save_command()});
    return list;
  }();
  return all;
}

std::unique_lock<std::recursive_mutex> lock_hdf5() {
  static std::recursive_mutex mutex;
  return std::unique_lock(mutex);
}

LibraryDoor::LibraryDoor(const Callbacks& callbacks, Spellings spellings)
    : door{.note = [this](std::string_view text) { note(text); }, .stop_name = "cancellation"},
      callbacks_(callbacks),
      spellings_(std::move(spellings)) {
  if (callbacks.on_progress) {
    door.search.on_progress = [this](Progress progress) {
      progress.hold_up = respelled(progress.hold_up);
      callbacks_.on_progress(progress);
    };
  }
  if (callbacks.should_cancel) door.search.wants_stop = std::cref(callbacks.should_cancel);
}

/// Users' text is in quotes or in a path, and stays as it is.
std::string LibraryDoor::respelled(std::string_view message) const {
  std::string out;
  while (!message.empty()) {
    std::size_t size = 1;
    const bool starts_word = out.empty() || out.back() == ' ' || out.back() == '(';
    if (starts_word && message.starts_with("--")) {
      size = std::min(message.find_first_not_of("abcdefghijklmnopqrstuvwxyz-"), message.size());
      const std::string name(message.substr(2, size - 2));
      const std::string spelled = spellings_.contains(name) ? spellings_.at(name) : replaced(name, '-', '_');
      out += name == "help" ? "--help" : "`" + spelled + "`";
    } else {
      if (starts_word && message[0] == '\'') size = std::min(message.find('\'', 1), message.size());
      out += message.substr(0, size);
    }
    message.remove_prefix(size);
  }
  return out;
}

void LibraryDoor::call(std::string_view command, std::vector<std::string> operands, const Options& options,
                       const std::function<void(const Arguments&)>& work) const {
  try {
    const Arguments arguments = arguments_for(command_named(command, commands()), std::move(operands), options);
    with_threads(run::thread_count(arguments), [&] { work(arguments); });
  } catch (const InputError& error) {
    throw InputError(respelled(error.what()));
  } catch (const SystemError& error) {
    throw SystemError(respelled(error.what()));
  } catch (const Interrupted&) {
    throw SystemError("the call was cancelled");
  }
}

void LibraryDoor::note(std::string_view text) const {
  constexpr std::string_view kWarning = "warning: ";
  if (!text.starts_with(kWarning)) return callbacks_.on_note ? callbacks_.on_note(respelled(text)) : void();
  if (callbacks_.on_warning) return callbacks_.on_warning(respelled(text.substr(kWarning.size())));
  std::fputs(("adit: " + respelled(text) + "\n").c_str(), stderr);
}

std::shared_ptr<const Graph> LibraryDoor::load(const std::string& path, const Options& options,
                                               const std::function<Input()>& input) const {
  std::shared_ptr<const Graph> graph;
  Options all = options;
  if (input) all.insert_or_assign("separator", "comma");
  call("import", {path}, all, [&](const Arguments& arguments) {
    const auto lock = input ? std::unique_lock<std::recursive_mutex>() : lock_hdf5();
    graph = std::make_shared<const Graph>(
        run::load_graph(arguments, door, input ? std::optional(input()) : std::nullopt).graph);
  });
  return graph;
}

RunAccount LibraryDoor::mine(std::string_view miner, const Graph& graph, const Options& options,
                             const std::function<void(const std::any&)>& take) const {
  const run::MinerParts& parts = run::miner_named(miner);
  RunAccount account;
  call(miner, {graph.origin.path}, options, [&](const Arguments& arguments) {
    Cluster alone;
    std::function<void(const results::ParsedLine&)> pass_on;
    if (take) pass_on = [&](const results::ParsedLine& line) { take(line.pattern); };
    PatternSink sink({parts.kind}, pass_on);
    run::MiningRun mining(arguments, alone, door, sink.unless_written(arguments));
    const Outcome& outcome = mining.run(&graph);
    account = mining.forecast ? RunAccount{{0, true}, {}, mining.forecast}
                              : RunAccount{{outcome.patterns, outcome.stop == Stop::none}, mining.account()};
  });
  return account;
}

}  // namespace adit::api
